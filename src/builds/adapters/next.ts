import { anyEntry } from '../injections.js';
import { readApi, readSassLoaderOptions } from '../sass-options.js';
import { valueAt } from '../script/values.js';
import { scriptNamed, type Tool } from '../tool.js';
import { addTypeScriptPaths } from '../tsconfig.js';
import { readWebpackHook } from './webpack.js';

export const next: Tool = {
  id: 'next',
  signs: { config: scriptNamed('next\\.config'), packages: ['next'] },
  traits: { bundles: true, rebasesUrls: 'by-source-map' },
  read(reader, files) {
    for (const config of reader.configsIn(files)) {
      readSassLoaderOptions(reader, valueAt(config, 'sassOptions'), anyEntry);
      readWebpackHook(reader, valueAt(config, 'webpack'));
    }
    addTypeScriptPaths(reader);
    readApi(reader, 'next');
    return 'Next.js';
  },
};
