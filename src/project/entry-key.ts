import type { Entry, Project } from './types.js';

/** Tells entry points apart, since several builds may compile one source. */
export function keyOf({ id, variant }: Entry): string {
  return variant === undefined ? id : `${id}\0${variant}`;
}

/** The same for entry points whose loads resolve alike. */
export function searchKeyOf({ scope = '', builds = [] }: Entry): string {
  return [scope, ...builds].join('\0');
}

const entriesByKey = new WeakMap<readonly Entry[], Map<string, Entry>>();

export function entryOf({ entries }: Project, key: string): Entry {
  if (!entriesByKey.has(entries)) entriesByKey.set(entries, new Map(entries.map((entry) => [keyOf(entry), entry])));
  return entriesByKey.get(entries)!.get(key)!;
}
