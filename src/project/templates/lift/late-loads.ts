// An import that gives no CSS today can become a `@use` above any rule. Where a tag lies between, it must stay below:
// such a file is as a rule left empty for the site's own rules.
import { applyEdits, type Edit, insert, remove } from '../../../print/edits.js';
import { withOwnLines } from '../../../print/lines.js';
import { FENCE, type Laid, segmentAt } from '../segments.js';
import { urlLoadedBy, type Version } from './align.js';
import { namespacedIn, usesIn } from './namespaces.js';

/** The new text, with a `load-css` in the place of each import that was lifted over a fence and gives no member. */
export function withLateLoads(before: Version, laid: readonly Laid[], after: Version): string {
  const fencesIn = ({ text, statements }: Version) => statements.filter(({ start }) => text.startsWith(FENCE, start));
  const used = new Set(namespacedIn(after).map(({ namespace }) => namespace.key));
  const edits = fencesIn(before).flatMap((fence, index): Edit[] => {
    const next = before.statements.find(({ start, kind }) => start > fence.start && kind !== 'Comment');
    const isInPiece = next?.kind === 'ImportRule' && segmentAt(laid, next.start) === segmentAt(laid, fence.start);
    const url = isInPiece ? urlLoadedBy(before.text.slice(next.start, next.end)) : undefined;
    const use = usesIn(after).find((one) => one.url.value === url);
    const place = fencesIn(after)[index];
    if (!use?.namespace || use.configuration || used.has(use.namespace) || !place) return [];
    const written = after.text.slice(use.url.start, use.url.end);
    const load = `\n@include meta.load-css(${written})${endOf(after, use.end)}`;
    return [remove(withOwnLines(after.text, use)), insert(place.end, load)];
  });
  const first = after.statements.find(({ kind }) => kind === 'UseRule');
  if (first && edits.length > 0 && !/@use\s+["']sass:meta["']\s*(?:;|$)/m.test(after.text)) {
    edits.unshift(insert(first.start, `@use "sass:meta"${endOf(after, first.end)}\n`));
  }
  return applyEdits(after.text, edits);
}

/** The semicolon of the statement that ends here, in the syntax that has one. */
const endOf = ({ text }: Version, end: number): string => (text[end - 1] === ';' ? ';' : '');
