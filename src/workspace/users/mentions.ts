// Where text that is not a stylesheet names one, or loads one as Sass would.
import path from 'node:path';
import type { Span } from '../../syntax/nodes.js';
import { withWildcards } from '../wildcards.js';

export interface Mention extends Span {
  kind: 'import' | 'use' | 'name';
  /** The URL or the path, with `*` for what the program fills in. */
  name: string;
}

const LOAD = /@(import|use|forward)[ \t]+(?=\S)/g;
/** A URL in quotes, which may be escaped, or one that is added to the string which the quote ends. */
const QUOTED_URL =
  /\s*\\?(["'])(?:\s*["'`]\s*[+.,]|((?:[$#]?\{[^}\n]*\}+|[^"'`\\\n])*))\\?(\1\s*,|["'`]\s*[+.]\s*[\w$])?/y;
const BARE_URL = /([\w./~-]+)(?=[ \t]*(?:\r?\n|\\n|["'`]))/y;
const EXTENSION = /\.s[ac]ss(?![\w-]|\.\w)/g;
const PATH_BEFORE = /(?:\$?\{\{?[^{}]*\}\}?|\$\([^()]*\)|[\p{L}\p{N}_@~$%*+./\\-])+$/u;
const LONGEST_PATH = 200;

/** Each runs from its opening to its end. What code samples show, no build compiles. */
const INERT =
  /<!--[^]*?-->|^[ \t]*\/\*[^]*?\*\/|\{#[^]*?#\}|<(pre|code)\b[^]*?<\/\1>|\{%-?\s*(comment|highlight)\b[^]*?end\2/gm;
const STYLE_ELEMENT = /<style\b[^]*?<\/style>/g;
/** By its attributes, or because a template may compile what it holds. */
const MAY_BE_SASS = /^[^>]*s[ac]ss|\{%|<%|<\?/;
const AFTER_COMMENT_SIGN = /^\s*(?:\*\s|;|@?rem\s)|(?:^|\s)(?:\/\/|#(?:\s|#|$)|\/\*\s(?!.*\*\/))|^\s*#(?![{!])/i;
const COMMAND = /\b(?:s[ac]ssc?|cat|cp|sed|np[xm]|yarn|node|python3?)\s/;
const WORDS_BEFORE = /(?<!\bfor \w*)[A-Za-z]{2,} (?!import|require)[a-z]{2,} [`"']?$/;
const WORDS_AFTER = /^[`"']? [a-z]{2,} [a-z]{2,} [a-z]/;
const SCRIPTS = /"scripts"\s*:\s*\{(?:"(?:[^"\\]|\\.)*"|[^"}])*\}/g;

/** `blocks` are the parts of the file that are sources of their own. */
export function mentionsIn(text: string, file: string, blocks: readonly Span[] = []): Mention[] {
  const spansOf = (pattern: RegExp): Span[] =>
    [...text.matchAll(pattern)].map(({ 0: whole, index }) => ({ start: index, end: index + whole.length }));
  const loads = loadsIn(text);
  const names = namesIn(text).filter((name) => !isIn(loads, name) && !isProse(text, name));

  // In CSS, an `@import` reaches Sass only by its extension, and compiles it by itself.
  const css = spansOf(STYLE_ELEMENT).filter(({ start, end }) => !MAY_BE_SASS.test(text.slice(start, end)));
  const asMeant = loads.flatMap((load): Mention[] => {
    if (!isIn(css, load)) return [load];
    return /\.s[ac]ss$/.test(load.name) ? [{ ...load, kind: 'name' }] : [];
  });
  if (asMeant.length + names.length === 0) return [];

  const inert = [...blocks, ...spansOf(INERT)];
  // The rest of a manifest says what is published or linted.
  const active = path.basename(file) === 'package.json' ? spansOf(SCRIPTS) : [{ start: 0, end: text.length }];
  return [...asMeant, ...names].filter(
    (one) => isIn(active, one) && !isIn(inert, one) && !isCommentedOut(text, one.start),
  );
}

const isIn = (spans: readonly Span[], { start: at }: Span): boolean =>
  spans.some(({ start, end }) => start <= at && at < end);

function loadsIn(text: string): Mention[] {
  const loads: Mention[] = [];
  for (const { 0: keyword, 1: rule, index } of text.matchAll(LOAD)) {
    const kind = rule === 'import' ? 'import' : 'use';
    QUOTED_URL.lastIndex = BARE_URL.lastIndex = index + keyword.length;
    const bare = /sass/i.test(text) && BARE_URL.exec(text);
    if (bare) loads.push({ kind, name: bare[1]!, start: index, end: BARE_URL.lastIndex });
    for (let match; (match = QUOTED_URL.exec(text));) {
      const [, , url = '*', follower = ''] = match;
      const goesOn = follower.endsWith(',');
      const name = withWildcards(url) + (follower && !goesOn ? '*' : '');
      loads.push({ kind, name: name || '*', start: index, end: QUOTED_URL.lastIndex });
      if (!goesOn) break;
    }
  }
  return loads.filter(({ name }) => !/^sass:|\/\/|\.(?:p?css|less|styl|[cm]?[jt]sx?)$/.test(name));
}

function namesIn(text: string): Mention[] {
  return [...text.matchAll(EXTENSION)].flatMap(({ 0: extension, index }): Mention[] => {
    const stem = PATH_BEFORE.exec(text.slice(Math.max(0, index - LONGEST_PATH), index))?.[0];
    if (!stem || stem.startsWith('//')) return [];
    const name = withWildcards(stem.replace(/\\+/g, '/')) + extension;
    return [{ kind: 'name', name, start: index - stem.length, end: index + extension.length }];
  });
}

export function lineAround(text: string, { start, end }: Span): { before: string; after: string } {
  const before = text.slice(Math.max(0, start - LONGEST_PATH), start);
  return {
    before: before.slice(before.lastIndexOf('\n') + 1),
    after: text.slice(end, end + LONGEST_PATH).split('\n')[0]!,
  };
}

function isCommentedOut(text: string, start: number): boolean {
  const above = text.lastIndexOf('\n', text.lastIndexOf('\n', start) - 1);
  const isIgnored = text.slice(Math.max(0, above), start).includes('sasslift-ignore');
  return isIgnored || AFTER_COMMENT_SIGN.test(lineAround(text, { start, end: start }).before);
}

/** Whether the name stands in a sentence. */
function isProse(text: string, name: Mention): boolean {
  const { before, after } = lineAround(text, name);
  if (COMMAND.test(before)) return false;
  return WORDS_BEFORE.test(before) || WORDS_AFTER.test(after);
}
