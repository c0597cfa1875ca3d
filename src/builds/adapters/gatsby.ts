import { anyEntry } from '../injections.js';
import type { Adapter } from '../reader.js';
import { readSassLoaderOptions } from '../sass-options.js';
import { itemsAt, valueAt } from '../script/values.js';

export const readGatsby: Adapter = (reader, files) => {
  for (const { value } of reader.configsIn(files).flatMap((config) => itemsAt(config, 'plugins'))) {
    if (valueAt(value, 'resolve') === 'gatsby-plugin-sass')
      readSassLoaderOptions(reader, valueAt(value, 'options'), anyEntry);
  }
  reader.addLoadPath('.');
  return 'Gatsby';
};
