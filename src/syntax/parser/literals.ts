// Numbers, hex colours and the other operands that hold no expression.
import type { Interpolant, Literal, NumberLiteral, StringLiteral } from '../nodes.js';
import { TokenKind } from '../tokens.js';
import * as Char from './chars.js';
import { atIdentifier, escapeEnd, expectKeyword, unescape } from './identifiers.js';
import { atInterpolant, atUnsignedNumber } from './lookahead.js';
import type { Scanner } from './scanner.js';
import { readInterpolatedIdentifier, unquotedFrom } from './strings.js';
import { skipLines } from './trivia.js';

const HEX_COLOR_LENGTHS = [3, 4, 6, 8];
const MAX_RANGE_DIGITS = 6;

const isSign = (char: number): boolean => char === Char.PLUS || char === Char.MINUS;

export function readNumber(s: Scanner): NumberLiteral {
  const start = s.pos;
  if (isSign(s.peek())) s.pos++;
  const digitsStart = s.pos;
  if (s.peek() !== Char.DOT) passDigits(s);
  if (s.peek() === Char.DOT && (s.pos === digitsStart || Char.isDigit(s.peek(1)))) {
    s.pos++;
    passDigits(s);
  }
  if (Char.lower(s.peek()) === Char.LOWER_E && (Char.isDigit(s.peek(1)) || isSign(s.peek(1)))) {
    s.pos += isSign(s.peek(1)) ? 2 : 1;
    passDigits(s);
  }
  const unitStart = s.pos;
  passUnit(s);
  s.emit(TokenKind.number);
  const value = Number(s.text.slice(start, unitStart));
  return { kind: 'Number', start, end: s.pos, value, unit: unescape(s.text.slice(unitStart, s.pos)) };
}

function passDigits(s: Scanner): void {
  if (!Char.isDigit(s.peek())) s.expected('a digit');
  while (Char.isDigit(s.peek())) s.pos++;
}

function passUnit(s: Scanner): void {
  if (s.peek() === Char.PERCENT) {
    s.pos++;
    return;
  }
  if (!atIdentifier(s) || s.text.startsWith('--', s.pos)) return;
  for (;;) {
    const char = s.peek();
    // `1px-2px` is a subtraction.
    if (char === Char.MINUS && atUnsignedNumber(s, 1)) return;
    if (Char.isName(char)) s.pos++;
    else if (char === Char.BACKSLASH) s.pos = escapeEnd(s, s.pos);
    else return;
  }
}

/** Moves past at most `limit` hex digits, and returns how many there were. */
function passHexDigits(s: Scanner, limit: number): number {
  const start = s.pos;
  while (s.pos - start < limit && Char.isHex(s.peek())) s.pos++;
  return s.pos - start;
}

/** A hex colour, or an ID such as `#main`. */
export function readHash(s: Scanner): Literal | StringLiteral {
  const start = s.pos++;
  const mustBeColor = Char.isDigit(s.peek());
  const isColor = HEX_COLOR_LENGTHS.includes(passHexDigits(s, 8));
  if (isColor && (mustBeColor || !continuesIdentifier(s))) {
    s.emit(TokenKind.word);
    return { kind: 'Literal', start, end: s.pos, type: 'color' };
  }
  if (mustBeColor) s.fail('A hex colour has 3, 4, 6 or 8 digits.', start);
  s.pos = start + 1;
  const parts: Interpolant[] = [];
  readInterpolatedIdentifier(s, parts, 'a colour or a name after "#"');
  return unquotedFrom(s, start, parts);
}

function continuesIdentifier(s: Scanner): boolean {
  return Char.isName(s.peek()) || s.peek() === Char.BACKSLASH || atInterpolant(s);
}

export function atUnicodeRange(s: Scanner): boolean {
  return Char.lower(s.peek()) === Char.LOWER_U && s.peek(1) === Char.PLUS;
}

export function readUnicodeRange(s: Scanner): StringLiteral {
  const start = s.pos;
  s.pos += 2;
  if (!passRangeBound(s, true)) {
    if (s.peek() === Char.MINUS) {
      s.pos++;
      passRangeBound(s, false);
    }
    if (continuesIdentifier(s)) s.expected('the end of the Unicode range');
  }
  s.emit(TokenKind.word);
  return unquotedFrom(s, start);
}

/** Returns whether the bound ends in wildcards. */
function passRangeBound(s: Scanner, allowWildcards: boolean): boolean {
  const start = s.pos;
  const digits = passHexDigits(s, Infinity);
  while (allowWildcards && s.peek() === Char.QUESTION) s.pos++;
  const length = s.pos - start;
  if (length === 0 || length > MAX_RANGE_DIGITS) s.fail('A Unicode range has 1 to 6 hex digits.', start);
  return length > digits;
}

export function readImportant(s: Scanner): StringLiteral {
  const start = s.pos;
  s.punctuation();
  skipLines(s);
  if (s.text.startsWith('important\\', s.pos)) {
    // The hack `!important\9`, which LibSass read as two values.
    s.pos += 'important'.length;
    s.emit(TokenKind.word);
  } else {
    expectKeyword(s, 'important');
  }
  return { kind: 'String', start, end: s.pos, quote: '', parts: [], value: '!important' };
}
