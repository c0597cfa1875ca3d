import path from 'node:path';
import { ObjectValue, Opaque, valueAt, type Value } from '../script/values.js';
import type { Reader } from '../reader.js';
import { scriptNamed, type Tool } from '../tool.js';
import { readViteConfig } from './vite.js';
import { readWebpackHook } from './webpack.js';

/** Storybook often repeats the application's injection, and would stop building if only one of the two were removed. */
export const storybook: Tool = {
  id: 'storybook',
  signs: { config: scriptNamed('(?:main|webpack\\.config)'), folders: ['.storybook'], command: /\bstorybook\b/ },
  traits: { bundles: true },
  read(reader, files) {
    const isMain = (file: string): boolean => path.basename(file).startsWith('main.');
    const found = [
      ...reader.configsIn(files.filter(isMain)).map((config) => readMain(reader, config)),
      ...files.filter((file) => !isMain(file)).map((file) => readWebpackHook(reader, reader.exportOf(file))),
    ];
    // A hook may add a loader to the rules that are there, and name no sass-loader.
    const setsSass = found.includes(true) || reader.build.injections.length > 0;
    reader.inherit();
    return setsSass ? 'Storybook' : undefined;
  },
};

function readMain(reader: Reader, config: Value): boolean {
  const viteConfigs = reader.script.configsIn(valueAt(config, 'viteFinal'), [new ObjectValue(), new Opaque('options')]);
  for (const viteConfig of viteConfigs) readViteConfig(reader, viteConfig);
  return readWebpackHook(reader, valueAt(config, 'webpackFinal')) || viteConfigs.length > 0;
}
