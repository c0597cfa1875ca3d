// The `@forward` rules that offer one module's members under the names that they used to have.
import type { Key } from '../../src/analysis/scope/model.js';
import { groupBy } from '../../src/collections.js';
import type { Style } from '../../src/print/style.js';
import type { Table } from './linkage.js';
import { listedName, withPrefix } from './names.js';

const WIDTH = 80;

/** On one line where that fits. In the indented syntax a line break would end the rule. */
function listOf(lead: string, items: string[], { newline, indent, semicolon }: Style): string {
  const line = `${lead} ${items.join(', ')}`;
  return line.length <= WIDTH || !semicolon ? line : `${lead}${items.map((item) => newline + indent + item).join(',')}`;
}

/** `lead` with the shorter of `show` and `hide` that lets `shown` through. */
export function withVisibility(lead: string, shown: Key[], all: Key[], style: Style, mayShow = true): string {
  const show = new Set(shown.map(listedName));
  const hide = [...new Set(all.map(listedName))].filter((name) => !show.has(name));
  if (hide.length === 0) return lead;
  return mayShow && show.size <= hide.length
    ? listOf(`${lead} show`, [...show], style)
    : listOf(`${lead} hide`, hide, style);
}

/** `prefixes` has the members of `offer` that are wanted, each with the prefix that it is to get. */
export function forwardLines(url: string, offer: Table, prefixes: Map<Key, string>, style: Style): string[] {
  const configurable = (keys: Key[]): Key[] => keys.filter((key) => offer.get(key)!.configurable);
  const groups = [...groupBy(prefixes.keys(), (key) => prefixes.get(key)!)];
  groups.sort(([, a], [, b]) => configurable(b).length - configurable(a).length);
  if (groups.length === 0) return [(offer.size > 0 ? `@use ${url} as *` : `@forward ${url}`) + style.semicolon];

  const rules = groups.map(([prefix, keys]) => {
    const outside = (key: Key): Key => withPrefix(prefix, key);
    const lead = `@forward ${url}${prefix && ` as ${prefix}*`}`;
    // Sass lets no configuration through a rule that has both a prefix and `show`.
    const mayShow = !prefix || configurable(keys).length === 0;
    return withVisibility(lead, keys.map(outside), [...offer.keys()].map(outside), style, mayShow);
  });

  // Only the first rule loads the module, so it must also hand over the overrides that have another prefix.
  const handed = groups
    .slice(1)
    .flatMap(([prefix, keys]) => configurable(keys).map((key) => [key, withPrefix(prefix, key)]));
  if (handed.length > 0) {
    const settings = handed.map(([key, old]) => `${style.newline}${style.indent}${key}: ${old}`);
    rules[0] += ` with (${settings.join(',')}${style.newline})`;
  }
  return [...handed.map(([, old]) => `${old}: null !default`), ...rules].map((line) => line + style.semicolon);
}
