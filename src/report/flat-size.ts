// How large the diff would be with `--style flat`. It is read off the text, since a second migration would take too long.
import { sum } from '../collections.js';
import type { FileChange } from '../disk/file-change.js';
import { HELPER_MODULE } from '../plan/rules/helpers.js';
import type { MigrateResult } from '../results.js';
import { plural } from './words.js';

/** Fewer are not worth a word. */
const LEAST_SAVED = 10;
const NAMESPACE = new RegExp(
  String.raw`(?<![\w-])(?!${HELPER_MODULE}\.)[\w-]+\.(?=\$|[\w-]+\()|(?<=@include )[\w-]+\.`,
  'g',
);

/** A changed line counts once, although a diff shows it twice. */
function changedLines({ beforeText, afterText }: FileChange): { namespaced: number; flat: number } {
  const [before, after] = [beforeText, afterText].map((text) => text.split(/\r?\n/)) as [string[], string[]];
  const unmatched = new Map<string, number>();
  for (const line of before) unmatched.set(line, (unmatched.get(line) ?? 0) + 1);
  const isNew = (line: string): boolean => {
    const count = unmatched.get(line);
    if (count) unmatched.set(line, count - 1);
    return !count;
  };
  const added = after.filter(isNew);
  const addedAnyway = added.filter((line) => isNew(line.replace(NAMESPACE, '')));
  const lost = Math.max(0, before.length - after.length);
  return { namespaced: added.length + lost, flat: addedAnyway.length + lost };
}

/** Undefined unless namespaces are most of the diff. */
export function flatSizeSentence({ files, style, written }: MigrateResult): string | undefined {
  if (style === 'flat') return undefined;
  const sizes = files.map(changedLines);
  const namespaced = sum(sizes.map((size) => size.namespaced));
  const flat = sum(sizes.map((size) => size.flat));
  if (namespaced - flat < Math.max(flat + 1, LEAST_SAVED)) return undefined;
  const change = written ? 'would have changed' : 'would change';
  return `Namespaces are most of this diff. With --style flat, about ${plural(flat, 'line')} ${change} instead of ${namespaced}.`;
}
