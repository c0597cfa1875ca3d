// The names of members, with and without a prefix, and of new `@use` rules.
import { type Key, keyOf, kindOf, nameOf } from '../../src/analysis/scope/model.js';
import { InputError } from '../../src/errors.js';
import { defaultNamespace, isIdentifier } from '../../src/syntax/namespace.js';

/** As `show` and `hide` have it, where a function and a mixin of one name are one entry. */
export const listedName = (key: Key): string => (kindOf(key) === 'variable' ? key : nameOf(key));

export const withPrefix = (prefix: string, key: Key): Key => keyOf(kindOf(key), prefix + nameOf(key));

export function showKey(key: Key): string {
  return { variable: key, function: `${nameOf(key)}()`, mixin: `the mixin ${nameOf(key)}` }[kindOf(key)];
}

export const aliasFor = (url: string, namespace: string): string =>
  namespace === defaultNamespace(url) ? '' : ` as ${namespace}`;

export function freeNamespace(url: string, taken: ReadonlySet<string | undefined>): string {
  const base = defaultNamespace(url) ?? 'module';
  let namespace = base;
  for (let count = 2; taken.has(namespace); count++) namespace = `${base}-${count}`;
  return namespace;
}

export class Prefixes {
  /** Longest first. */
  readonly all: string[];

  constructor(given: readonly string[]) {
    const wrong = given.find((prefix) => !isIdentifier(prefix));
    if (wrong !== undefined)
      throw new InputError(`--remove-prefix takes the start of a name, such as app-, not "${wrong}".`);
    this.all = given.map((prefix) => prefix.replaceAll('_', '-')).sort((a, b) => b.length - a.length);
  }

  /**
   * The part of the name that goes. A private name keeps the `-` or `_` before the prefix, and any after the prefix go
   * with it, since they would make the name private.
   */
  cutOf(key: Key): { prefix: string; start: number; end: number } | undefined {
    const name = nameOf(key);
    const start = name.startsWith('-') ? 1 : 0;
    for (const prefix of this.all) {
      const bare = prefix.slice(start && prefix.startsWith('-') ? 1 : 0);
      if (!name.startsWith(bare, start)) continue;
      let end = start + bare.length;
      while (name[end] === '-') end++;
      if (end < name.length) return { prefix, start, end };
    }
    return undefined;
  }

  /** Undefined for a name without a prefix. */
  strip(key: Key): Key | undefined {
    const [name, cut] = [nameOf(key), this.cutOf(key)];
    return cut && keyOf(kindOf(key), name.slice(0, cut.start) + name.slice(cut.end));
  }
}
