// Finds a piece for each new statement, such that it reaches the renderings that need it, and no others if that can be had.
import { groupBy } from '../../../collections.js';
import type { Piece } from '../nodes.js';
import type { Segment } from '../segments.js';
import { type Part, urlLoadedBy } from './align.js';

export interface Draft {
  segments: readonly Segment[];
  parts: Part[];
}

interface Wish {
  draft: Draft;
  part: Part;
}

/** Narrows each part to one segment. `reach` tells in how many renderings a piece is. */
export function place(drafts: readonly Draft[], reach: (piece: Piece) => number): void {
  const wishes = drafts.flatMap((draft) => draft.parts.flatMap((part) => (part.text ? { draft, part } : [])));
  // What few renderings want has the least choice.
  const groups = [...groupBy(wishes, ({ part }) => part.text!)].sort(([, a], [, b]) => a.length - b.length);
  for (const [text, group] of groups) {
    const isHarmless = urlLoadedBy(text)?.startsWith('sass:');
    for (let open = group; open.length > 0;) {
      const rank = (piece: Piece): number[] => {
        const turns = drafts.flatMap(({ segments }) => segments.filter((segment) => segment.piece === piece)).length;
        const served = open.filter((wish) => indexOf(piece, wish) >= 0).length;
        const isRepeated = open.some(({ draft }) => draft.segments.filter((one) => one.piece === piece).length > 1);
        const isChosen = open.some(({ draft }) => draft.segments.some((one) => one.piece === piece && one.isChosen));
        const likeness = piece.text.includes('@import') ? 2 : Number(piece.text.trim() !== '');
        return [
          Number(isRepeated),
          isHarmless ? 0 : turns - served,
          -served,
          -reach(piece),
          Number(isChosen),
          -likeness,
        ];
      };
      const pieces = new Set(
        open.flatMap(({ draft, part }) => draft.segments.slice(part.from, part.to + 1).map((one) => one.piece)),
      );
      const [best] = [...pieces].map((piece) => ({ piece, rank: rank(piece) })).sort((a, b) => compare(a.rank, b.rank));
      open = open.filter((wish) => !grant(wish, indexOf(best!.piece, wish)));
    }
  }
}

const compare = (a: number[], b: number[]): number => a.map((value, at) => value - b[at]!).find(Boolean) ?? 0;

function indexOf(piece: Piece, { draft, part }: Wish): number {
  return draft.segments.findIndex((segment, at) => segment.piece === piece && part.from <= at && at <= part.to);
}

/** The statements around it keep their order. */
function grant({ draft: { parts }, part }: Wish, segment: number): boolean {
  if (segment < 0) return false;
  const own = parts.indexOf(part);
  for (const [at, other] of parts.entries()) {
    if (at <= own) other.to = Math.min(other.to, segment);
    if (at >= own) other.from = Math.max(other.from, segment);
  }
  return true;
}
