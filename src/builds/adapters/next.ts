import { anyEntry } from '../injections.js';
import type { Adapter } from '../reader.js';
import { readApi, readSassLoaderOptions } from '../sass-options.js';
import { valueAt } from '../script/values.js';
import { addTypeScriptPaths } from '../tsconfig.js';
import { readWebpackHook } from './webpack.js';

export const readNext: Adapter = (reader, files) => {
  for (const config of reader.configsIn(files)) {
    readSassLoaderOptions(reader, valueAt(config, 'sassOptions'), anyEntry);
    readWebpackHook(reader, valueAt(config, 'webpack'));
  }
  addTypeScriptPaths(reader);
  readApi(reader, 'next');
  return 'Next.js';
};
