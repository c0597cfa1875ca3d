import { addText, anyEntry, bundled } from '../injections.js';
import type { Reader } from '../reader.js';
import { readApi, readSassOptions } from '../sass-options.js';
import { ArrayValue, either, itemsAt, memberOf, type Opaque, slotsAt, valueAt, type Value } from '../script/values.js';
import { scriptNamed, type Tool } from '../tool.js';
import { readSveltePreprocess } from './svelte.js';

const PLUGIN = /^rollup-plugin-(?:sass|postcss|scss)\(\)$/;

export const rollup: Tool = {
  id: 'rollup',
  signs: { config: scriptNamed('rollup\\.(?:[\\w-]+\\.)?config(?:\\.[\\w-]+)?'), command: /\brollup\b/ },
  traits: { bundles: true },
  read(reader, files) {
    const configs = reader.configsIn(files);
    const plugins = new Set(readSveltePreprocess(reader) ? ['svelte-preprocess'] : []);
    for (const call of reader.script.calls.filter(({ name }) => PLUGIN.test(name))) {
      const name = call.name.slice(0, -2);
      const users = configs.filter((config) => itemsAt(config, 'plugins').some(({ value }) => value === call));
      plugins.add(name);
      reader.apart(`${name} at ${reader.paths.placeOf(call.origin)}`, () => {
        readCall(reader, call);
        for (const config of users.length > 0 ? users : configs) reader.addEntries(valueAt(config, 'input'));
      });
    }
    return plugins.size > 0 ? `Rollup with ${[...plugins].join(' and ')}` : undefined;
  },
};

function readCall(reader: Reader, { name, args: [options] }: Opaque): void {
  if (name === 'rollup-plugin-sass()') {
    readPlugin(reader, valueAt(options, 'options'));
    readApi(reader, 'rollup-plugin-sass', valueAt(options, 'api'));
  } else if (name === 'rollup-plugin-postcss()') {
    readPlugin(reader, sassOptionsIn(valueAt(options, 'use')));
    readApi(reader, 'rollup-plugin-postcss');
  } else readPlugin(reader, options, 'prefix');
}

function readPlugin(reader: Reader, options: Value, injection = 'data'): void {
  readSassOptions(reader, options);
  reader.addLoadPath('.');
  reader.build.searchesEntryFolder = true;
  for (const slot of slotsAt(options, injection)) addText(reader, injection, slot, '', bundled(reader, anyEntry));
}

/** From `{ sass: options }` or `[['sass', options]]`. */
function sassOptionsIn(use: Value): Value {
  if (!(use instanceof ArrayValue)) return valueAt(use, 'sass');
  const pairs = use.slots.filter(({ value }) => memberOf(value, '0') === 'sass');
  return either(pairs.map(({ value }) => memberOf(value, '1')));
}
