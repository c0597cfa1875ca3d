import path from 'node:path';
import { groupBy } from '../../collections.js';
import { declaredRange, readManifest } from '../files.js';
import { addResources, anyEntry, bundled } from '../injections.js';
import type { Reader } from '../reader.js';
import { readApi, readSassLoaderOptions } from '../sass-options.js';
import {
  itemsAt,
  ArrayValue,
  ObjectValue,
  Opaque,
  slotsAt,
  stringsAt,
  UNKNOWN,
  valueAt,
  type Slot,
  type Value,
} from '../script/values.js';
import { scriptNamed, type Tool } from '../tool.js';
import { addTypeScriptPaths } from '../tsconfig.js';
import { type Loader, loadersOf } from './webpack-rules.js';

export const webpack: Tool = {
  id: 'webpack',
  signs: {
    config: scriptNamed('(?:webpack|rspack)(?!\\.mix)(?:[.-][\\w.-]+)?'),
    folders: ['.', 'build', 'config', 'webpack'],
    command: /\b(?:webpack|rspack)\b/,
  },
  traits: { bundles: true },
  read(reader, files) {
    const found = reader.eachConfig(files, (config) => readWebpackConfig(reader, config));
    const hasLoader = found > 0 || declaredRange(readManifest(reader.root), 'sass-loader') !== undefined;
    if (hasLoader && found === 0 && reader.parts.length > 0) {
      reader.cannotRead(files[0]!, 'only running it would tell the rule for sass-loader');
    }
    return hasLoader ? 'webpack with sass-loader' : undefined;
  },
};

/** Gives whether the config names sass-loader. */
export function readWebpackConfig(reader: Reader, config: Value): boolean {
  const context = path.resolve(reader.root, stringsAt(config, 'context')[0] ?? '.');
  const rules = [...itemsAt(config, 'module', 'rules'), ...itemsAt(config, 'module', 'loaders')];
  const loaders = rules.flatMap((rule) => loadersOf(rule, anyEntry, reader));
  const sassLoaders = oneWayToSearch(
    reader,
    loaders.filter(({ name }) => name === 'sass-loader'),
  );
  for (const { options, scope } of sassLoaders) {
    readSassLoaderOptions(reader, options, scope);
    readApi(reader, 'sass-loader', valueAt(options, 'api'));
  }
  for (const loader of loaders) readResourceLoader(reader, loader, context);

  reader.addAliases(valueAt(config, 'resolve', 'alias'));
  let isAheadOfPackages = true;
  for (const slot of itemsAt(config, 'resolve', 'modules')) {
    const folder = reader.paths.of(slot.value);
    if (folder !== undefined && path.basename(folder) === 'node_modules') isAheadOfPackages = false;
    else if (folder !== undefined) reader.addLoadPath(folder, isAheadOfPackages);
  }
  const isPathsPlugin = ({ value }: Slot): boolean =>
    value instanceof Opaque && value.name.startsWith('tsconfig-paths-');
  if (itemsAt(config, 'resolve', 'plugins').some(isPathsPlugin) || valueAt(config, 'resolve', 'tsconfig')) {
    addTypeScriptPaths(reader);
  }
  reader.addEntries(valueAt(config, 'entry'), context);
  return sassLoaders.length > 0;
}

/** Rules that give sass-loader different load paths are builds of their own. Gives the loaders of this one. */
function oneWayToSearch(reader: Reader, loaders: Loader[]): Loader[] {
  const loadPathsOf = ({ options }: Loader): string =>
    [options, valueAt(options, 'sassOptions')]
      .flatMap((one) => [...stringsAt(one, 'includePaths'), ...stringsAt(one, 'loadPaths')])
      .join('\0');
  const ways = [...groupBy(loaders, loadPathsOf)];
  if (ways.length < 2) return loaders;
  const names = ways.map(([, [first]], index) => `in its rule ${index + 1} (${reader.paths.placeOf(first!.origin)})`);
  const [, chosen] = ways[names.indexOf(reader.choices.pick('sass-loader', names))]!;
  reader.build.takes = (file, syntax) => chosen.some(({ scope }) => scope(file, syntax));
  return chosen;
}

/** A framework's hook into its webpack config: an object to merge, or a function that changes or returns the config. */
export function readWebpackHook(reader: Reader, hook: Value): boolean {
  const given = ObjectValue.of({
    resolve: ObjectValue.of({
      alias: new ObjectValue(),
      modules: ArrayValue.of(['node_modules']),
      plugins: new ArrayValue(),
    }),
    module: ObjectValue.of({ rules: ArrayValue.of([UNKNOWN]) }),
  });
  // Storybook's own webpack config takes `{ config }` instead.
  given.slots.set('config', { value: given });
  const configs = new Set([...reader.script.configsIn(hook, [given, new Opaque('options')]), given]);
  return [...configs].filter((config) => readWebpackConfig(reader, config)).length > 0;
}

export function readResourceLoader(reader: Reader, { name, options, origin, scope }: Loader, context: string): void {
  if (name !== 'style-resources-loader' && name !== 'sass-resources-loader') return;
  const [patterns = { value: UNKNOWN }] = slotsAt(
    options,
    name === 'style-resources-loader' ? 'patterns' : 'resources',
  );
  addResources(reader, {
    setting: name,
    patterns,
    resolve: (pattern) => path.resolve(context, pattern),
    origin,
    hoistsUse: valueAt(options, 'hoistUseStatements') === true,
    prepends: (valueAt(options, 'injector') ?? 'prepend') === 'prepend',
    appliesTo: bundled(reader, scope),
  });
}
