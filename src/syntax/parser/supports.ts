// `@supports` conditions. Both sides of `(name: value)` are expressions; what is not of that form is text.
import type { Expression } from '../nodes.js';
import * as Char from './chars.js';
import { MULTILINE, readExpression } from './expressions.js';
import { atIdentifier, atKeyword, eatKeyword, expectKeyword } from './identifiers.js';
import { atInterpolatedIdentifier } from './lookahead.js';
import { RAW, readRawArguments, readRawText } from './raw-text.js';
import { Failure, type Scanner } from './scanner.js';
import { isLoneInterpolant, type Parts, readInterpolatedIdentifier } from './strings.js';
import { skipLines, skipTrivia } from './trivia.js';

export function readSupportsCondition(s: Scanner, parts: Parts, multiline: boolean): void {
  const negated = eatKeyword(s, 'not');
  skipTrivia(s, multiline);
  readTerm(s, parts);
  skipTrivia(s, multiline);
  if (!negated) readFurtherTerms(s, parts, multiline);
}

/** What stands in the parentheses of `@import "a" supports(…)`, where a declaration needs none of its own. */
export function readImportSupports(s: Scanner, parts: Parts): void {
  skipLines(s);
  if (atGroup(s) || atFunction(s)) readSupportsCondition(s, parts, true);
  else readValue(s, parts, readPropertyName(s));
}

const atGroup = (s: Scanner): boolean => s.peek() === Char.OPEN_PAREN || atKeyword(s, 'not');

function atFunction(s: Scanner): boolean {
  if (!atInterpolatedIdentifier(s)) return false;
  const start = s.pos;
  readInterpolatedIdentifier(s, []);
  const isFunction = s.peek() === Char.OPEN_PAREN;
  s.rewind(start);
  return isFunction;
}

function readFurtherTerms(s: Scanner, parts: Parts, multiline: boolean): void {
  const operator = atKeyword(s, 'or') ? 'or' : 'and';
  while (atIdentifier(s)) {
    expectKeyword(s, operator);
    skipTrivia(s, multiline);
    readTerm(s, parts);
    skipTrivia(s, multiline);
  }
}

function readTerm(s: Scanner, parts: Parts): void {
  const start = s.pos;
  if (s.eat(Char.OPEN_PAREN)) {
    s.enter();
    skipLines(s);
    if (atGroup(s)) readSupportsCondition(s, parts, true);
    else readDeclarationOrText(s, parts);
    s.expect(Char.CLOSE_PAREN);
    return s.leave();
  }
  const name = readInterpolatedIdentifier(s, parts, 'a @supports condition');
  if (name?.toLowerCase() !== 'not' && s.eat(Char.OPEN_PAREN)) readRawArguments(s, parts);
  else if (!isLoneInterpolant(s, start, parts)) s.fail('Expected a @supports condition.', start);
}

function readDeclarationOrText(s: Scanner, parts: Parts): void {
  const name = s.attempt(readPropertyName);
  if (!(name instanceof Failure)) return readValue(s, parts, name);

  const start = s.pos;
  readInterpolatedIdentifier(s, parts, 'a @supports condition');
  const isInterpolant = isLoneInterpolant(s, start, parts);
  skipLines(s);
  if (isInterpolant && (atKeyword(s, 'and') || atKeyword(s, 'or'))) return readFurtherTerms(s, parts, true);
  readRawText(s, parts, RAW.argumentsBeforeColon);
  if (s.peek() === Char.COLON) s.failWith(name);
}

function readPropertyName(s: Scanner): Expression {
  const name = readExpression(s, MULTILINE);
  s.expect(Char.COLON);
  return name;
}

function readValue(s: Scanner, parts: Parts, name: Expression): void {
  parts.push(name);
  if (name.kind === 'String' && s.text.startsWith('--', name.start)) return readRawText(s, parts, RAW.arguments);
  skipLines(s);
  parts.push(readExpression(s, MULTILINE));
}
