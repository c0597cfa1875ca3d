// Operands that start with an identifier: words, keywords, members of modules, and calls of every kind.
import type { Argument, ArgumentList, Call, Expression, Interpolant, Name } from '../nodes.js';
import { TokenKind } from '../tokens.js';
import * as Char from './chars.js';
import { readCssIf } from './css-if.js';
import { type ExpressionRules, readSeparated, readSpaceList, readUnaryOperand } from './expressions.js';
import { memberOf, namespaceOf, readName, readVariable, requirePublic, withoutVendorPrefix } from './identifiers.js';
import { RAW, readRawArguments, tryUnquotedUrl } from './raw-text.js';
import { Failure, type Scanner } from './scanner.js';
import { interpolationFrom, readInterpolatedIdentifier, unquotedFrom } from './strings.js';
import { skipLines } from './trivia.js';

const MIXIN_ARGUMENT: ExpressionRules = { multiline: true, singleEquals: false, endsAt: undefined };
const FUNCTION_ARGUMENT: ExpressionRules = { ...MIXIN_ARGUMENT, singleEquals: true };

export function readIdentifierOperand(s: Scanner): Expression {
  const start = s.pos;
  const parts: Interpolant[] = [];
  const word = readInterpolatedIdentifier(s, parts);
  const next = s.peek();

  if (word === 'not' && !s.plainCss) return readUnaryOperand(s, word, start);
  if (next === Char.OPEN_PAREN) {
    if (word !== undefined) return readNamedCall(s, word, start);
    const name = interpolationFrom(s, start, parts);
    const list = readFunctionArguments(s);
    return { kind: 'InterpolatedCall', start, end: s.pos, name, arguments: list };
  }
  if ((word === 'true' || word === 'false' || word === 'null') && !s.plainCss) {
    return { kind: 'Literal', start, end: s.pos, type: word };
  }
  if (next === Char.COLON && word !== undefined && withoutVendorPrefix(word.toLowerCase()) === 'progid') {
    return readProgid(s, start);
  }
  if (next === Char.DOT && s.peek(1) !== Char.DOT) {
    if (word === undefined) s.fail('A namespace cannot be interpolated.', start);
    return readMember(s, namespaceOf(s.text.slice(start, s.pos), start));
  }
  return { kind: 'String', start, end: s.pos, quote: '', parts, value: word };
}

function readMember(s: Scanner, namespace: Name): Expression {
  s.requireSass('module namespaces', namespace.start);
  s.punctuation();
  if (s.peek() !== Char.DOLLAR) {
    return readCall(s, namespace, requirePublic(s, readName(s, `a function or a variable after "${namespace.text}."`)));
  }
  const variable = readVariable(s, namespace);
  requirePublic(s, variable.name);
  return variable;
}

function readCall(s: Scanner, namespace: Name | undefined, name: Name): Call {
  const list = readFunctionArguments(s);
  return { kind: 'Call', start: (namespace ?? name).start, end: s.pos, namespace, name, arguments: list };
}

function readNamedCall(s: Scanner, word: string, start: number): Expression {
  const name = memberOf(s.text.slice(start, s.pos), start);
  const lowerCase = word.toLowerCase();
  if (lowerCase === 'if') return word === 'if' && !s.plainCss ? readEitherIf(s, name) : readCssIf(s, start);

  const parts: Interpolant[] = [];
  if (hasRawArguments(lowerCase)) {
    s.punctuation();
    readRawArguments(s, parts, RAW.value);
  } else if (withoutVendorPrefix(lowerCase) !== 'url' || !tryUnquotedUrl(s, parts)) {
    return readCall(s, undefined, name);
  }
  return unquotedFrom(s, start, parts);
}

function hasRawArguments(name: string): boolean {
  const bare = withoutVendorPrefix(name);
  return name === 'type' || bare === 'element' || bare === 'expression' || (bare === 'calc' && bare !== name);
}

/** Only the arguments tell the two forms of `if()` apart. If neither fits, the one that got further has the cause. */
function readEitherIf(s: Scanner, name: Name): Expression {
  const legacy = s.attempt(() => readCall(s, undefined, name));
  if (!(legacy instanceof Failure)) return legacy;
  return s.orFurther(legacy, () => readCssIf(s, name.start));
}

/** An old Internet Explorer filter: `progid:DXImageTransform.Microsoft.gradient(…)`. */
function readProgid(s: Scanner, start: number): Expression {
  s.punctuation();
  while (Char.isLetter(s.peek()) || s.peek() === Char.DOT) s.pos++;
  s.emit(TokenKind.text);
  s.expect(Char.OPEN_PAREN);
  const parts: Interpolant[] = [];
  readRawArguments(s, parts, RAW.value);
  return unquotedFrom(s, start, parts);
}

export const readFunctionArguments = (s: Scanner): ArgumentList => readArguments(s, FUNCTION_ARGUMENT);
export const readMixinArguments = (s: Scanner): ArgumentList => readArguments(s, MIXIN_ARGUMENT);

function readArguments(s: Scanner, rules: ExpressionRules): ArgumentList {
  const start = s.pos;
  const items: Argument[] = [];
  let keywords: Set<string> | undefined;
  let rests = 0;
  s.expect(Char.OPEN_PAREN);
  readSeparated(s, () => {
    if (rests === 2) s.expected('")" after the second rest argument');
    const argument = readArgument(s, rules);
    if (argument.name) {
      if (keywords?.has(argument.name.key)) s.fail(`$${argument.name.text} is passed twice.`, argument.start);
      (keywords ??= new Set()).add(argument.name.key);
    } else if (argument.rest) {
      rests++;
    } else if (keywords) {
      s.fail('A positional argument cannot follow a keyword argument.', argument.start);
    }
    items.push(argument);
  });
  s.expect(Char.CLOSE_PAREN);
  return { kind: 'ArgumentList', start, end: s.pos, items };
}

function readArgument(s: Scanner, rules: ExpressionRules): Argument {
  const start = s.pos;
  let value = readSpaceList(s, rules);
  let name: Name | undefined;
  if (value.kind === 'Variable' && s.eat(Char.COLON)) {
    name = value.name;
    skipLines(s);
    value = readSpaceList(s, rules);
  }
  const rest = !name && eatEllipsis(s);
  return { kind: 'Argument', start, end: s.contentEnd, name, value, rest };
}

export function eatEllipsis(s: Scanner): boolean {
  if (s.peek() !== Char.DOT) return false;
  if (!s.text.startsWith('...', s.pos)) s.expected('"..."');
  s.punctuation(3);
  return true;
}
