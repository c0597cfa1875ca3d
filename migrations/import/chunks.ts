// Which comments belong to a statement, and so travel with it.
import type { Stylesheet, Statement } from '../../src/analysis/scope/model.js';
import { getOrAdd } from '../../src/collections.js';
import { isPinnedComment } from '../../src/comments.js';
import { countLineBreaks, lineEnd, startsLine } from '../../src/print/lines.js';
import type { Span } from '../../src/syntax/nodes.js';

/** A statement with its comments. The imports of one `@import` share a chunk, as do a callable and its binding. */
export interface Chunk extends Span {
  statements: Statement[];
  /** The first statement that is no attached comment. */
  subject: Statement;
}

const cache = new WeakMap<Stylesheet, Map<Statement, Chunk>>();

/** Undefined for a comment that stands by itself, and for injected text. */
export function chunkOf(statement: Statement): Chunk | undefined {
  return getOrAdd(cache, statement.stylesheet, () => findChunks(statement.stylesheet)).get(statement);
}

/**
 * A silent comment above several variables is their heading, not the first one's own.
 * It stays behind unless they all leave for the same place.
 */
export function leaveHeadings(stylesheet: Stylesheet, placeOf: (statement: Statement) => unknown, here: unknown): void {
  const { text } = stylesheet.source;
  const below = (chunk: Chunk): Chunk | undefined => {
    const statement = stylesheet.statements[chunk.statements.at(-1)!.index + 1];
    const next = statement?.role === 'variable' ? chunkOf(statement) : undefined;
    return next && countLineBreaks(text, { start: chunk.end, end: next.start }) === 1 ? next : undefined;
  };
  for (const subject of stylesheet.statements) {
    const chunk = subject.role === 'variable' && placeOf(subject) !== here ? chunkOf(subject) : undefined;
    const heading = chunk?.statements.slice(0, chunk.statements.indexOf(subject)) ?? [];
    if (!chunk || heading.some(({ role, node }) => role !== 'inert' || text.startsWith('///', node.start))) continue;
    let next = heading.length > 0 ? below(chunk) : undefined;
    while (next && placeOf(next.subject) === placeOf(subject)) next = below(next);
    if (!next || isAbout(text.slice(chunk.start, subject.node.start), subject, next.subject)) continue;
    for (const statement of chunk.statements.splice(0, heading.length)) cache.get(stylesheet)!.delete(statement);
    chunk.start = subject.node.start;
  }
}

/** Whether a comment has a word of the one variable's name that the other's lacks. */
function isAbout(comment: string, variable: Statement, other: Statement): boolean {
  const wordsOf = ({ definitions }: Statement): string[] =>
    definitions.at(-1)?.key.slice(1).toLowerCase().split('-') ?? [];
  const said = comment.toLowerCase().split(/[^\p{L}\p{N}]+/u);
  return wordsOf(variable).some((word) => said.includes(word) && !wordsOf(other).includes(word));
}

export function linesOf({ source, node }: Statement): number {
  return countLineBreaks(source.text, node) + 1;
}

function findChunks(stylesheet: Stylesheet): Map<Statement, Chunk> {
  const { text } = stylesheet.source;
  const statements = stylesheet.statements.filter((statement) => statement.source === stylesheet.source);
  const chunks = new Map<Statement, Chunk>();
  const textOf = ({ node }: Statement): string => text.slice(node.start, node.end);
  const isLoose = (statement: Statement | undefined): statement is Statement =>
    statement?.node.kind === 'Comment' &&
    statement.node.parts.length === 0 &&
    !chunks.has(statement) &&
    !(statement.node.loud && isPinnedComment(textOf(statement)));
  const breaksBefore = (index: number): number =>
    index >= statements.length
      ? Infinity
      : countLineBreaks(text, { start: statements[index - 1]!.node.end, end: statements[index]!.node.start });

  for (let index = 0; index < statements.length; index++) {
    const subject = statements[index]!;
    if (isLoose(statements[index]) || chunks.has(subject)) continue;
    let first = index;
    while (
      isLoose(statements[first - 1]) &&
      breaksBefore(first) <= 1 &&
      startsLine(text, statements[first - 1]!.node.start)
    )
      first--;
    if (first === 0 && /licen[cs]e|copyright/i.test(statements.slice(0, index).map(textOf).join())) first = index;

    let last = index;
    while (statements[last + 1]?.node === subject.node) last++;
    while (isLoose(statements[last + 1]) && breaksBefore(last + 1) === 0) last++;
    // A comment that closes a paragraph, such as an end marker, belongs to what is above it.
    let closing = last;
    while (isLoose(statements[closing + 1]) && breaksBefore(closing + 1) === 1) closing++;
    if (subject.role === 'callable' && breaksBefore(closing + 1) > 1) last = closing;

    // In the indented syntax a comment that ends a line is no statement.
    const chunk = {
      start: statements[first]!.node.start,
      end:
        stylesheet.source.syntax === 'indented'
          ? lineEnd(text, statements[last]!.node.end)
          : statements[last]!.node.end,
      statements: statements.slice(first, last + 1),
      subject,
    };
    for (const statement of chunk.statements) chunks.set(statement, chunk);
  }
  return chunks;
}
