// Declarations, and how they are told from the selectors that look like them.
import type { Declaration, Expression, Interpolant, Interpolation } from '../nodes.js';
import { atBlock, atStatementEnd, endStatement, readBlock } from './blocks.js';
import * as Char from './chars.js';
import { type Context, inside } from './context.js';
import { readExpression } from './expressions.js';
import { atInterpolant, atInterpolatedIdentifier } from './lookahead.js';
import { RAW, readRawText } from './raw-text.js';
import { Failure, type Scanner } from './scanner.js';
import { interpolationFrom, readInterpolatedIdentifier } from './strings.js';
import { skipInline, skipWhitespace } from './trivia.js';

const PSEUDO_CLASS =
  /^:(?:root|host|global|local|export|hover|focus|active|link|visited|checked|disabled|target|empty|before|after|(?:first|last|only|focus)-.*)$/;
const HAS_NESTED_PROPERTIES =
  /^:(?:background|border|font|list-style|margin|outline|overflow|padding|text|transition)\b/;

/** Reads a declaration, or nothing when what stands here is a selector. */
export function tryDeclaration(s: Scanner, context: Context): Declaration | undefined {
  const start = s.pos;
  const name = readPropertyName(s);
  const declaration = name && (s.eat(Char.COLON) ? tryAfterColon : tryColonFirst)(s, context, name);
  if (!declaration) s.rewind(start);
  return declaration;
}

export function readNestedProperty(s: Scanner, context: Context): Declaration {
  const name = readPropertyName(s) ?? s.expected('a property name');
  if (isCustomProperty(s, name)) s.fail('A custom property cannot be nested in another property.', name.start);
  if (s.eat(Char.COLON)) return readValue(s, context, name);
  return tryColonFirst(s, context, name) ?? s.expected('":"');
}

function readPropertyName(s: Scanner): Interpolation | undefined {
  const start = s.pos;
  const char = s.peek();
  // Old browser hacks, such as `*zoom: 1`.
  if (char === Char.STAR || char === Char.DOT || char === Char.COLON || (char === Char.HASH && !atInterpolant(s))) {
    s.punctuation();
    skipInline(s);
  }
  if (!atInterpolatedIdentifier(s)) return undefined;
  const parts: Interpolant[] = [];
  readInterpolatedIdentifier(s, parts);
  skipInline(s);
  return interpolationFrom(s, start, parts);
}

const isCustomProperty = (s: Scanner, name: Interpolation): boolean => s.text.startsWith('--', name.start);

function tryAfterColon(s: Scanner, context: Context, name: Interpolation): Declaration | undefined {
  const isResult = context.inCssFunction && s.text.slice(name.start, name.end).toLowerCase() === 'result';
  if (isResult || isCustomProperty(s, name)) return readTextValue(s, name);
  if (s.peek() === Char.COLON) return undefined;
  if (!atInterpolatedIdentifier(s)) return readValue(s, context, name);

  // `a:b` is always a selector in the indented syntax. In SCSS it is one unless it reads as a whole declaration.
  if (s.indented) return undefined;
  const value = s.attempt(readLastValue);
  if (!(value instanceof Failure)) return value && finishDeclaration(s, context, name, value);
  readRawText(s, [], RAW.selector);
  if (s.peek() === Char.SEMICOLON) s.failWith(value);
  return undefined;
}

/** `:color red`, as opposed to the selector `:hover a`. */
function tryColonFirst(s: Scanner, context: Context, name: Interpolation): Declaration | undefined {
  const text = s.text.slice(name.start, name.end);
  if (!s.indented || !text.startsWith(':') || PSEUDO_CLASS.test(text)) return undefined;
  const hasValue = s.pos > name.end && !atStatementEnd(s);
  const value = hasValue ? s.attempt(readExpression) : undefined;
  if (value instanceof Failure || !atStatementEnd(s) || s.charAt(s.contentEnd - 1) === Char.COMMA) return undefined;
  if (atBlock(s) ? !HAS_NESTED_PROPERTIES.test(text) : !value) return undefined;
  return { ...finishDeclaration(s, context, name, value), colonFirst: true };
}

/** Reads a value that must end its statement. Undefined when a block follows it. */
function readLastValue(s: Scanner): Expression | undefined {
  const value = readExpression(s);
  if (!atStatementEnd(s)) s.expected('";"');
  return atBlock(s) ? undefined : value;
}

function readValue(s: Scanner, context: Context, name: Interpolation): Declaration {
  skipInline(s);
  return finishDeclaration(s, context, name, atBlock(s) ? undefined : readExpression(s));
}

function finishDeclaration(s: Scanner, context: Context, name: Interpolation, value?: Expression): Declaration {
  const isNested = atBlock(s);
  if (isNested) s.requireSass('nested properties');
  const block = isNested ? readBlock(s, inside(context, { holds: 'nested-properties' })) : undefined;
  return { kind: 'Declaration', start: name.start, end: block?.end ?? endStatement(s), name, value, block };
}

function readTextValue(s: Scanner, name: Interpolation): Declaration {
  skipWhitespace(s, false);
  const start = s.pos;
  const parts: Interpolant[] = [];
  readRawText(s, parts, RAW.customProperty);
  const text = interpolationFrom(s, start, parts);
  const value = text.end > start ? text : { ...text, start: s.contentEnd, end: s.contentEnd };
  return { kind: 'Declaration', start: name.start, end: endStatement(s), name, value, block: undefined };
}
