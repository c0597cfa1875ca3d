// Style rules, and where their selectors end.
import type { Interpolant, Selector, StyleRule } from '../nodes.js';
import { readBlock } from './blocks.js';
import * as Char from './chars.js';
import { type Context, inside } from './context.js';
import { RAW, readRawText } from './raw-text.js';
import type { Scanner } from './scanner.js';
import { readSelectorList } from './selectors.js';
import { skipWhitespace } from './trivia.js';

export function readStyleRule(s: Scanner, context: Context, start: number): StyleRule {
  const selector = readSelector(s, context, s.indented);
  if (!s.indented && s.peek() === Char.SEMICOLON) s.fail(causeOfMissingBlock(s, selector, context));
  const block = readBlock(s, inside(context, { allowsDeclarations: true }));
  return { kind: 'StyleRule', start, end: block.end, selector, block };
}

function causeOfMissingBlock(s: Scanner, selector: Selector, context: Context): string {
  const hasColon = s.text.slice(selector.start, selector.end).includes(':');
  if (context.allowsDeclarations) return hasColon ? 'Expected "{".' : 'Expected "{", or ":" in a declaration.';
  return hasColon ? 'Expected "{". A declaration must be inside a rule.' : 'Expected "{".';
}

/** With `continuesAfterComma`, a line that ends in a comma does not end the selector. */
export function readSelector(s: Scanner, context: Context, continuesAfterComma: boolean): Selector {
  const start = s.pos;
  const parts: Interpolant[] = [];
  readRawText(s, parts, RAW.selector);
  while (continuesAfterComma && s.charAt(s.contentEnd - 1) === Char.COMMA && Char.isNewline(s.peek())) {
    skipWhitespace(s, true);
    readRawText(s, parts, RAW.selector);
  }
  const end = s.contentEnd;
  if (end <= start) s.expected('a selector');
  const list = context.inKeyframes ? undefined : readSelectorList(s, { start, end }, parts);
  return { kind: 'Selector', start, end, parts, list };
}
