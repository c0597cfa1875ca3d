// What starts here, as far as the next few characters tell.
import * as Char from './chars.js';
import { atIdentifier } from './identifiers.js';
import type { Scanner } from './scanner.js';

const OPERAND_PUNCTUATION = new Set([...'([/"\'#+\\$&%'].map((char) => char.charCodeAt(0)));

export function atInterpolant(s: Scanner, ahead = 0): boolean {
  return s.peek(ahead) === Char.HASH && s.peek(ahead + 1) === Char.OPEN_BRACE;
}

export function atInterpolatedIdentifier(s: Scanner): boolean {
  return atIdentifier(s) || atInterpolant(s, s.peek() === Char.MINUS ? 1 : 0);
}

export function atUnsignedNumber(s: Scanner, ahead: number): boolean {
  return Char.isDigit(s.peek(ahead)) || s.peek(ahead) === Char.DOT;
}

/** Tells `!important` from the flags that end an expression, such as `!default`. */
export function atImportant(s: Scanner): boolean {
  const next = s.peek(1);
  return Char.lower(next) === Char.LOWER_I || Char.isWhitespace(next) || next === Char.END;
}

export function atOperand(s: Scanner): boolean {
  const char = s.peek();
  if (char === Char.DOT) return s.peek(1) !== Char.DOT;
  if (char === Char.BANG) return atImportant(s);
  return Char.isName(char) || OPERAND_PUNCTUATION.has(char);
}
