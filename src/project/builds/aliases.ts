import type { Alias } from './types.js';

/** What `url` stands for by the first alias that matches it. */
export function applyAliases(url: string, aliases: readonly Alias[]): string[] {
  for (const { find, exact, targets } of aliases) {
    if (typeof find !== 'string') {
      if (url.search(find) >= 0) return targets.map((target) => url.replace(find, target));
    } else if (url === find || (!exact && url.startsWith(`${find}/`))) {
      return targets.map((target) => target + url.slice(find.length));
    }
  }
  return [];
}
