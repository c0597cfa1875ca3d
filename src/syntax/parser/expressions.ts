// Lists and operators. From the loosest to the tightest: commas, spaces, then the operators by precedence.
import type { BinaryOperator, Expression, List, Unary } from '../nodes.js';
import * as Char from './chars.js';
import { atKeyword, readIdentifier } from './identifiers.js';
import { atInterpolatedIdentifier, atOperand, atUnsignedNumber } from './lookahead.js';
import type { Scanner } from './scanner.js';
import { skipLines, skipTrivia } from './trivia.js';

export interface ExpressionRules {
  /** Whether it goes on past a line end, in the indented syntax. */
  multiline: boolean;
  /** Whether `a=b` is an operation, as in `alpha(opacity=50)`. */
  singleEquals: boolean;
  /** Ends the expression at something that could have continued it. */
  endsAt: ((s: Scanner) => boolean) | undefined;
}

export const INLINE: ExpressionRules = { multiline: false, singleEquals: false, endsAt: undefined };
export const MULTILINE: ExpressionRules = { ...INLINE, multiline: true };

/** Each operator makes the tree one level deeper, and deeper trees would overflow the stack of whatever walks them. */
export const MAX_OPERATOR_CHAIN = 1000;

const PRECEDENCE: Record<BinaryOperator, number> = {
  '=': 0,
  or: 1,
  and: 2,
  '==': 3,
  '!=': 3,
  '<': 4,
  '<=': 4,
  '>': 4,
  '>=': 4,
  '+': 5,
  '-': 5,
  '*': 6,
  '/': 6,
  '%': 6,
};

const PLAIN_CSS_OPERATORS: readonly BinaryOperator[] = ['=', '+', '-', '*', '/'];

export function listOf(items: Expression[], separator: List['separator'], start: number, end: number): List {
  return { kind: 'List', start, end, separator, bracketed: false, items };
}

/** Reads a whole expression, and the trivia after it. */
export function readExpression(s: Scanner, rules: ExpressionRules = INLINE): Expression {
  const first = readSpaceList(s, rules);
  if (s.peek() !== Char.COMMA) return first;
  const items = [first];
  while (s.eat(Char.COMMA)) {
    skipTrivia(s, rules.multiline);
    if (!continues(s, rules)) break;
    // Sass reads the sign in `1,-2` and `1, +2` as an operator, and not as part of the number.
    const char = s.peek();
    const signed = char === Char.PLUS || (char === Char.MINUS && isMinusOperator(s));
    items.push(readSpaceList(s, rules, signed ? readUnary : readOperand));
  }
  return listOf(items, 'comma', first.start, s.contentEnd);
}

/** Reads an expression up to a comma, and the trivia after it. */
export function readSpaceList(s: Scanner, rules: ExpressionRules, readFirst = readOperand): Expression {
  if (rules.endsAt?.(s)) s.expected('an expression');
  const first = readOperation(s, rules, readFirst);
  if (!continues(s, rules)) return first;
  const items = [first];
  do items.push(readOperation(s, rules, readOperand));
  while (continues(s, rules));
  return listOf(items, 'space', first.start, items.at(-1)!.end);
}

function continues(s: Scanner, rules: ExpressionRules): boolean {
  return atOperand(s) && !rules.endsAt?.(s);
}

function readOperation(s: Scanner, rules: ExpressionRules, readFirst: typeof readOperand): Expression {
  const siblingDepth = s.operatorDepth;
  s.operatorDepth = 0;
  const operation = readOperators(s, rules, readFirst(s), 0);
  s.operatorDepth = Math.max(s.operatorDepth, siblingDepth);
  return operation;
}

/** Extends `left` with the operators that bind at least as tightly as `precedence`. */
function readOperators(s: Scanner, rules: ExpressionRules, left: Expression, precedence: number): Expression {
  for (;;) {
    skipTrivia(s, rules.multiline);
    const operator = operatorAt(s, rules);
    if (!operator || PRECEDENCE[operator] < precedence || rules.endsAt?.(s)) return left;
    if (s.plainCss && !PLAIN_CSS_OPERATORS.includes(operator)) s.requireSass(`the operator ${operator}`);
    const start = s.pos;
    if (operator === 'and' || operator === 'or') readIdentifier(s);
    else s.punctuation(operator.length);
    const operatorSpan = { start, end: s.pos };
    skipLines(s);
    const right = readOperators(s, rules, readOperand(s), PRECEDENCE[operator] + 1);
    if (++s.operatorDepth > MAX_OPERATOR_CHAIN) {
      s.abort(`This expression chains more than ${MAX_OPERATOR_CHAIN} operators.`, start);
    }
    left = { kind: 'Binary', start: left.start, end: right.end, operator, operatorSpan, left, right };
  }
}

/** The infix operator here, given that an operand comes before it. */
function operatorAt(s: Scanner, rules: ExpressionRules): BinaryOperator | undefined {
  const beforeEquals = s.peek(1) === Char.EQUALS;
  switch (s.peek()) {
    case Char.PLUS:
      return '+';
    case Char.MINUS:
      return isMinusOperator(s) ? '-' : undefined;
    case Char.STAR:
      return '*';
    case Char.SLASH:
      return '/';
    case Char.PERCENT:
      return isModulo(s) ? '%' : undefined;
    case Char.EQUALS:
      return beforeEquals ? '==' : rules.singleEquals ? '=' : undefined;
    case Char.BANG:
      return beforeEquals ? '!=' : undefined;
    case Char.LESS:
      return beforeEquals ? '<=' : '<';
    case Char.GREATER:
      return beforeEquals ? '>=' : '>';
    case Char.LOWER_A:
      return !s.plainCss && atKeyword(s, 'and') ? 'and' : undefined;
    case Char.LOWER_O:
      return !s.plainCss && atKeyword(s, 'or') ? 'or' : undefined;
    default:
      return undefined;
  }
}

/** `1-2`, `1 - 2` and `1 -$a` subtract; `1 -2` and `1 -a` are lists. */
function isMinusOperator(s: Scanner): boolean {
  if (atUnsignedNumber(s, 1)) return !Char.isWhitespace(s.peek(-1));
  return !atInterpolatedIdentifier(s);
}

/** With no operand after it, `%` is a value of its own. */
function isModulo(s: Scanner): boolean {
  const start = s.pos;
  s.punctuation();
  skipLines(s);
  const hasOperand = atOperand(s);
  s.rewind(start);
  return hasOperand;
}

export function readOperand(s: Scanner): Expression {
  s.enter();
  const operand = s.grammar.operand(s);
  s.leave();
  return operand;
}

export function readUnary(s: Scanner): Expression {
  const start = s.pos;
  const operator = s.text[start] as Unary['operator'];
  s.punctuation();
  return readUnaryOperand(s, operator, start);
}

export function readUnaryOperand(s: Scanner, operator: Unary['operator'], start: number): Unary {
  skipLines(s);
  const operand = readOperand(s);
  return { kind: 'Unary', start, end: operand.end, operator, operand };
}

/** Reads items with commas between them, and perhaps one after them, up to the first thing that starts no operand. */
export function readSeparated(s: Scanner, readItem: () => void): void {
  skipLines(s);
  while (atOperand(s)) {
    readItem();
    skipLines(s);
    if (!s.eat(Char.COMMA)) return;
    skipLines(s);
  }
}
