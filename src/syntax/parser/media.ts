// Media queries. Inside their parentheses, Sass evaluates expressions without interpolation.
import * as Char from './chars.js';
import { type ExpressionRules, MULTILINE, readExpression } from './expressions.js';
import { eatKeyword } from './identifiers.js';
import { atInterpolant, atInterpolatedIdentifier } from './lookahead.js';
import type { Scanner } from './scanner.js';
import { type Parts, readInterpolant, readInterpolatedIdentifier } from './strings.js';
import { expectTrivia, skipInline, skipLines, skipTrivia } from './trivia.js';

const RANGE_OPERAND: ExpressionRules = { multiline: true, singleEquals: false, endsAt: atComparison };

export function readMediaQueries(s: Scanner, parts: Parts): void {
  do {
    skipInline(s);
    if (s.peek() === Char.OPEN_PAREN) readConditions(s, parts, ['and', 'or'], false);
    else readTypedQuery(s, parts);
    skipInline(s);
  } while (s.eat(Char.COMMA));
}

/** A query that starts with a word: `print`, `only screen and (color)`, `not (hover)`. */
function readTypedQuery(s: Scanner, parts: Parts): void {
  if (readInterpolatedIdentifier(s, parts, 'a media query')?.toLowerCase() === 'not') {
    expectTrivia(s, false);
    if (!atInterpolatedIdentifier(s)) return readCondition(s, parts);
  }
  skipInline(s);
  if (!eatOperator(s, 'and', false)) {
    if (!atInterpolatedIdentifier(s)) return;
    readInterpolatedIdentifier(s, parts);
    skipInline(s);
    if (!eatOperator(s, 'and', false)) return;
  }
  if (eatOperator(s, 'not', false)) readCondition(s, parts);
  else readConditions(s, parts, ['and'], false);
}

function eatOperator(s: Scanner, operator: string, multiline: boolean): boolean {
  if (!eatKeyword(s, operator)) return false;
  // LibSass needed no space in `and(`.
  if (operator !== 'and' || s.peek() !== Char.OPEN_PAREN) expectTrivia(s, multiline);
  return true;
}

/** Conditions joined by one of `operators`, the same throughout. */
function readConditions(s: Scanner, parts: Parts, operators: string[], multiline: boolean): void {
  for (;;) {
    readCondition(s, parts);
    skipTrivia(s, multiline);
    const used = operators.find((operator) => eatOperator(s, operator, multiline));
    if (!used) return;
    operators = [used];
  }
}

function readCondition(s: Scanner, parts: Parts): void {
  if (atInterpolant(s)) {
    parts.push(readInterpolant(s));
    return;
  }
  if (!s.eat(Char.OPEN_PAREN)) s.expected('a media condition in parentheses');
  s.enter();
  skipLines(s);
  if (s.peek() === Char.OPEN_PAREN) readConditions(s, parts, ['and', 'or'], true);
  else if (eatOperator(s, 'not', true)) readCondition(s, parts);
  else readFeature(s, parts);
  skipLines(s);
  s.expect(Char.CLOSE_PAREN);
  s.leave();
}

/** `color`, `min-width: $a`, `width >= $a` or `$a < width < $b`. */
function readFeature(s: Scanner, parts: Parts): void {
  parts.push(readExpression(s, RANGE_OPERAND));
  if (s.eat(Char.COLON)) {
    skipLines(s);
    parts.push(readExpression(s, MULTILINE));
  } else if (atComparison(s)) {
    const direction = s.peek();
    readBound(s, parts);
    if (direction !== Char.EQUALS && s.peek() === direction) readBound(s, parts);
  }
}

function readBound(s: Scanner, parts: Parts): void {
  s.punctuation(s.peek(1) === Char.EQUALS ? 2 : 1);
  skipLines(s);
  parts.push(readExpression(s, RANGE_OPERAND));
}

function atComparison(s: Scanner): boolean {
  const char = s.peek();
  return char === Char.LESS || char === Char.GREATER || (char === Char.EQUALS && s.peek(1) !== Char.EQUALS);
}
