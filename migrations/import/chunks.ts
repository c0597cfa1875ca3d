// Which comments belong to a statement, and so travel with it.
import type { Sheet, Unit } from '../../src/analysis/scope/model.js';
import { getOrAdd } from '../../src/collections.js';
import { isPinnedComment } from '../../src/comments.js';
import { countLineBreaks, startsLine } from '../../src/print/lines.js';
import type { Span } from '../../src/syntax/nodes.js';

/** A statement with its comments. The imports of one `@import` share a chunk, as do a callable and its binding. */
export interface Chunk extends Span {
  units: Unit[];
  /** The first unit that is no attached comment. */
  subject: Unit;
}

const cache = new WeakMap<Sheet, Map<Unit, Chunk>>();

/** Undefined for a comment that stands by itself, and for injected text. */
export function chunkOf(unit: Unit): Chunk | undefined {
  return getOrAdd(cache, unit.sheet, () => findChunks(unit.sheet)).get(unit);
}

export function linesOf({ source, node }: Unit): number {
  return countLineBreaks(source.text, node) + 1;
}

function findChunks(sheet: Sheet): Map<Unit, Chunk> {
  const { text } = sheet.source;
  const units = sheet.units.filter((unit) => unit.source === sheet.source);
  const chunks = new Map<Unit, Chunk>();
  const textOf = ({ node }: Unit): string => text.slice(node.start, node.end);
  const isLoose = (unit: Unit | undefined): unit is Unit =>
    unit?.node.kind === 'Comment' && !chunks.has(unit) && !(unit.node.loud && isPinnedComment(textOf(unit)));
  const breaksBefore = (index: number): number =>
    index >= units.length
      ? Infinity
      : countLineBreaks(text, { start: units[index - 1]!.node.end, end: units[index]!.node.start });

  for (let index = 0; index < units.length; index++) {
    const subject = units[index]!;
    if (isLoose(subject as Unit | undefined) || chunks.has(subject)) continue;
    let first = index;
    while (isLoose(units[first - 1]) && breaksBefore(first) <= 1 && startsLine(text, units[first - 1]!.node.start))
      first--;
    if (first === 0 && /licen[cs]e|copyright/i.test(units.slice(0, index).map(textOf).join())) first = index;

    let last = index;
    while (units[last + 1]?.node === subject.node) last++;
    while (isLoose(units[last + 1]) && breaksBefore(last + 1) === 0) last++;
    // A comment that closes a paragraph, such as an end marker, belongs to what is above it.
    let closing = last;
    while (isLoose(units[closing + 1]) && breaksBefore(closing + 1) === 1) closing++;
    if (subject.role === 'callable' && breaksBefore(closing + 1) > 1) last = closing;

    const chunk = {
      start: units[first]!.node.start,
      end: units[last]!.node.end,
      units: units.slice(first, last + 1),
      subject,
    };
    for (const unit of chunk.units) chunks.set(unit, chunk);
  }
  return chunks;
}
