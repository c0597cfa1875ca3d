// What stands between operators.
import type { Expression, List, MapEntry, MapLiteral } from '../nodes.js';
import { readIdentifierOperand } from './calls.js';
import * as Char from './chars.js';
import { listOf, MULTILINE, readExpression, readSeparated, readSpaceList, readUnary } from './expressions.js';
import { readVariable } from './identifiers.js';
import * as literals from './literals.js';
import { atInterpolant, atInterpolatedIdentifier, atOperand, atUnsignedNumber } from './lookahead.js';
import type { Scanner } from './scanner.js';
import { readQuotedString, unquotedFrom } from './strings.js';
import { skipLines } from './trivia.js';

export function readAnyOperand(s: Scanner): Expression {
  const start = s.pos;
  const char = s.peek();
  if (Char.isNameStart(char) || char === Char.BACKSLASH) {
    return literals.atUnicodeRange(s) ? literals.readUnicodeRange(s) : readIdentifierOperand(s);
  }
  if (atUnsignedNumber(s, 0)) return literals.readNumber(s);
  switch (char) {
    case Char.DOLLAR:
      return readVariable(s, undefined);
    case Char.DOUBLE_QUOTE:
    case Char.SINGLE_QUOTE:
      return readQuotedString(s);
    case Char.OPEN_PAREN:
      return readParentheses(s);
    case Char.HASH:
      return atInterpolant(s) ? readIdentifierOperand(s) : literals.readHash(s);
    case Char.MINUS:
    case Char.PLUS:
      if (atUnsignedNumber(s, 1)) return literals.readNumber(s);
      return atInterpolatedIdentifier(s) ? readIdentifierOperand(s) : readUnary(s);
    case Char.SLASH:
      return readUnary(s);
    case Char.BANG:
      return literals.readImportant(s);
    case Char.OPEN_BRACKET:
      return readBracketedList(s);
    case Char.AMPERSAND:
      s.requireSass('the parent selector as a value');
      s.punctuation();
      return { kind: 'Literal', start, end: s.pos, type: 'parent' };
    case Char.PERCENT:
      s.punctuation();
      return unquotedFrom(s, start);
    default:
      return s.expected('an expression');
  }
}

function readParentheses(s: Scanner): Expression {
  const start = s.pos;
  s.punctuation();
  skipLines(s);
  if (!atOperand(s)) {
    s.expect(Char.CLOSE_PAREN);
    return listOf([], undefined, start, s.pos);
  }
  let value = readSpaceList(s, MULTILINE);
  if (s.peek() === Char.COLON) return readMap(s, start, value);
  if (s.eat(Char.COMMA)) {
    const items = [value];
    readSeparated(s, () => items.push(readSpaceList(s, MULTILINE)));
    value = listOf(items, 'comma', value.start, s.contentEnd);
  }
  s.expect(Char.CLOSE_PAREN);
  return { kind: 'Parenthesized', start, end: s.pos, value };
}

function readMap(s: Scanner, start: number, firstKey: Expression): MapLiteral {
  const entries = [readMapEntry(s, firstKey)];
  if (s.eat(Char.COMMA)) readSeparated(s, () => entries.push(readMapEntry(s, readSpaceList(s, MULTILINE))));
  s.expect(Char.CLOSE_PAREN);
  return { kind: 'Map', start, end: s.pos, entries };
}

function readMapEntry(s: Scanner, key: Expression): MapEntry {
  s.expect(Char.COLON);
  skipLines(s);
  const value = readSpaceList(s, MULTILINE);
  return { kind: 'MapEntry', start: key.start, end: value.end, key, value };
}

function readBracketedList(s: Scanner): List {
  const start = s.pos;
  s.punctuation();
  skipLines(s);
  const inner = s.peek() === Char.CLOSE_BRACKET ? undefined : readExpression(s, MULTILINE);
  s.expect(Char.CLOSE_BRACKET);
  // A list with no delimiters of its own is the one that the brackets belong to.
  const isBareList = inner?.kind === 'List' && !inner.bracketed && inner.items.length > 0;
  const list = isBareList ? inner : listOf(inner ? [inner] : [], undefined, start, s.pos);
  return { ...list, start, end: s.pos, bracketed: true };
}
