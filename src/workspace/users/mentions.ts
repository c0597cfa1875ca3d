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
const STYLE_ELEMENT = /<style\b[^>]*>([^]*?)<\/style>/g;
const AFTER_COMMENT_SIGN = /^\s*(?:\*\s|;|@?rem\s)|(?:^|\s)(?:\/\/|#(?:\s|#|$)|\/\*\s(?!.*\*\/))|^\s*#(?![{!])/i;
const COMMAND = /\b(?:s[ac]ssc?|cat|cp)\s/;
const SCRIPTS = /"scripts"\s*:\s*\{(?:"(?:[^"\\]|\\.)*"|[^"}])*\}/g;

export function mentionsIn(text: string, file: string): Mention[] {
  const inert = [...text.matchAll(INERT)];
  // A Sass block is a source of its own, and any other has the `@import` of CSS.
  const styles = [...text.matchAll(STYLE_ELEMENT)].filter(([, body]) => !/\{%|\{\{|<%|<\?/.test(body!));
  const isIn = (ranges: RegExpExecArray[], at: number): boolean =>
    ranges.some(({ 0: whole, index }) => index <= at && at < index + whole.length);

  // The rest of a manifest says what is published or linted.
  const scripts = path.basename(file) === 'package.json' ? [...text.matchAll(SCRIPTS)] : undefined;
  const counts = ({ start }: Mention): boolean =>
    !isIn(inert, start) && !isIn(styles, start) && !isCommentedOut(text, start) && (!scripts || isIn(scripts, start));

  const loads = loadsIn(text);
  const isInLoad = (name: Mention): boolean => loads.some(({ start, end }) => start <= name.start && name.start < end);
  return [...loads, ...namesIn(text).filter((name) => !isInLoad(name) && !isProse(text, name))].filter(counts);
}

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
  return (
    (/[A-Za-z]{2,} [a-z]{2,} [`"']?$/.test(before) && !/\b(?:import|open|require|for \w+ in) [`"']?$/.test(before)) ||
    /^[`"']? [a-z]{2,} [a-z]{2,} [a-z]/.test(after)
  );
}
