import { addText, anyEntry, bundled } from '../injections.js';
import type { Reader } from '../reader.js';
import { readApi, readSassOptions } from '../sass-options.js';
import { ArrayValue, either, memberOf, slotsAt, valueAt, type Value } from '../script/values.js';
import { scriptNamed, type Tool } from '../tool.js';
import { readSveltePreprocess } from './svelte.js';

export const rollup: Tool = {
  id: 'rollup',
  signs: { config: scriptNamed('rollup\\.(?:[\\w-]+\\.)?config(?:\\.[\\w-]+)?'), command: /\brollup\b/ },
  traits: { bundles: true },
  read(reader, files) {
    for (const config of reader.configsIn(files)) reader.addEntries(valueAt(config, 'input'));
    const plugins = new Set<string>();
    for (const { name, args } of reader.script.calls) {
      const [options] = args;
      if (name === 'rollup-plugin-sass()') {
        readPlugin(reader, valueAt(options, 'options'));
        readApi(reader, 'rollup-plugin-sass', valueAt(options, 'api'));
      } else if (name === 'rollup-plugin-postcss()') {
        readPlugin(reader, sassOptionsIn(valueAt(options, 'use')));
        readApi(reader, 'rollup-plugin-postcss');
      } else if (name === 'rollup-plugin-scss()') {
        readPlugin(reader, options, 'prefix');
      } else continue;
      plugins.add(name.slice(0, -2));
    }
    if (readSveltePreprocess(reader)) plugins.add('svelte-preprocess');
    return plugins.size > 0 ? `Rollup with ${[...plugins].join(' and ')}` : undefined;
  },
};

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
