// The functions that configs lean on, from Node and from the language. None of them changes anything.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import glob from 'fast-glob';
import { namesIn, slashed } from '../files.js';
import { isFromOutside } from './environment.js';
import type { Run } from './run.js';
import {
  ArrayValue,
  concatenate,
  copyProperties,
  either,
  entriesOf,
  isPrimitive,
  isString,
  ObjectValue,
  objectsIn,
  Opaque,
  optionsOf,
  stringsAt,
  Template,
  truthOf,
  UNKNOWN,
  valueAt,
  type Value,
} from './values.js';

type LibraryFunction = (args: readonly Value[], run: Run) => Value;

/** Applies `compute` to every combination of the arguments' possible values, where they are all strings. */
const onStrings =
  (compute: (args: string[], run: Run) => Value): LibraryFunction =>
  (args, run) => {
    const choice = args.findIndex((arg) => optionsOf(arg).length > 1);
    if (choice >= 0)
      return either(optionsOf(args[choice]).map((one) => onStrings(compute)(args.with(choice, one), run)));
    const strings = args.map((arg) => (arg instanceof ObjectValue ? valueAt(arg, 'href') : arg));
    try {
      return strings.every(isString) ? compute(strings, run) : UNKNOWN;
    } catch {
      // The config itself would throw here, so no build takes this way.
      return UNKNOWN;
    }
  };

/** The same, where a value from the environment stands for one name, and stays a hole in the result. */
const onPaths =
  (compute: (args: string[], run: Run) => string): LibraryFunction =>
  (args, run) => {
    const holes: Value[] = [];
    const marked = (value: Value): Value => {
      if (value instanceof Template) return concatenate(value.parts.map(marked));
      return isFromOutside(value) ? `\0${holes.push(value) - 1}\0` : value;
    };
    const restored = (text: string): Value =>
      concatenate(text.split('\0').map((part, index) => (index % 2 === 0 ? part : holes[Number(part)])));
    return onStrings((strings) => restored(compute(strings, run)))(args.map(marked), run);
  };

/** As webpack-merge and Vite's mergeConfig do it: objects are merged, and arrays joined. */
function merge(base: Value, extra: Value, depth = 0): Value {
  if (extra === undefined || (extra instanceof Opaque && depth === 0)) return base;
  if (base instanceof ArrayValue && extra instanceof ArrayValue) return new ArrayValue([...base.slots, ...extra.slots]);
  if (objectsIn(base).length === 0 || objectsIn(extra).length === 0 || depth > 20) return extra;
  const mergeObjects = (left: ObjectValue, right: ObjectValue): ObjectValue => {
    const merged = new ObjectValue(new Map(left.slots));
    for (const [key, slot] of right.slots) {
      merged.slots.set(key, { ...slot, value: merge(left.slots.get(key)?.value, slot.value, depth + 1) });
    }
    return merged;
  };
  return either(objectsIn(base).flatMap((left) => objectsIn(extra).map((right) => mergeObjects(left, right))));
}

const mergeAll: LibraryFunction = (args) =>
  args
    .flatMap((arg) => (arg instanceof ArrayValue ? arg.slots.map((slot) => slot.value) : [arg]))
    .filter((arg) => !isPrimitive(arg))
    .reduce<Value>((base, extra) => merge(base, extra), new ObjectValue());

const matches: LibraryFunction = ([pattern, options], run) => {
  const cwd = path.resolve(run.cwd, stringsAt(options, 'cwd')[0] ?? '.');
  const search = { cwd, ignore: [...stringsAt(options, 'ignore'), '**/node_modules'], suppressErrors: true };
  return isString(pattern) ? ArrayValue.of(glob.sync(pattern, search).sort()) : UNKNOWN;
};

const same: LibraryFunction = ([value]) => value;

const FUNCTIONS: Record<string, LibraryFunction> = {
  'path.resolve': onPaths((args, { cwd }) => path.resolve(cwd, ...args)),
  'path.join': onPaths((args) => path.join(...args)),
  'path.posix.join': onStrings((args) => path.posix.join(...args.map(slashed))),
  'path.normalize': onStrings(([file]) => path.normalize(file!)),
  'path.dirname': onStrings(([file]) => path.dirname(file!)),
  'path.basename': onStrings(([file, suffix]) => path.basename(file!, suffix)),
  'path.parse': onStrings(([file]) => ObjectValue.of({ ...path.parse(file!) })),
  'fs.readdirSync': onStrings(([folder], { cwd }) => ArrayValue.of(namesIn(path.resolve(cwd, folder!)))),
  'glob.sync': matches,
  'glob.globSync': matches,
  'fast-glob.sync': matches,
  'url.fileURLToPath': onStrings(([url]) => fileURLToPath(url!)),
  'vite.normalizePath': onStrings(([file]) => path.posix.normalize(slashed(file!))),
  'fs.realpathSync': same,
  'process.cwd': (_, { cwd }) => cwd,
  URL: onStrings(([url, base]) => {
    const { href, pathname } = new URL(url!, base);
    return ObjectValue.of({ href, pathname: href.startsWith('file:') ? fileURLToPath(href) : pathname });
  }),
  RegExp: onStrings(([source, flags]) => new RegExp(source!, flags)),
  'module.createRequire': () => new Opaque('require'),
  // Enough to tell which loader is meant.
  'require.resolve': same,
  'JSON.stringify': ([value]) => (isPrimitive(value) ? JSON.stringify(value) : concatenate(['"', value, '"'])),
  'Promise.resolve': same,
  'Object.freeze': same,
  'Object.create': () => new ObjectValue(),
  'Object.keys': ([value]) => ArrayValue.of(entriesOf(value).map(([key]) => key)),
  'Object.values': ([value]) => ArrayValue.of(entriesOf(value).map(([, item]) => item)),
  'Object.entries': ([value]) => ArrayValue.of(entriesOf(value).map((entry) => ArrayValue.of(entry))),
  'Object.fromEntries': ([list]) => {
    if (!(list instanceof ArrayValue)) return UNKNOWN;
    const object = new ObjectValue();
    for (const { value } of list.slots) {
      const [key, slot] = value instanceof ArrayValue ? value.slots : [];
      if (isString(key?.value) && slot) object.slots.set(key.value, { value: slot.value });
    }
    return object;
  },
  'Object.assign': ([target, ...sources]) => {
    const object = target instanceof ObjectValue ? target : new ObjectValue();
    for (const source of sources) copyProperties(source, object);
    return object;
  },
  'webpack-merge': mergeAll,
  'webpack-merge.merge': mergeAll,
  'webpack-merge.smart': mergeAll,
  'vite.mergeConfig': mergeAll,
  'vitest/config.mergeConfig': mergeAll,
  deepmerge: mergeAll,
};
FUNCTIONS['url.URL'] = FUNCTIONS.URL!;

export function libraryFunction(name: string): LibraryFunction | undefined {
  if (name.endsWith('.defineConfig')) return same;
  return Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name] : undefined;
}

export function callArrayMethod(list: ArrayValue, name: string, args: readonly Value[], run: Run): Value {
  const { slots } = list;
  const apply = (value: Value, index: number): Value =>
    args[0] instanceof Opaque && args[0].name === 'Boolean' ? value : run.call(args[0], [value, index]);
  const flatten = (values: readonly Value[]): ArrayValue['slots'] =>
    values.flatMap((value) => (value instanceof ArrayValue ? value.slots : [{ value }]));
  switch (name) {
    case 'push':
      return slots.push(...ArrayValue.of([...args]).slots);
    case 'unshift':
      return slots.unshift(...ArrayValue.of([...args]).slots);
    case 'concat':
      return new ArrayValue([...slots, ...flatten(args)]);
    case 'filter':
      return new ArrayValue(slots.filter(({ value }, index) => truthOf(apply(value, index)) !== false));
    case 'map':
    case 'forEach':
      return ArrayValue.of(slots.map(({ value }, index) => apply(value, index)));
    case 'flatMap':
      return new ArrayValue(flatten(slots.map(({ value }, index) => apply(value, index))));
    case 'reduce':
      return slots.reduce((total, { value }, index) => run.call(args[0], [total, value, index]), args[1]);
    case 'join':
      return concatenate(slots.flatMap(({ value }, index) => (index === 0 ? [value] : [args[0] ?? ',', value])));
    default:
      return UNKNOWN;
  }
}

export function callStringMethod(text: string | Template, name: string, args: readonly Value[]): Value {
  if (name === 'concat') return concatenate([text, ...args]);
  if (name === 'trim' || name === 'toString') return isString(text) && name === 'trim' ? text.trim() : text;
  const [pattern, replacement] = args;
  if (!isString(text) || !(isString(pattern) || pattern instanceof RegExp)) return UNKNOWN;
  if (isString(pattern) && (name === 'startsWith' || name === 'endsWith' || name === 'includes'))
    return text[name](pattern);
  if (name === 'split') return ArrayValue.of(text.split(pattern));
  if (!isString(replacement)) return UNKNOWN;
  if (name === 'replaceAll' && isString(pattern)) return text.replaceAll(pattern, replacement);
  return name === 'replace' || name === 'replaceAll' ? text.replace(pattern, replacement) : UNKNOWN;
}
