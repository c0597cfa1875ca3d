import { distinctBy } from '../collections.js';
import type { Alias } from '../project/resolve/scope.js';
import type { Build } from './types.js';

export function emptyBuild(root: string, tool = '', name = ''): Build {
  return { root, tool, name, loadPaths: [], aliases: [], injections: [], entries: [] };
}

export const patternOf = ({ find, exact }: Alias): string => `${String(find)}${exact ? '$' : ''}`;

/** One build with the settings of all. Lists are joined in order; for anything else, the first that has a value wins. */
export function joined(first: Build, ...others: Build[]): Build {
  const all: Record<string, unknown> = {};
  for (const [key, value] of [first, ...others].flatMap((build) => Object.entries(build) as [string, unknown][])) {
    const known = all[key] ?? (Array.isArray(value) ? [] : value);
    all[key] =
      Array.isArray(known) && Array.isArray(value)
        ? [...new Set([...(known as unknown[]), ...(value as unknown[])])]
        : known;
  }
  const build = all as unknown as Build;
  const aliases = distinctBy(build.aliases.toReversed(), patternOf);
  return { ...build, aliases: build.aliases.filter((alias) => aliases.includes(alias)) };
}

/** The same for builds that compile the same files in the same way. */
export function settingsOf(build: Build): string {
  const injections = build.injections.map(({ form, text, resources }) => [form, text, resources]);
  return JSON.stringify({ ...build, name: '', injections }, (_, value: unknown) =>
    value instanceof RegExp ? String(value) : value,
  );
}
