import type { Span } from '../syntax/nodes.js';

const isLineBreak = (char: string | undefined): boolean => char === '\n' || char === '\r';
const isBlank = (char: string | undefined): boolean => char === ' ' || char === '\t';

export function lineStart(text: string, offset: number): number {
  while (offset > 0 && !isLineBreak(text[offset - 1])) offset--;
  return offset;
}

/** The offset of the line break that ends the line, or of the end of the text. */
export function lineEnd(text: string, offset: number): number {
  while (offset < text.length && !isLineBreak(text[offset])) offset++;
  return offset;
}

export function nextLineStart(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

export function skipBlanks(text: string, offset: number): number {
  while (isBlank(text[offset])) offset++;
  return offset;
}

/** The leading whitespace of the line that holds `offset`. */
export function indentationAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, skipBlanks(text, start));
}

export function startsLine(text: string, offset: number): boolean {
  while (isBlank(text[offset - 1])) offset--;
  return offset === 0 || isLineBreak(text[offset - 1]);
}

export function endsLine(text: string, offset: number): boolean {
  const next = skipBlanks(text, offset);
  return next === text.length || isLineBreak(text[next]);
}

export function countLineBreaks(text: string, { start, end }: Span): number {
  let count = 0;
  for (let at = start; at < end; at++) {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) count++;
  }
  return count;
}

/** What to delete so that `span` goes without a trace: its whole lines where it has them to itself. */
export function withOwnLines(text: string, span: Span): Span {
  if (!startsLine(text, span.start)) {
    let start = span.start;
    while (isBlank(text[start - 1])) start--;
    return { start, end: span.end };
  }
  if (!endsLine(text, span.end)) return { start: span.start, end: skipBlanks(text, span.end) };
  return { start: lineStart(text, span.start), end: nextLineStart(text, span.end) };
}

/** Puts `indent` before each line that is not blank, and does not go on with a string after a backslash. */
export function indentLines(text: string, indent: string): string {
  return text.replace(/(?<=^|[\r\n])(?<!\\(?:\r\n|[\r\n]))(?=[ \t]*\S)/g, indent);
}
