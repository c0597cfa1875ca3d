// Whitespace, and comments inside a statement, which Sass reads as whitespace.
import { TokenKind } from '../tokens.js';
import * as Char from './chars.js';
import type { Scanner } from './scanner.js';

/** Skips whitespace. Without `multiline`, a line end stops it in the indented syntax. */
export function skipWhitespace(s: Scanner, multiline: boolean): void {
  const start = s.pos;
  if (multiline || !s.indented) while (Char.isWhitespace(s.peek())) s.pos++;
  else while (Char.isBlank(s.peek())) s.pos++;
  if (s.pos > start) s.emit(TokenKind.whitespace);
}

export function skipTrivia(s: Scanner, multiline: boolean): void {
  for (;;) {
    skipWhitespace(s, multiline);
    if (!passComment(s)) return;
    s.emit(TokenKind.comment);
  }
}

/** Skips trivia where the statement cannot end, so that it may go on in the next line. */
export const skipLines = (s: Scanner): void => skipTrivia(s, true);

/** Skips trivia where the statement could end. */
export const skipInline = (s: Scanner): void => skipTrivia(s, false);

export function expectTrivia(s: Scanner, multiline: boolean): void {
  const start = s.pos;
  skipTrivia(s, multiline);
  if (s.pos === start) s.expected('whitespace');
}

export function atComment(s: Scanner): boolean {
  return s.peek() === Char.SLASH && (s.peek(1) === Char.STAR || (s.peek(1) === Char.SLASH && !s.plainCss));
}

/** Moves past a comment, if one starts here, and leaves the token to the caller. */
export function passComment(s: Scanner): boolean {
  if (!atComment(s)) return false;
  if (s.peek(1) === Char.SLASH) {
    passLine(s);
  } else {
    const close = s.text.indexOf('*/', s.pos + 2);
    if (close < 0) failUnclosedComment(s, s.pos);
    s.pos = close + 2;
  }
  return true;
}

export function failUnclosedComment(s: Scanner, start: number): never {
  s.fail('This comment is never closed with "*/".', start);
}

export function atLineEnd(s: Scanner): boolean {
  const char = s.peek();
  return char === Char.END || Char.isNewline(char);
}

export function passLine(s: Scanner): void {
  while (!atLineEnd(s)) s.pos++;
}
