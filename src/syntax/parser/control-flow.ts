// `@if`, `@each`, `@for` and `@while`. Each is read from after its name.
import type { Block, EachRule, Expression, ForRule, IfClause, IfRule, Name, Span, WhileRule } from '../nodes.js';
import { readBlock } from './blocks.js';
import * as Char from './chars.js';
import { type Context, inside } from './context.js';
import { type ExpressionRules, readExpression } from './expressions.js';
import { atIdentifier, atKeyword, eatKeyword, expectKeyword, readName, readVariableName } from './identifiers.js';
import { nextIndentation } from './indentation.js';
import type { Scanner } from './scanner.js';
import { skipInline, skipLines, skipWhitespace } from './trivia.js';

const LOWER_BOUND: ExpressionRules = {
  multiline: true,
  singleEquals: false,
  endsAt: (s) => atKeyword(s, 'to') || atKeyword(s, 'through'),
};

function readBody(s: Scanner, context: Context): Block {
  return readBlock(s, inside(context, { inControlFlow: true }));
}

function readHeadExpression(s: Scanner): Expression {
  skipLines(s);
  return readExpression(s);
}

export function readIf(s: Scanner, context: Context, start: number): IfRule {
  const clauses = [readClause(s, context, { start, end: s.pos }, true)];
  while (clauses.at(-1)!.condition) {
    const clause = tryElse(s, context);
    if (!clause) break;
    clauses.push(clause);
  }
  return { kind: 'IfRule', start, end: clauses.at(-1)!.end, clauses };
}

function readClause(s: Scanner, context: Context, keyword: Span, conditional: boolean): IfClause {
  const condition = conditional ? readHeadExpression(s) : undefined;
  const block = readBody(s, context);
  return { kind: 'IfClause', start: keyword.start, end: block.end, keyword, condition, block };
}

function tryElse(s: Scanner, context: Context): IfClause | undefined {
  const blockEnd = s.pos;
  if (!s.indented) skipLines(s);
  else if (nextIndentation(s) === s.indentation) skipWhitespace(s, true);

  const start = s.pos;
  const name = s.eat(Char.AT) && atIdentifier(s) ? readName(s).key : '';
  // The indented syntax never had `@elseif`, but it takes `@else` in any case.
  const isElse = (s.indented ? name.toLowerCase() : name) === 'else';
  if (!isElse && (s.indented || name !== 'elseif')) {
    s.rewind(blockEnd);
    return undefined;
  }
  skipInline(s);
  const conditional = !isElse || eatKeyword(s, 'if');
  return readClause(s, context, { start, end: s.contentEnd }, conditional);
}

function readLoopVariable(s: Scanner): Name {
  skipLines(s);
  const name = readVariableName(s);
  skipLines(s);
  return name;
}

export function readEach(s: Scanner, context: Context, start: number): EachRule {
  const variables = [readLoopVariable(s)];
  while (s.eat(Char.COMMA)) variables.push(readLoopVariable(s));
  expectKeyword(s, 'in');
  const list = readHeadExpression(s);
  const block = readBody(s, context);
  return { kind: 'EachRule', start, end: block.end, variables, list, block };
}

export function readFor(s: Scanner, context: Context, start: number): ForRule {
  const variable = readLoopVariable(s);
  expectKeyword(s, 'from');
  skipLines(s);
  const from = readExpression(s, LOWER_BOUND);
  const inclusive = eatKeyword(s, 'through');
  if (!inclusive && !eatKeyword(s, 'to')) s.expected('"to" or "through"');
  const to = readHeadExpression(s);
  const block = readBody(s, context);
  return { kind: 'ForRule', start, end: block.end, variable, from, to, inclusive, block };
}

export function readWhile(s: Scanner, context: Context, start: number): WhileRule {
  const condition = readHeadExpression(s);
  const block = readBody(s, context);
  return { kind: 'WhileRule', start, end: block.end, condition, block };
}
