// Identifiers without interpolation, and the escapes in them.
import type { Name, Variable } from '../nodes.js';
import { TokenKind } from '../tokens.js';
import * as Char from './chars.js';
import type { Scanner } from './scanner.js';

const MAX_HEX_DIGITS = 6;
const MAX_CODE_POINT = 0x10ffff;
const ESCAPE = /\\(?:([\da-f]{1,6})[ \t\n\r\f]?|\r\n|[\n\r\f]|([^]))/gi;

/** Resolves CSS escapes. An escaped line end, which only a string can hold, stands for nothing. */
export function unescape(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (_, hex: string | undefined, char: string | undefined) => {
    if (hex === undefined) return char ?? '';
    const code = parseInt(hex, 16);
    const isSurrogate = code >= 0xd800 && code <= 0xdfff;
    return code === 0 || isSurrogate || code > MAX_CODE_POINT ? '\uFFFD' : String.fromCodePoint(code);
  });
}

/** The end of the escape whose backslash is at `offset`. */
export function escapeEnd(s: Scanner, offset: number): number {
  const first = offset + 1;
  if (s.charAt(first) === Char.END || Char.isNewline(s.charAt(first))) {
    s.fail('Expected a character to escape after the backslash.', offset);
  }
  let end = first;
  while (end < first + MAX_HEX_DIGITS && Char.isHex(s.charAt(end))) end++;
  if (end === first) return first + 1;
  // Dart Sass lets an escape swallow even the end of an indented line. LibSass did not, and no author means it.
  return (s.indented ? Char.isBlank : Char.isWhitespace)(s.charAt(end)) ? end + 1 : end;
}

/** The end of the run of name characters and escapes at `offset`. */
export function nameEnd(s: Scanner, offset: number): number {
  for (;;) {
    const char = s.charAt(offset);
    if (Char.isName(char)) offset++;
    else if (char === Char.BACKSLASH) offset = escapeEnd(s, offset);
    else return offset;
  }
}

export function atIdentifier(s: Scanner, ahead = 0): boolean {
  let char = s.peek(ahead);
  if (char === Char.MINUS) char = s.peek(ahead + 1);
  return Char.isNameStart(char) || char === Char.BACKSLASH || char === Char.MINUS;
}

/** Reads an identifier, and returns it as written. */
export function readIdentifier(s: Scanner, what = 'a name'): string {
  if (!atIdentifier(s)) s.expected(what);
  const start = s.pos;
  s.pos = nameEnd(s, start);
  s.emit(TokenKind.word);
  return s.text.slice(start, s.pos);
}

export function namespaceOf(text: string, start: number): Name {
  return { start, end: start + text.length, text, key: unescape(text) };
}

export function memberOf(text: string, start: number): Name {
  const key = unescape(text);
  return { start, end: start + text.length, text, key: key.includes('_') ? key.replaceAll('_', '-') : key };
}

export function readNamespace(s: Scanner): Name {
  const start = s.pos;
  return namespaceOf(readIdentifier(s, 'a namespace'), start);
}

export function readName(s: Scanner, what?: string): Name {
  const start = s.pos;
  return memberOf(readIdentifier(s, what), start);
}

export function readVariableName(s: Scanner): Name {
  if (!s.eat(Char.DOLLAR)) s.expected('a variable');
  return readName(s, 'a variable name');
}

export function readVariable(s: Scanner, namespace: Name | undefined): Variable {
  const start = namespace?.start ?? s.pos;
  s.requireSass('Sass variables');
  const name = readVariableName(s);
  return { kind: 'Variable', start, end: s.pos, namespace, name };
}

/** Passes on a name that follows a namespace, unless it is private. */
export function requirePublic(s: Scanner, name: Name): Name {
  if (name.key.startsWith('-')) s.fail(`${name.text} is private, so no other module can use it.`, name.start);
  return name;
}

/** Whether the identifier here is `keyword`, which must be in lower case. Like Sass, this ignores case. */
export function atKeyword(s: Scanner, keyword: string): boolean {
  const first = s.peek();
  if (Char.lower(first) !== keyword.charCodeAt(0) && first !== Char.BACKSLASH) return false;
  return unescape(s.text.slice(s.pos, nameEnd(s, s.pos))).toLowerCase() === keyword;
}

export function eatKeyword(s: Scanner, keyword: string): boolean {
  if (!atKeyword(s, keyword)) return false;
  readIdentifier(s);
  return true;
}

export function expectKeyword(s: Scanner, keyword: string): void {
  if (!eatKeyword(s, keyword)) s.expected(`"${keyword}"`);
}

/** `-webkit-calc` gives `calc`. */
export function withoutVendorPrefix(name: string): string {
  if (name[0] !== '-' || name[1] === '-') return name;
  const dash = name.indexOf('-', 2);
  return dash < 0 ? name : name.slice(dash + 1);
}
