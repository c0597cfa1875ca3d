import { distinctBy } from '../collections.js';
import type { Location } from '../errors.js';

/** A site in a template is found once in each of its renderings. */
export function withoutRepeats<Found extends Location & { id: string }>(found: readonly Found[]): Found[] {
  const keyOf = ({ id, file, line, column, endLine, endColumn }: Found): string =>
    [id, line, column, endLine, endColumn, file].join(' ');
  const firsts = new Set(distinctBy(found.toReversed(), keyOf));
  return found.filter((one) => firsts.has(one));
}
