// `@import`, and which of its arguments load Sass.
import type { CssImport, ImportRule, SassImport, Url } from '../nodes.js';
import { TokenKind } from '../tokens.js';
import { endStatement } from './blocks.js';
import { readIdentifierOperand } from './calls.js';
import * as Char from './chars.js';
import type { Context } from './context.js';
import { atKeyword, nameEnd } from './identifiers.js';
import { atInterpolatedIdentifier } from './lookahead.js';
import { readMediaQueries } from './media.js';
import { readRawArguments } from './raw-text.js';
import type { Scanner } from './scanner.js';
import { type Parts, readInterpolatedIdentifier, readQuotedUrl } from './strings.js';
import { readImportSupports } from './supports.js';
import { atLineEnd, skipInline } from './trivia.js';

const REMOTE_PREFIXES = ['//', 'http://', 'https://'];
const SHORTEST_CSS_URL = 'a.css'.length;

export function readImport(s: Scanner, context: Context, start: number): ImportRule {
  const imports: ImportRule['imports'] = [];
  do {
    skipInline(s);
    const one = readOneImport(s);
    if (one.kind === 'SassImport' && (context.inMixin || context.inControlFlow)) {
      s.fail('A Sass file cannot be imported in a mixin, or in @if, @each, @for or @while.', start);
    }
    imports.push(one);
  } while (s.eat(Char.COMMA));
  return { kind: 'ImportRule', start, end: endStatement(s), imports };
}

function readOneImport(s: Scanner): SassImport | CssImport {
  const start = s.pos;
  const parts: Parts = [];
  let url: Url | undefined;
  if (atKeyword(s, 'url') && s.charAt(nameEnd(s, start)) === Char.OPEN_PAREN) {
    const call = readIdentifierOperand(s);
    if (call.kind === 'String') parts.push(...call.parts);
    else parts.push(call);
  } else {
    url = s.indented && !Char.isQuote(s.peek()) ? readUnquotedUrl(s) : readQuotedUrl(s);
  }
  readModifiers(s, parts);
  const end = s.contentEnd;
  if (url?.end === end && !s.plainCss && !isCssUrl(url.value)) return { kind: 'SassImport', start, end, url };
  return { kind: 'CssImport', start, end, parts };
}

function isCssUrl(url: string): boolean {
  if (url.length < SHORTEST_CSS_URL) return false;
  return url.endsWith('.css') || REMOTE_PREFIXES.some((prefix) => url.startsWith(prefix));
}

function readUnquotedUrl(s: Scanner): Url {
  const start = s.pos;
  while (!atLineEnd(s) && s.peek() !== Char.COMMA && s.peek() !== Char.SEMICOLON) s.pos++;
  if (s.pos === start) s.expected('a URL');
  while (Char.isBlank(s.peek(-1))) s.pos--;
  s.emit(TokenKind.text);
  return { start, end: s.pos, value: s.text.slice(start, s.pos), quote: '' };
}

/** `layer(a)`, `supports(…)` and media queries, which take in every comma after them. */
function readModifiers(s: Scanner, parts: Parts): void {
  for (skipInline(s); atInterpolatedIdentifier(s); skipInline(s)) {
    const name = readInterpolatedIdentifier(s, parts)?.toLowerCase();
    if (name === 'and' || !s.eat(Char.OPEN_PAREN)) {
      skipInline(s);
      if (s.eat(Char.COMMA)) return readMediaQueries(s, parts);
    } else if (name === 'supports') {
      readImportSupports(s, parts);
      s.expect(Char.CLOSE_PAREN);
    } else {
      readRawArguments(s, parts);
    }
  }
  if (s.peek() === Char.OPEN_PAREN) readMediaQueries(s, parts);
}
