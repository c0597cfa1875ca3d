import path from 'node:path';
import { addText } from '../injections.js';
import type { Reader } from '../reader.js';
import { readApi, readSassOptions } from '../sass-options.js';
import { objectsIn, slotsAt, stringsAt, valueAt } from '../script/values.js';
import { scriptNamed, type Tool } from '../tool.js';

export const svelte: Tool = {
  id: 'svelte',
  signs: { config: scriptNamed('svelte\\.config') },
  traits: { bundles: true },
  preprocesses: true,
  read(reader, files) {
    const kits = reader.configsIn(files).flatMap((config) => objectsIn(valueAt(config, 'kit')));
    for (const kit of kits) {
      reader.addAlias({
        find: '$lib',
        targets: [path.resolve(reader.root, stringsAt(kit, 'files', 'lib')[0] ?? 'src/lib')],
      });
      for (const aliases of objectsIn(valueAt(kit, 'alias'))) {
        for (const find of aliases.slots.keys()) {
          const targets = stringsAt(aliases, find).map((target) =>
            path.resolve(reader.root, target.replace(/\/\*$/, '')),
          );
          reader.addAlias({ find: find.replace(/\/\*$/, ''), targets });
        }
      }
    }
    return `${kits.length > 0 ? 'SvelteKit' : 'Svelte'}${readSveltePreprocess(reader) ? ' with svelte-preprocess' : ''}`;
  },
};

/** Gives whether one of the configs read so far calls svelte-preprocess. */
export function readSveltePreprocess(reader: Reader): boolean {
  for (const { name, args } of reader.script.calls) {
    const called = /^svelte-preprocess(?:\.(sveltePreprocess|scss|sass))?\(\)$/.exec(name);
    if (!called) continue;
    reader.findings.sveltePreprocesses = true;
    readApi(reader, 'svelte-preprocess');
    for (const [language, syntax] of [
      ['scss', 'scss'],
      ['sass', 'indented'],
    ] as const) {
      const options = called[1] === language ? args[0] : valueAt(args[0], language);
      readSassOptions(reader, options);
      for (const slot of slotsAt(options, 'prependData')) {
        addText(reader, 'prependData', slot, '\n', (file, own) => file.endsWith('.svelte') && own === syntax);
      }
    }
  }
  return reader.findings.sveltePreprocesses;
}
