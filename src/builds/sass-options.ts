// The options that Sass's JavaScript API takes, which most tools pass on as they are.
import { BUNDLER_FIRST } from '../project/resolve/scope.js';
import { versionOf } from './files.js';
import { addText, bundled, type Scope } from './injections.js';
import type { Reader } from './reader.js';
import { Closure, either, Opaque, optionsOf, slotsAt, valueAt, type Value } from './script/values.js';

export function readSassOptions(reader: Reader, options: Value): void {
  reader.addLoadPaths([...slotsAt(options, 'includePaths'), ...slotsAt(options, 'loadPaths')]);
  for (const { origin } of [...slotsAt(options, 'importer'), ...slotsAt(options, 'importers')]) {
    reader.cannotEvaluate('what a custom importer loads', 'importers', origin);
  }
  for (const { origin } of slotsAt(options, 'functions')) {
    reader.cannotEvaluate('what a custom function returns', 'functions', origin);
  }
}

/** Every version's names: Sass's options moved into `sassOptions` in 8, and the injection was renamed in 8 and 9. */
export function readSassLoaderOptions(reader: Reader, options: Value, scope: Scope): void {
  const sassOptions = optionsOf(valueAt(options, 'sassOptions')).map((value) =>
    value instanceof Closure ? reader.script.call(value, [new Opaque('loaderContext')]) : value,
  );
  readSassOptions(reader, either([options, ...sassOptions]));
  for (const setting of ['additionalData', 'prependData', 'data']) {
    for (const slot of slotsAt(options, setting)) addText(reader, setting, slot, '\n', bundled(reader, scope));
  }
}

interface ApiHistory {
  /** The first major version that calls the modern API unless it is told otherwise. */
  modernFrom?: number;
  advice: string;
}

const API_HISTORY = {
  'sass-loader': { modernFrom: 16, advice: 'use sass-loader 16 or later, without `api: "legacy"`' },
  vite: { modernFrom: 6, advice: 'use Vite 6 or later, without `api: "legacy"`' },
  next: { modernFrom: 16, advice: 'use Next.js 16 or later' },
  'rollup-plugin-sass': { advice: 'give it `api: "modern"` (from 1.15), with `loadPaths` in place of `includePaths`' },
  'rollup-plugin-postcss': {
    advice: 'compile Sass with another plugin, such as rollup-plugin-sass with `api: "modern"`',
  },
  'svelte-preprocess': { advice: 'use `vitePreprocess` from @sveltejs/vite-plugin-svelte' },
} satisfies Record<string, ApiHistory>;

/** A tool on the legacy API also looks in the working directory, and cannot run Sass 2. Gives whether it is on that. */
export function readApi(reader: Reader, tool: keyof typeof API_HISTORY, api?: Value): boolean {
  const { modernFrom = Infinity, advice }: ApiHistory = API_HISTORY[tool];
  const version = versionOf(reader.root, tool);
  const isOld = version === undefined ? modernFrom === Infinity : parseInt(version) < modernFrom;
  const isLegacy = typeof api === 'string' ? api === 'legacy' : isOld;
  const { build, root } = reader;
  if (tool === 'vite' || (!isLegacy && modernFrom < Infinity)) build.order = BUNDLER_FIRST;
  if (!isLegacy) return false;
  // sass-loader's importer goes through the load paths itself, before it asks webpack.
  if (tool === 'sass-loader' || tool === 'next') build.order = ['loadPaths', 'aliases', 'packages'];
  build.loadPaths = [...new Set([root, ...build.loadPaths])];
  const name = version ? `${tool} ${version}` : tool;
  reader.tell(`${name} calls Sass's \`render\` API, which Sass 2 removed. Before you move to Sass 2, ${advice}.`);
  return true;
}
