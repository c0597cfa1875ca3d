// A quick look at what a stylesheet loads, for files that may be no part of the run or may not parse.
import type { Syntax } from '../syntax/nodes.js';
import type { LoadKind } from '../project/types.js';

export interface ScannedLoad {
  url: string;
  kind: LoadKind;
}

const STRING = String.raw`"(?:[^"\\\r\n]|\\[^])*"|'(?:[^'\\\r\n]|\\[^])*'`;
const KEYWORD = String.raw`@(import|use|forward)(?![\w-])|(load[-_]css)\(\s*(?:\$url\s*:)?`;
const INERT = String.raw`${STRING}|url\([^)"'\s]*\)`;
// In the indented syntax a comment runs on over the lines indented below it.
const INDENTED_COMMENT = String.raw`^(?<indent>[ \t]*)/[/*].*(?:\s*[\r\n]\k<indent>[ \t].*)*`;
const TOKENS = {
  scss: new RegExp(String.raw`${KEYWORD}|${INERT}|//.*|/\*[^]*?(?:\*/|$)`, 'g'),
  indented: new RegExp(String.raw`${KEYWORD}|${INDENTED_COMMENT}|${INERT}|//.*|/\*.*?\*/`, 'gm'),
};
const GAP = String.raw`(?:\s|/\*[^]*?\*/|//.*)*`;
// Not `(…|$)?`, since an optional group never captures the empty text at the end.
const ARGUMENTS = {
  scss: new RegExp(String.raw`${GAP}(${STRING}|url\([^)]*\))${GAP}(?:([,;}]|$)|)`, 'y'),
  indented: new RegExp(String.raw`\s*(${STRING}|[^\s,;"']+)[ \t]*(?:([,;\r\n]|/[/*]|$)|)`, 'y'),
};

export function scanLoads(text: string, syntax: Syntax): ScannedLoad[] {
  if (syntax === 'css') return [];
  const loads: ScannedLoad[] = [];
  const argument = ARGUMENTS[syntax];
  for (const { 0: token, 1: rule, 2: mixin, index } of text.matchAll(TOKENS[syntax])) {
    if (!rule && !mixin) continue;
    argument.lastIndex = index + token.length;
    for (let match; (match = argument.exec(text));) {
      const [, written = '', follower] = match;
      const url = written.replace(/^(["'])(.*)\1$/s, '$2').replace(/\\(\W)/g, '$1');
      if (rule !== 'import') loads.push({ url, kind: 'use' });
      else if (follower !== undefined && !isPlainCss(url)) loads.push({ url, kind: 'import' });
      if (rule !== 'import' || follower !== ',') break;
    }
  }
  return loads.filter(({ url }) => !url.startsWith('sass:'));
}

const isPlainCss = (url: string): boolean => /^(?:url\(|(?:https?:)?\/\/)|\.css$/.test(url);
