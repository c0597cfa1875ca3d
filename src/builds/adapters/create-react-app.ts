import path from 'node:path';
import { readText } from '../files.js';
import { anyEntry } from '../injections.js';
import { readSassLoaderOptions } from '../sass-options.js';
import { valueAt } from '../script/values.js';
import { scriptNamed, type Tool } from '../tool.js';
import { readTypeScriptPaths } from '../tsconfig.js';
import { readWebpackHook } from './webpack.js';

/** It has no Sass settings but `SASS_PATH`, unless CRACO adds them. */
export const createReactApp: Tool = {
  id: 'create-react-app',
  signs: { config: scriptNamed('craco\\.config'), packages: ['react-scripts'] },
  traits: { bundles: true, rebasesUrls: 'by-source-map' },
  read(reader, files) {
    for (const config of reader.configsIn(files)) {
      readSassLoaderOptions(reader, valueAt(config, 'style', 'sass', 'loaderOptions'), anyEntry);
      reader.addAliases(valueAt(config, 'webpack', 'alias'));
      readWebpackHook(reader, valueAt(config, 'webpack', 'configure'));
    }
    const { baseUrl } = readTypeScriptPaths(reader);
    if (baseUrl) reader.addLoadPath(baseUrl);
    reader.addLoadPath('.');
    const sassPath = /^\s*SASS_PATH\s*=\s*["']?([^"'#\r\n]*)/m.exec(
      readText(path.join(reader.root, '.env')) ?? '',
    )?.[1];
    for (const folder of sassPath?.split(/[:;]/) ?? []) reader.addLoadPath(folder.trim());
    return 'Create React App';
  },
};
