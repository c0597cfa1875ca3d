import { anyEntry } from '../injections.js';
import { readSassLoaderOptions } from '../sass-options.js';
import { itemsAt, valueAt } from '../script/values.js';
import { scriptNamed, type Tool } from '../tool.js';

export const gatsby: Tool = {
  id: 'gatsby',
  signs: { config: scriptNamed('gatsby-config') },
  traits: { bundles: true },
  read(reader, files) {
    for (const { value } of reader.configsIn(files).flatMap((config) => itemsAt(config, 'plugins'))) {
      if (valueAt(value, 'resolve') === 'gatsby-plugin-sass')
        readSassLoaderOptions(reader, valueAt(value, 'options'), anyEntry);
    }
    reader.addLoadPath('.');
    return 'Gatsby';
  },
};
