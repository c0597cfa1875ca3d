import path from 'node:path';
import { InputError } from '../errors.js';
import { findInNodeModules, isFile } from './files.js';
import type { Reader } from './reader.js';
import { itemsOf, isString, objectsIn, stringsAt, valueAt, type Value } from './script/values.js';
import type { Alias } from '../project/resolve/scope.js';

export interface TypeScriptPaths {
  baseUrl: string | undefined;
  aliases: Alias[];
}

/** `baseUrl` and `paths` from tsconfig.json or jsconfig.json, with the files that it extends or refers to. */
export function readTypeScriptPaths(reader: Reader): TypeScriptPaths {
  const configs = new Map<string, Value>();
  const visit = (file: string | undefined): void => {
    const found = file && [file, `${file}.json`].find(isFile);
    if (!found || configs.has(found)) return;
    try {
      configs.set(found, reader.script.load(found, 'json'));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return reader.cannotRead(found, error.message, error.location);
    }
    const config = configs.get(found);
    const references = itemsOf({ value: valueAt(config, 'references') }).flatMap(({ value }) =>
      stringsAt(value, 'path'),
    );
    for (const request of [...stringsAt(config, 'extends').reverse(), ...references]) {
      const folder = path.dirname(found);
      visit(request.startsWith('.') ? path.resolve(folder, request) : findInNodeModules(folder, request));
    }
  };
  for (const name of ['tsconfig.json', 'jsconfig.json']) visit(path.join(reader.root, name));

  const nearest = (key: string): { folder: string; value: Value } | undefined =>
    [...configs]
      .map(([file, config]) => ({ folder: path.dirname(file), value: valueAt(config, 'compilerOptions', key) }))
      .find(({ value }) => value !== undefined);
  const base = nearest('baseUrl');
  const baseUrl = base && isString(base.value) ? path.resolve(base.folder, base.value) : undefined;
  const paths = nearest('paths');
  const aliases = objectsIn(paths?.value).flatMap((object) =>
    [...object.slots.keys()].map((pattern) => {
      const targets = stringsAt(object, pattern).map((target) => path.resolve(baseUrl ?? paths!.folder, target));
      return aliasOf(pattern, targets);
    }),
  );
  // TypeScript takes the longest prefix, not the first.
  const lengthOf = ({ find }: Alias): number => (isString(find) ? find.length : 0);
  return { baseUrl, aliases: aliases.sort((a, b) => lengthOf(b) - lengthOf(a)) };
}

/** From a pattern in which `*` stands for any text. */
export function aliasOf(pattern: string, targets: string[]): Alias {
  if (!pattern.includes('*')) return { find: pattern, exact: true, targets };
  if (pattern.endsWith('/*') && targets.every((target) => path.basename(target) === '*')) {
    return { find: pattern.slice(0, -2), targets: targets.map((target) => path.dirname(target)) };
  }
  const source = pattern.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replace('*', '(.*)');
  return {
    find: new RegExp(`^${source}$`),
    targets: targets.map((target) => target.replaceAll('$', '$$$$').replace('*', '$$1')),
  };
}

export function addTypeScriptPaths(reader: Reader): void {
  const { baseUrl, aliases } = readTypeScriptPaths(reader);
  for (const alias of aliases) reader.addAlias(alias);
  if (baseUrl) reader.addLoadPath(baseUrl, true);
}
