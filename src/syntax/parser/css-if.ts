// The CSS form of the conditional: `if(sass($a) and media(print): 1; else: 2)`.
import type { CssIf, CssIfBranch } from '../nodes.js';
import * as Char from './chars.js';
import { MULTILINE, readExpression } from './expressions.js';
import { eatKeyword } from './identifiers.js';
import { readRawArguments } from './raw-text.js';
import type { Scanner } from './scanner.js';
import { interpolationFrom, isLoneInterpolant, type Parts, readInterpolatedIdentifier } from './strings.js';
import { skipLines } from './trivia.js';

/** Reads from the opening parenthesis; `start` is that of the name. */
export function readCssIf(s: Scanner, start: number): CssIf {
  const branches: CssIfBranch[] = [];
  s.expect(Char.OPEN_PAREN);
  skipLines(s);
  do {
    branches.push(readBranch(s));
    if (!s.eat(Char.SEMICOLON)) break;
    skipLines(s);
  } while (s.peek() !== Char.CLOSE_PAREN);
  s.expect(Char.CLOSE_PAREN);
  return { kind: 'CssIf', start, end: s.pos, branches };
}

function readBranch(s: Scanner): CssIfBranch {
  const start = s.pos;
  let condition: CssIfBranch['condition'];
  if (!eatKeyword(s, 'else')) {
    const parts: Parts = [];
    readCondition(s, parts);
    condition = interpolationFrom(s, start, parts);
  }
  skipLines(s);
  s.expect(Char.COLON);
  skipLines(s);
  const value = readExpression(s, MULTILINE);
  return { kind: 'CssIfBranch', start, end: value.end, condition, value };
}

/** Tests may stand side by side with no operator, since `var()` or an interpolation can stand for one. */
function readCondition(s: Scanner, parts: Parts): void {
  s.enter();
  eatKeyword(s, 'not');
  for (;;) {
    skipLines(s);
    readTest(s, parts);
    skipLines(s);
    if (s.peek() === Char.COLON || s.peek() === Char.CLOSE_PAREN) break;
    if (!eatKeyword(s, 'and')) eatKeyword(s, 'or');
  }
  s.leave();
}

function readTest(s: Scanner, parts: Parts): void {
  if (s.eat(Char.OPEN_PAREN)) {
    skipLines(s);
    readCondition(s, parts);
    return s.expect(Char.CLOSE_PAREN);
  }
  const start = s.pos;
  const name = readInterpolatedIdentifier(s, parts, 'a condition');
  if (s.peek() !== Char.OPEN_PAREN && isLoneInterpolant(s, start, parts)) return;
  s.expect(Char.OPEN_PAREN);
  if (name !== 'sass') return readRawArguments(s, parts);
  s.requireSass('sass() conditions', start);
  skipLines(s);
  parts.push(readExpression(s, MULTILINE));
  s.expect(Char.CLOSE_PAREN);
}
