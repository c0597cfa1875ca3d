// Quoted strings, and text with `#{…}` in it.
import type { Expression, Interpolant, Interpolation, StringLiteral, Url } from '../nodes.js';
import { TokenKind } from '../tokens.js';
import * as Char from './chars.js';
import { MULTILINE, readExpression } from './expressions.js';
import { escapeEnd, nameEnd, unescape } from './identifiers.js';
import { atInterpolant, atInterpolatedIdentifier } from './lookahead.js';
import type { Scanner } from './scanner.js';
import { skipLines } from './trivia.js';

/** Where a reader puts the interpolations it meets. */
export interface Interpolants {
  push(part: Interpolant): unknown;
}

/** Interpolations and bare expressions, in source order. */
export type Parts = (Interpolant | Expression)[];

export function readInterpolant(s: Scanner): Interpolant {
  const start = s.pos;
  s.requireSass('interpolation');
  s.punctuation(2);
  skipLines(s);
  const value = readExpression(s, MULTILINE);
  s.expect(Char.CLOSE_BRACE);
  return { kind: 'Interpolant', start, end: s.pos, value };
}

/** All that was read since `start`, less the trivia at its end. */
export function interpolationFrom(s: Scanner, start: number, parts: Parts): Interpolation {
  return { kind: 'Interpolation', start, end: Math.max(start, s.contentEnd), parts };
}

/** Returns the identifier with its escapes resolved, or undefined when it is interpolated. */
export function readInterpolatedIdentifier(s: Scanner, parts: Interpolants, what = 'a name'): string | undefined {
  if (!atInterpolatedIdentifier(s)) s.expected(what);
  const start = s.pos;
  let plain = true;
  for (;;) {
    s.pos = nameEnd(s, s.pos);
    s.emit(TokenKind.word);
    if (!atInterpolant(s)) return plain ? unescape(s.text.slice(start, s.pos)) : undefined;
    parts.push(readInterpolant(s));
    plain = false;
  }
}

/** Whether all that was read since `start` is one interpolation. */
export function isLoneInterpolant(s: Scanner, start: number, parts: Parts): boolean {
  const last = parts.at(-1);
  return last?.start === start && last.end === s.pos;
}

/** Reads a quoted string. Without `parts`, `#{` is text like any other. */
export function passQuoted(s: Scanner, parts: Interpolants | undefined): void {
  const start = s.pos;
  const quote = s.peek();
  if (!Char.isQuote(quote)) s.expected('a quoted string');
  s.pos++;
  for (let char = s.peek(); char !== quote; char = s.peek()) {
    if (char === Char.END || (Char.isNewline(char) && !s.allowsBrokenStrings)) {
      s.hasBrokenString = true;
      s.fail(`This string is not closed with ${String.fromCharCode(quote)} on its line.`, start);
    } else if (char === Char.BACKSLASH) {
      if (!Char.isNewline(s.peek(1))) s.pos = escapeEnd(s, s.pos);
      else s.pos += s.text.startsWith('\r\n', s.pos + 1) ? 3 : 2;
    } else if (parts && atInterpolant(s)) {
      s.emit(TokenKind.string);
      parts.push(readInterpolant(s));
    } else {
      s.pos++;
    }
  }
  s.pos++;
  s.emit(TokenKind.string);
}

const quoteAt = (s: Scanner, offset: number): '"' | "'" => (s.charAt(offset) === Char.DOUBLE_QUOTE ? '"' : "'");
const contentsFrom = (s: Scanner, start: number): string => unescape(s.text.slice(start + 1, s.pos - 1));

export function readQuotedString(s: Scanner): StringLiteral {
  const start = s.pos;
  const parts: Interpolant[] = [];
  passQuoted(s, parts);
  const value = parts.length > 0 ? undefined : contentsFrom(s, start);
  return { kind: 'String', start, end: s.pos, quote: quoteAt(s, start), parts, value };
}

export function readQuotedUrl(s: Scanner): Url {
  const start = s.pos;
  passQuoted(s, undefined);
  return { start, end: s.pos, value: contentsFrom(s, start), quote: quoteAt(s, start) };
}

/** All that was read since `start`, as an unquoted string. */
export function unquotedFrom(s: Scanner, start: number, parts: Interpolant[] = []): StringLiteral {
  const value = parts.length > 0 ? undefined : unescape(s.text.slice(start, s.pos));
  return { kind: 'String', start, end: s.pos, quote: '', parts, value };
}
