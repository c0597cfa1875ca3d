// What the summary and the review page both say of `--dedupe`.
import type { MigrateResult } from '../results.js';
import { plural } from './words.js';

type Swaps = NonNullable<MigrateResult['swaps']>;

export const likelyFirst = (swaps: Swaps): Swaps => swaps.toSorted((a, b) => Number(b.likely) - Number(a.likely));

export function swapsSentence(swaps: Swaps): string {
  if (swaps.length === 0) return '--dedupe swapped no rules that could meet.';
  const likely = swaps.filter((swap) => swap.likely).length;
  const pairs = `--dedupe swapped ${plural(swaps.length, 'pair')} of rules that could meet on one element.`;
  if (likely === swaps.length) return pairs;
  if (likely === 0) return `${pairs} None names the same class, id or element on both sides.`;
  return `${pairs} The first ${likely === 1 ? 'names' : `${likely} name`} the same class, id or element on both sides.`;
}
