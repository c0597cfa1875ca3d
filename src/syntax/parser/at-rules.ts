// Which at-rule starts here, and whether it may stand here.
import type { ExtendRule, Interpolant, Statement, ValueRule } from '../nodes.js';
import { endStatement } from './blocks.js';
import { readContent, readFunction, readInclude, readMixin } from './callables.js';
import * as Char from './chars.js';
import type { Context } from './context.js';
import { readEach, readFor, readIf, readWhile } from './control-flow.js';
import { readCssAtRule } from './css-at-rules.js';
import { readExpression } from './expressions.js';
import { expectKeyword } from './identifiers.js';
import { readImport } from './imports.js';
import { readForward, readUse } from './modules.js';
import type { Scanner } from './scanner.js';
import { interpolationFrom, readInterpolatedIdentifier } from './strings.js';
import { readSelector } from './style-rules.js';
import { skipLines } from './trivia.js';

/** Reads from after the rule's name; `start` is the offset of its `@`. */
type RuleReader = (s: Scanner, context: Context, start: number) => Statement;

const SASS_RULES = new Map<string | undefined, RuleReader>([
  ['content', readContent],
  ['debug', valueRule('debug')],
  ['each', readEach],
  ['error', valueRule('error')],
  ['extend', readExtend],
  ['for', readFor],
  ['forward', readForward],
  ['function', readFunction],
  ['if', readIf],
  ['import', readImport],
  ['include', readInclude],
  ['mixin', readMixin],
  ['return', valueRule('return')],
  ['use', readUse],
  ['warn', valueRule('warn')],
  ['while', readWhile],
]);

const ALLOWED_ANYWHERE = ['debug', 'each', 'error', 'for', 'if', 'warn', 'while'];
const ALLOWED_IN_FUNCTIONS = new Set<string | undefined>([...ALLOWED_ANYWHERE, 'return']);
const ALLOWED_IN_PROPERTIES = new Set<string | undefined>([...ALLOWED_ANYWHERE, 'content', 'include']);

export function readAtRule(s: Scanner, context: Context): Statement {
  const start = s.pos;
  s.punctuation();
  const parts: Interpolant[] = [];
  const name = readInterpolatedIdentifier(s, parts, 'the name of an at-rule');
  const misplacement = misplacementOf(name, context);
  if (misplacement) s.fail(`${s.text.slice(start, s.pos)} ${misplacement}.`, start);

  const read = name === 'function' && atCssFunctionName(s) ? undefined : SASS_RULES.get(name);
  if (!read) return readCssAtRule(s, context, interpolationFrom(s, start + 1, parts), name);
  if (name !== 'import') s.requireSass(`@${name}`, start);
  return read(s, context, start);
}

function misplacementOf(name: string | undefined, context: Context): string | undefined {
  if (name === 'else') return 'must come right after the block of an @if';
  if (context.holds === 'function-body') return ALLOWED_IN_FUNCTIONS.has(name) ? undefined : 'cannot be in a function';
  if (context.holds === 'nested-properties' && !ALLOWED_IN_PROPERTIES.has(name)) return 'cannot be in a property';
  if (name === 'return') return 'must be in a function';
  if (name === 'content' && !context.inMixin) return 'must be in a mixin';
  if (name === 'extend' && !context.allowsDeclarations) return 'must be in a style rule';
  if ((name === 'use' || name === 'forward') && !context.topLevel) return 'must be at the top level';
  return undefined;
}

function atCssFunctionName(s: Scanner): boolean {
  skipLines(s);
  const isCss = s.text.startsWith('--', s.pos);
  s.rewind(s.contentEnd);
  return isCss;
}

function valueRule(name: ValueRule['name']): RuleReader {
  return (s, _context, start) => {
    skipLines(s);
    const value = readExpression(s);
    return { kind: 'ValueRule', start, end: endStatement(s), name, value };
  };
}

function readExtend(s: Scanner, context: Context, start: number): ExtendRule {
  skipLines(s);
  const selector = readSelector(s, context, false);
  const optional = s.eat(Char.BANG);
  if (optional) expectKeyword(s, 'optional');
  return { kind: 'ExtendRule', start, end: endStatement(s), selector, optional };
}
