// Functions and mixins: their declarations, `@include` and `@content`. Each is read from after its keyword.
import type {
  ArgumentList,
  ContentRule,
  FunctionRule,
  IncludeRule,
  MixinRule,
  Name,
  Parameter,
  ParameterList,
} from '../nodes.js';
import { atBlock, endStatement, readBlock } from './blocks.js';
import { eatEllipsis, readMixinArguments } from './calls.js';
import * as Char from './chars.js';
import { type Context, inside } from './context.js';
import { MULTILINE, readSeparated, readSpaceList } from './expressions.js';
import { eatKeyword, namespaceOf, readName, readVariableName, requirePublic } from './identifiers.js';
import type { Scanner } from './scanner.js';
import { skipInline, skipLines } from './trivia.js';

function requireDeclarable(s: Scanner, context: Context, what: string, start: number): void {
  if (context.inMixin || context.inContentBlock) s.fail(`A ${what} cannot be declared in a mixin.`, start);
  if (context.inControlFlow) s.fail(`A ${what} cannot be declared in @if, @each, @for or @while.`, start);
}

export function readFunction(s: Scanner, context: Context, start: number): FunctionRule {
  requireDeclarable(s, context, 'function', start);
  skipLines(s);
  const name = readName(s, 'a function name');
  skipLines(s);
  const parameters = readParameters(s);
  const block = readBlock(s, inside(context, { holds: 'function-body' }));
  return { kind: 'FunctionRule', start, end: block.end, name, parameters, block };
}

export function readMixin(s: Scanner, context: Context, start: number): MixinRule {
  requireDeclarable(s, context, 'mixin', start);
  skipLines(s);
  const name = readName(s, 'a mixin name');
  if (name.text.startsWith('--')) s.fail('Names that start with "--" are kept for plain CSS mixins.', name.start);
  skipInline(s);
  const parameters = s.peek() === Char.OPEN_PAREN ? readParameters(s) : undefined;
  const block = readBlock(s, inside(context, { inMixin: true, allowsDeclarations: true }));
  return { kind: 'MixinRule', start, end: block.end, name, parameters, block };
}

export function readInclude(s: Scanner, context: Context, start: number): IncludeRule {
  skipLines(s);
  let namespace: Name | undefined;
  let name = readName(s, 'a mixin name');
  if (s.eat(Char.DOT)) {
    namespace = namespaceOf(name.text, name.start);
    name = requirePublic(s, readName(s, 'a mixin name'));
  }
  const list = readOptionalArguments(s);
  let using: ParameterList | undefined;
  if (eatKeyword(s, 'using')) {
    skipLines(s);
    using = readParameters(s);
  }
  const block =
    using || atBlock(s)
      ? readBlock(s, inside(context, { holds: 'statements', inContentBlock: true, allowsDeclarations: true }))
      : undefined;
  const end = block?.end ?? endStatement(s);
  return { kind: 'IncludeRule', start, end, namespace, name, arguments: list, using, block };
}

export function readContent(s: Scanner, _context: Context, start: number): ContentRule {
  const list = readOptionalArguments(s);
  return { kind: 'ContentRule', start, end: endStatement(s), arguments: list };
}

function readOptionalArguments(s: Scanner): ArgumentList | undefined {
  skipInline(s);
  const list = s.peek() === Char.OPEN_PAREN ? readMixinArguments(s) : undefined;
  skipInline(s);
  return list;
}

/** Reads the parameters, and the trivia after them. */
function readParameters(s: Scanner): ParameterList {
  const start = s.pos;
  const items: Parameter[] = [];
  const names = new Set<string>();
  s.expect(Char.OPEN_PAREN);
  readSeparated(s, () => {
    if (items.at(-1)?.rest) s.expected('")" after the rest parameter');
    const parameter = readParameter(s);
    if (names.has(parameter.name.key)) s.fail(`$${parameter.name.text} is declared twice.`, parameter.start);
    names.add(parameter.name.key);
    items.push(parameter);
  });
  s.expect(Char.CLOSE_PAREN);
  skipInline(s);
  return { kind: 'ParameterList', start, end: s.contentEnd, items };
}

function readParameter(s: Scanner): Parameter {
  const start = s.pos;
  const name = readVariableName(s);
  skipLines(s);
  const hasDefault = s.eat(Char.COLON);
  skipLines(s);
  const defaultValue = hasDefault ? readSpaceList(s, MULTILINE) : undefined;
  const rest = !hasDefault && eatEllipsis(s);
  return { kind: 'Parameter', start, end: s.contentEnd, name, defaultValue, rest };
}
