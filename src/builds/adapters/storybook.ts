import { ObjectValue, Opaque, valueAt } from '../script/values.js';
import { scriptNamed, type Tool } from '../tool.js';
import { readViteConfig } from './vite.js';
import { readWebpackHook } from './webpack.js';

/** Storybook often repeats the application's injection, and would stop building if only one of the two were removed. */
export const storybook: Tool = {
  id: 'storybook',
  signs: { config: scriptNamed('main'), folders: ['.storybook'] },
  traits: { bundles: true },
  read(reader, files) {
    const found = reader.configsIn(files).filter((config) => {
      const viteConfigs = reader.script.configsIn(valueAt(config, 'viteFinal'), [
        new ObjectValue(),
        new Opaque('options'),
      ]);
      for (const viteConfig of viteConfigs) readViteConfig(reader, viteConfig);
      return readWebpackHook(reader, valueAt(config, 'webpackFinal')) || viteConfigs.length > 0;
    });
    reader.inherit();
    return found.length > 0 ? 'Storybook' : undefined;
  },
};
