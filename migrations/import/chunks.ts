// Which comments belong to a statement, and so travel with it.
import type { Sheet, Unit } from '../../src/analysis/scope/model.js';
import { getOrAdd } from '../../src/collections.js';
import { isPinnedComment } from '../../src/comments.js';
import { countLineBreaks, lineEnd, startsLine } from '../../src/print/lines.js';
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

/**
 * A silent comment above several variables is their heading, not the first one's own.
 * It stays behind unless they all leave for the same place.
 */
export function leaveHeadings(sheet: Sheet, placeOf: (unit: Unit) => unknown, here: unknown): void {
  const { text } = sheet.source;
  const below = (chunk: Chunk): Chunk | undefined => {
    const unit = sheet.units[chunk.units.at(-1)!.index + 1];
    const next = unit?.role === 'variable' ? chunkOf(unit) : undefined;
    return next && countLineBreaks(text, { start: chunk.end, end: next.start }) === 1 ? next : undefined;
  };
  for (const subject of sheet.units) {
    const chunk = subject.role === 'variable' && placeOf(subject) !== here ? chunkOf(subject) : undefined;
    const heading = chunk?.units.slice(0, chunk.units.indexOf(subject)) ?? [];
    if (!chunk || heading.some(({ role, node }) => role !== 'inert' || text.startsWith('///', node.start))) continue;
    let next = heading.length > 0 ? below(chunk) : undefined;
    while (next && placeOf(next.subject) === placeOf(subject)) next = below(next);
    if (!next || isAbout(text.slice(chunk.start, subject.node.start), subject, next.subject)) continue;
    for (const unit of chunk.units.splice(0, heading.length)) cache.get(sheet)!.delete(unit);
    chunk.start = subject.node.start;
  }
}

/** Whether a comment has a word of the one variable's name that the other's lacks. */
function isAbout(comment: string, variable: Unit, other: Unit): boolean {
  const wordsOf = ({ definitions }: Unit): string[] => definitions.at(-1)?.key.slice(1).toLowerCase().split('-') ?? [];
  const said = comment.toLowerCase().split(/[^\p{L}\p{N}]+/u);
  return wordsOf(variable).some((word) => said.includes(word) && !wordsOf(other).includes(word));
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
    unit?.node.kind === 'Comment' &&
    unit.node.parts.length === 0 &&
    !chunks.has(unit) &&
    !(unit.node.loud && isPinnedComment(textOf(unit)));
  const breaksBefore = (index: number): number =>
    index >= units.length
      ? Infinity
      : countLineBreaks(text, { start: units[index - 1]!.node.end, end: units[index]!.node.start });

  for (let index = 0; index < units.length; index++) {
    const subject = units[index]!;
    if (isLoose(units[index]) || chunks.has(subject)) continue;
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

    // In the indented syntax a comment that ends a line is no statement.
    const chunk = {
      start: units[first]!.node.start,
      end: sheet.source.syntax === 'indented' ? lineEnd(text, units[last]!.node.end) : units[last]!.node.end,
      units: units.slice(first, last + 1),
      subject,
    };
    for (const unit of chunk.units) chunks.set(unit, chunk);
  }
  return chunks;
}
