// Carries the edits to a template's renderings over to the template itself.
import { append } from '../../../collections.js';
import { statementsOf } from '../fill.js';
import type { Piece } from '../nodes.js';
import type { Rendering } from '../renderings.js';
import { layOut, type Texts } from '../segments.js';
import { type Part, partsOf } from './align.js';
import { withLateLoads } from './late-loads.js';
import { merge } from './merge.js';
import { unnameableIn, withoutNamespaces } from './namespaces.js';
import { place } from './place.js';
import { pieceTextOf } from './slots.js';

/**
 * The pieces' texts after the renderings, which `texts` gave, were rewritten to `rewritten`. Undefined where that would
 * move or change the template's own code.
 */
export function lift(
  texts: Texts,
  rewritten: ReadonlyMap<Rendering, string>,
  reach: (piece: Piece) => number,
): Texts | undefined {
  const versions = [...rewritten].map(([{ segments, syntax }, text]) => {
    const { laid, text: old } = layOut(segments, syntax, texts);
    const versionOf = (sass: string) => ({ text: sass, statements: statementsOf(sass, syntax) ?? [] });
    const before = versionOf(old);
    const isFenced = segments.some((segment) => segment.isFenced);
    const after = versionOf(isFenced ? withLateLoads(before, laid, versionOf(text)) : text);
    return { segments, laid, versionOf, before, after };
  });
  const wishes = versions.map(({ segments, before, laid, after }) => {
    return { pieces: new Set(segments.map(({ piece }) => piece)), urls: unnameableIn(before, laid, after) };
  });
  const drafts = versions.map(({ segments, laid, before, versionOf, ...version }) => {
    const sharing = wishes.filter(({ pieces }) => segments.some(({ piece }) => pieces.has(piece)));
    const unnameable = new Set(sharing.flatMap(({ urls }) => urls));
    const after = unnameable.size > 0 ? versionOf(withoutNamespaces(version.after, unnameable)) : version.after;
    const isWhole = laid.length === 1 || after.statements.length === 0;
    const parts: Part[] = isWhole ? [{ start: 0, from: 0, to: 0 }] : partsOf(before, laid, after);
    return { segments, laid, parts, before: before.text, after: after.text };
  });
  place(drafts, reach);

  const textOf = (piece: Piece): string => texts.get(piece) ?? piece.text;
  const proposals = new Map<Piece, string[]>();
  for (const { laid, parts, before, after } of drafts) {
    const startOf = (segment: number): number => parts.find(({ from }) => from >= segment)?.start ?? after.length;
    for (const [index, one] of laid.entries()) {
      const { piece } = one.segment;
      const sass = after.slice(index === 0 ? 0 : startOf(index), startOf(index + 1));
      const text = pieceTextOf(sass, before.slice(one.start, one.end), one, textOf(piece));
      if (text === undefined) return undefined;
      append(proposals, piece, text);
    }
  }
  const merged = [...proposals].map(([piece, all]) => [piece, merge(textOf(piece), all)] as const);
  const keepsHoles = merged.every(([{ holes }, text]) => text.split('\0').length === 2 * holes.length + 1);
  return keepsHoles ? new Map([...texts, ...merged]) : undefined;
}
