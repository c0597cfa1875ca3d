// Which kind of statement starts here, and variable declarations, which have no keyword.
import type { Flag, Name, Statement, VariableDeclaration } from '../nodes.js';
import { readAtRule } from './at-rules.js';
import { endStatement } from './blocks.js';
import { readInclude, readMixin } from './callables.js';
import * as Char from './chars.js';
import { readLoudComment, readSilentComment } from './comments.js';
import type { Context } from './context.js';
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
import type { Scanner } from './scanner.js';
import { readStyleRule } from './style-rules.js';
import { skipInline, skipLines } from './trivia.js';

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
