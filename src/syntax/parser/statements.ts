// Which kind of statement starts here, and the two that have no keyword: style rules and variable declarations.
import type { Flag, Interpolant, Name, Selector, Statement, StyleRule, VariableDeclaration } from '../nodes.js';
import { readAtRule } from './at-rules.js';
import { endStatement, readBlock } from './blocks.js';
import { readInclude, readMixin } from './callables.js';
import * as Char from './chars.js';
import { readLoudComment, readSilentComment } from './comments.js';
import { type Context, inside } from './context.js';
import { readNestedProperty, tryDeclaration } from './declarations.js';
import { readExpression } from './expressions.js';
import {
  atIdentifier,
  nameEnd,
  readIdentifier,
  readNamespace,
  readVariableName,
  requirePublic,
} from './identifiers.js';
import { RAW, readRawText } from './raw-text.js';
import type { Scanner } from './scanner.js';
import { readSelectorList } from './selectors.js';
import { skipInline, skipLines, skipWhitespace } from './trivia.js';

export function readStatement(s: Scanner, context: Context): Statement {
  const start = s.pos;
  const char = s.peek();
  if (char === Char.AT) return readAtRule(s, context);
  if (char === Char.DOLLAR) return readVariableDeclaration(s, undefined);
  if (char === Char.SLASH && s.peek(1) === Char.SLASH) return readSilentComment(s);
  if (char === Char.SLASH && s.peek(1) === Char.STAR) return readLoudComment(s);
  if (atIdentifier(s) && s.text.startsWith('.$', nameEnd(s, start))) {
    const namespace = readNamespace(s);
    s.punctuation();
    return readVariableDeclaration(s, namespace);
  }

  if (context.holds === 'function-body') s.fail('A function cannot hold declarations or style rules.');
  if (context.holds === 'nested-properties') return readNestedProperty(s, context);
  if (s.indented) {
    if (char === Char.PLUS && atIdentifier(s, 1) && s.eat(char)) return readInclude(s, context, start);
    if (s.eat(Char.EQUALS)) return readMixin(s, context, start);
    // A leading backslash marks a selector, and is no part of it.
    if (s.eat(Char.BACKSLASH)) return readStyleRule(s, context, start);
  }
  return (context.allowsDeclarations && tryDeclaration(s, context)) || readStyleRule(s, context, start);
}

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

function readVariableDeclaration(s: Scanner, namespace: Name | undefined): VariableDeclaration {
  const start = namespace?.start ?? s.pos;
  s.requireSass('Sass variables');
  const name = readVariableName(s);
  if (namespace) requirePublic(s, name);
  skipLines(s);
  s.expect(Char.COLON);
  skipLines(s);
  const value = readExpression(s);
  const flags: Flag[] = [];
  while (s.peek() === Char.BANG) {
    const flag = readFlag(s);
    if (namespace && flag.name === 'global') s.fail("Another module's variable cannot be !global.", flag.start);
    flags.push(flag);
    skipInline(s);
  }
  return { kind: 'VariableDeclaration', start, end: endStatement(s), namespace, name, value, flags };
}

function readFlag(s: Scanner): Flag {
  const start = s.pos;
  s.punctuation();
  const name = readIdentifier(s, '"default" or "global"');
  if (name !== 'default' && name !== 'global') s.fail(`Expected !default or !global, not !${name}.`, start);
  return { start, end: s.pos, name };
}
