// The at-rules that reach the CSS, and `@at-root`, which is written like them.
import type { AtRule, Block, Interpolation } from '../nodes.js';
import { atBlock, atStatementEnd, endStatement, readBlock } from './blocks.js';
import * as Char from './chars.js';
import { type Context, inside } from './context.js';
import { MULTILINE, readExpression } from './expressions.js';
import { withoutVendorPrefix } from './identifiers.js';
import { readMediaQueries } from './media.js';
import { RAW, readRawText } from './raw-text.js';
import type { Scanner } from './scanner.js';
import { interpolationFrom, type Parts, passQuoted } from './strings.js';
import { readStyleRule } from './style-rules.js';
import { readSupportsCondition } from './supports.js';
import { skipInline, skipLines } from './trivia.js';

/** Reads from after the rule's name. */
export function readCssAtRule(s: Scanner, context: Context, name: Interpolation, plainName?: string): AtRule {
  const start = name.start - 1;
  if (plainName === 'at-root') s.requireSass('@at-root', start);
  const isCharset = plainName === 'charset' && context.topLevel;
  if (isCharset || plainName === 'function') skipLines(s);
  else skipInline(s);

  const preludeStart = s.pos;
  const parts: Parts = [];
  if (isCharset) passQuoted(s, undefined);
  else readPrelude(s, parts, plainName);
  const prelude = s.pos > preludeStart ? interpolationFrom(s, preludeStart, parts) : undefined;

  const block = isCharset ? undefined : readBody(s, context, plainName, prelude !== undefined);
  const end = block?.end ?? (isCharset ? endCharset(s) : endStatement(s));
  return { kind: 'AtRule', start, end, name, plainName, prelude, block };
}

/** Sass does not miss the semicolon after `@charset`. */
function endCharset(s: Scanner): number {
  const end = s.pos;
  skipInline(s);
  if (s.indented || s.peek() === Char.SEMICOLON) return endStatement(s);
  s.rewind(end);
  return end;
}

function readPrelude(s: Scanner, parts: Parts, name: string | undefined): void {
  if (name === 'media') readMediaQueries(s, parts);
  else if (name === 'supports') readSupportsCondition(s, parts, false);
  else if (name === 'at-root') readAtRootQuery(s, parts);
  else readRawText(s, parts, name === '-moz-document' ? RAW.documentPrelude : RAW.prelude);
}

/** `(without: media)`, if there is one. */
function readAtRootQuery(s: Scanner, parts: Parts): void {
  if (!s.eat(Char.OPEN_PAREN)) return;
  do {
    skipLines(s);
    parts.push(readExpression(s, MULTILINE));
  } while (parts.length === 1 && s.eat(Char.COLON));
  s.expect(Char.CLOSE_PAREN);
  skipInline(s);
}

function readBody(s: Scanner, context: Context, name: string | undefined, hasPrelude: boolean): Block | undefined {
  if (name === 'at-root' && !hasPrelude && !atStatementEnd(s)) {
    const rule = readStyleRule(s, context, s.pos);
    return { kind: 'Block', start: rule.start, end: rule.end, children: [rule] };
  }
  if (name === 'media' || name === 'supports' || name === 'at-root' || name === '-moz-document') {
    return readBlock(s, inside(context));
  }
  if (!atBlock(s)) return undefined;
  const lowerCase = name?.toLowerCase() ?? '';
  const inKeyframes = withoutVendorPrefix(lowerCase) === 'keyframes';
  const inCssFunction = context.inCssFunction || lowerCase === 'function';
  return readBlock(s, inside(context, { allowsDeclarations: true, inKeyframes, inCssFunction }));
}
