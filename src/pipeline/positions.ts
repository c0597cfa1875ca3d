// Carries positions from one version of a source to another, through stages whose edits are not at hand.
import { changedRuns } from '../print/compare.js';
import { type Edit, mapOffset } from '../print/edits.js';
import type { Project, Source } from '../project/types.js';
import type { Span } from '../syntax/nodes.js';

const lines = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
const words = (text: string): string[] => text.match(/[\w-]+|\s+|[^]/g) ?? [];

function editsBetween(from: string, to: string, split: (text: string) => string[], base = 0): Edit[] {
  const [before, after] = [split(from), split(to)];
  const offsets = [base];
  for (const piece of before) offsets.push(offsets.at(-1)! + piece.length);
  return changedRuns(before, after).map(({ beforeStart, beforeEnd, afterStart, afterEnd }) => ({
    start: offsets[beforeStart]!,
    end: offsets[beforeEnd]!,
    text: after.slice(afterStart, afterEnd).join(''),
  }));
}

export class Positions {
  readonly #edits = new Map<Source, Edit[]>();

  constructor(private readonly target: Project) {}

  /** Where a span of `source` lies in the target's version of it; undefined if the target has none. */
  spanOf(source: Source, { start, end }: Span): Span | undefined {
    if (!this.target.exists(source.path)) return undefined;
    const { text } = this.target.source(source.id);
    let edits = this.#edits.get(source);
    if (!edits) {
      edits = editsBetween(source.text, text, lines).flatMap((edit) =>
        editsBetween(source.text.slice(edit.start, edit.end), edit.text, words, edit.start),
      );
      this.#edits.set(source, edits);
    }
    const from = mapOffset(edits, start);
    return { start: from, end: Math.min(text.length, Math.max(from, mapOffset(edits, end - 1) + 1)) };
  }
}
