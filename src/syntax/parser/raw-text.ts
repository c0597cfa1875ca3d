// Text that Sass passes on as it is, apart from interpolation. Only its end has to be found.
import type { Interpolant } from '../nodes.js';
import { TokenKind } from '../tokens.js';
import * as Char from './chars.js';
import { escapeEnd, nameEnd } from './identifiers.js';
import { atInterpolant } from './lookahead.js';
import { Failure, type Scanner } from './scanner.js';
import { type Interpolants, passQuoted, readInterpolant } from './strings.js';
import { atComment, passComment, skipWhitespace } from './trivia.js';

export interface RawRules {
  /** Characters that end the text anywhere. */
  stops: string;
  /** Characters that end it outside brackets, as a closing bracket does. */
  outerStops: string;
  /** Whether it goes on past a line end outside brackets, in the indented syntax. */
  multiline: boolean;
  /** Whether `//` is text, and `/* … *\/` part of the value. */
  keepsComments: boolean;
  /** The functions whose argument may be an unquoted URL. */
  urlFunctions: readonly string[];
}

const VALUE: RawRules = {
  stops: '',
  outerStops: ';',
  multiline: false,
  keepsComments: false,
  urlFunctions: ['url', 'url-prefix'],
};

export const RAW = {
  value: VALUE,
  selector: { ...VALUE, stops: '!;{}' },
  customProperty: { ...VALUE, keepsComments: true },
  prelude: { ...VALUE, stops: '{' },
  documentPrelude: { ...VALUE, stops: '{', urlFunctions: [...VALUE.urlFunctions, 'domain'] },
  arguments: { ...VALUE, outerStops: '', multiline: true },
  argumentsBeforeColon: { ...VALUE, outerStops: ':', multiline: true },
} satisfies Record<string, RawRules>;

const OPENERS = '([{';
const CLOSERS = ')]}';

export function readRawText(s: Scanner, parts: Interpolants, rules: RawRules): void {
  const awaited: number[] = [];
  for (let char = s.peek(); char !== Char.END; char = s.peek()) {
    if (Char.isName(char) || char === Char.BACKSLASH) {
      readWord(s, parts, rules);
    } else if (Char.isWhitespace(char)) {
      s.emit(TokenKind.text);
      skipWhitespace(s, rules.multiline || awaited.length > 0);
      if (Char.isNewline(s.peek())) break;
    } else if (!readEmbedded(s, parts, rules) && !passPunctuation(s, awaited, rules)) {
      break;
    }
  }
  s.emit(TokenKind.text);
  if (awaited.length > 0) s.expect(awaited.at(-1)!);
}

/** Reads raw arguments from after their opening parenthesis to after their closing one. */
export function readRawArguments(s: Scanner, parts: Interpolants, rules: RawRules = RAW.arguments): void {
  readRawText(s, parts, rules);
  s.expect(Char.CLOSE_PAREN);
}

function readWord(s: Scanner, parts: Interpolants, rules: RawRules): void {
  const start = s.pos;
  s.pos = nameEnd(s, start);
  if (s.peek() !== Char.OPEN_PAREN || !rules.urlFunctions.includes(s.text.slice(start, s.pos))) return;
  s.emit(TokenKind.text);
  tryUnquotedUrl(s, parts);
}

/** Reads a string, an interpolation or a comment, in which brackets and stops do not count. */
function readEmbedded(s: Scanner, parts: Interpolants, rules: RawRules): boolean {
  if (Char.isQuote(s.peek())) {
    s.emit(TokenKind.text);
    passQuoted(s, parts);
  } else if (atInterpolant(s)) {
    s.emit(TokenKind.text);
    parts.push(readInterpolant(s));
  } else if (!atComment(s)) {
    return false;
  } else if (rules.keepsComments) {
    return s.peek(1) === Char.STAR && passComment(s);
  } else {
    s.emit(TokenKind.text);
    passComment(s);
    s.emit(TokenKind.comment);
  }
  return true;
}

/** Moves past one character, keeping count of brackets, unless it ends the text. */
function passPunctuation(s: Scanner, awaited: number[], rules: RawRules): boolean {
  const char = s.text[s.pos]!;
  if (rules.stops.includes(char) || (awaited.length === 0 && rules.outerStops.includes(char))) return false;
  if (OPENERS.includes(char)) {
    awaited.push(CLOSERS.charCodeAt(OPENERS.indexOf(char)));
  } else if (CLOSERS.includes(char)) {
    if (awaited.at(-1) !== s.peek()) return false;
    awaited.pop();
  }
  s.pos++;
  return true;
}

/** Reads the parentheses after `url`, unless what they hold is no bare URL and must be an expression. */
export function tryUnquotedUrl(s: Scanner, parts: Interpolants): boolean {
  if (s.peek() !== Char.OPEN_PAREN || Char.isQuote(s.peek(1))) return false;
  const found = s.attempt(readUnquotedUrl);
  if (found instanceof Failure) return false;
  for (const part of found) parts.push(part);
  return true;
}

function readUnquotedUrl(s: Scanner): Interpolant[] {
  const parts: Interpolant[] = [];
  s.punctuation();
  skipWhitespace(s, true);
  for (;;) {
    if (s.peek() === Char.BACKSLASH) {
      s.pos = escapeEnd(s, s.pos);
    } else if (atInterpolant(s)) {
      s.emit(TokenKind.text);
      parts.push(readInterpolant(s));
    } else if (isUrlChar(s.peek())) {
      s.pos++;
    } else {
      break;
    }
  }
  s.emit(TokenKind.text);
  skipWhitespace(s, true);
  s.expect(Char.CLOSE_PAREN);
  return parts;
}

function isUrlChar(char: number): boolean {
  if (char >= Char.STAR) return char <= Char.TILDE || char >= Char.FIRST_NON_ASCII;
  return char === Char.BANG || char === Char.HASH || char === Char.PERCENT || char === Char.AMPERSAND;
}
