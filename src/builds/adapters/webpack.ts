import path from 'node:path';
import { declaredRange, readManifest } from '../files.js';
import { addResources, anyEntry, bundled, type Scope } from '../injections.js';
import type { Reader } from '../reader.js';
import { readApi, readSassLoaderOptions } from '../sass-options.js';
import {
  Closure,
  isString,
  itemsAt,
  itemsOf,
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
  const sassLoaders = loaders.filter(({ name }) => name === 'sass-loader');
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

export interface Loader {
  name: string;
  options: Value;
  origin: Slot['origin'];
  scope: Scope;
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

function loadersOf(rule: Slot, outer: Scope, reader: Reader, depth = 0): Loader[] {
  const { value } = rule;
  if (depth > 10) return [];
  const scope: Scope = (file, syntax) => outer(file, syntax) && ruleMatches(value, file, syntax) !== false;
  const alternatives = itemsAt(value, 'oneOf');
  const nested = [
    ...itemsAt(value, 'rules').flatMap((inner) => loadersOf(inner, scope, reader, depth + 1)),
    ...alternatives.flatMap((inner, index) => {
      const earlier = alternatives.slice(0, index);
      const reached: Scope = (file, syntax) =>
        scope(file, syntax) && !earlier.some((other) => ruleMatches(other.value, file, syntax));
      return loadersOf(inner, reached, reader, depth + 1);
    }),
  ];
  const own = isString(valueAt(value, 'loader')) ? [rule] : itemsAt(value, 'loader');
  const uses = [...own, ...itemsAt(value, 'use'), ...itemsAt(value, 'loaders')];
  return [...uses.flatMap((use) => loadersIn(use, scope, reader)), ...nested];
}

function loadersIn({ value, origin }: Slot, scope: Scope, reader: Reader): Loader[] {
  const within = (inner: Value): Loader[] => itemsOf({ value: inner }).flatMap((use) => loadersIn(use, scope, reader));
  if (value instanceof Closure) return within(reader.script.call(value, [new Opaque('info')]));
  // ExtractTextPlugin.extract({ use: […] })
  if (value instanceof Opaque) return value.args.flatMap((arg) => within(valueAt(arg, 'use') ?? arg));
  const request = isString(value) ? value : stringsAt(value, 'loader')[0];
  const options = valueAt(value, 'options') ?? valueAt(value, 'query');
  if (request === undefined) return [];
  return request.split('!').flatMap((part) => {
    const name = /(?:^|[\\/])(s[a-z-]+-loader)(?:$|[\\/?])/.exec(part)?.[1];
    if (name?.endsWith('-resources-loader') && value instanceof ObjectValue && value.origin)
      reader.findings.understood.add(value.origin.node);
    return name ? [{ name, options: options ?? optionsInQuery(part), origin, scope }] : [];
  });
}

/** As in `sass-loader?includePaths[]=lib`. */
function optionsInQuery(request: string): Value {
  const folders = new URLSearchParams(request.split('?')[1]).getAll('includePaths[]');
  return folders.length > 0 ? ObjectValue.of({ includePaths: ArrayValue.of(folders) }) : undefined;
}

/** Undefined when only running the config would tell. */
function ruleMatches(rule: Value, file: string, syntax: string): boolean | undefined {
  // vue-loader hands a block to the rules for its language, as if it were a file with that extension.
  const isBlock = !/\.s[ac]ss$/.test(file);
  const resource = isBlock ? `${file}.${syntax === 'indented' ? 'sass' : 'scss'}` : file;
  const excluded = valueAt(rule, 'exclude') && conditionHolds(valueAt(rule, 'exclude'), resource);
  const results = ['test', 'include', 'resource', 'resourceQuery', 'issuer'].map((key) => {
    const condition = valueAt(rule, key);
    if (condition === undefined) return true;
    return key === 'resourceQuery' || key === 'issuer' ? undefined : conditionHolds(condition, resource);
  });
  if (excluded || results.includes(false)) return false;
  return results.includes(undefined) || !(rule instanceof ObjectValue) ? undefined : true;
}

function conditionHolds(condition: Value, file: string): boolean | undefined {
  const results = itemsOf({ value: condition }).map(({ value }) => {
    if (value instanceof RegExp) return file.search(value) >= 0;
    return isString(value) ? file.startsWith(value) : undefined;
  });
  return results.includes(true) || (results.includes(undefined) ? undefined : false);
}
