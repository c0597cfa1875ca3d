// Which loaders webpack's rules give to which files.
import type { Scope } from '../injections.js';
import type { Reader } from '../reader.js';
import {
  ArrayValue,
  Closure,
  isString,
  itemsAt,
  itemsOf,
  ObjectValue,
  Opaque,
  stringsAt,
  valueAt,
  type Slot,
  type Value,
} from '../script/values.js';

export interface Loader {
  name: string;
  options: Value;
  origin: Slot['origin'];
  scope: Scope;
}

export function loadersOf(rule: Slot, outer: Scope, reader: Reader, depth = 0): Loader[] {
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
