// Finds the URLs of loads without parsing. It may take text in a comment for one, and may miss one.
import type { LoadKind } from '../project/types.js';
import type { Span, Syntax } from '../syntax/nodes.js';

/** The span has no quotes. */
export interface WrittenUrl extends Span {
  url: string;
  kind: LoadKind;
  /** Whether Sass takes a namespace from it. */
  givesNamespace: boolean;
}

const RULE = /@(import|use|forward)\s*(?=["'\w.~/@])|\bmeta\.load-css\(\s*(?:\$url:\s*)?/g;
const QUOTED = /(?:"([^"\\#%?\n]+)"|'([^'\\#%?\n]+)')/y;
const BARE = /([\w.~@/-]+)/y;
/** After anything else, such as a media query, the import is plain CSS. */
const IMPORT_END: Record<Syntax, RegExp> = {
  scss: /\s*(?:(,)\s*|[;}]|$)/y,
  indented: /[ \t]*(?:(,)[ \t]*|[;\r\n]|\/\/|$)/y,
  css: /(?!)/y,
};
const PLAIN_CSS = /^(?:https?:)?\/\/|\.css$/;
const ARGUMENT_END = /\s*[,)]/y;
const AS = /\s+as\s/y;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

export function writtenUrls(text: string, syntax: Syntax): WrittenUrl[] {
  const found: WrittenUrl[] = [];
  for (const { 0: head, 1: rule, index } of syntax === 'css' ? [] : text.matchAll(RULE)) {
    for (let offset = index + head.length; ;) {
      const quoted = matchAt(QUOTED, text, offset);
      const match = quoted ?? (rule === 'import' && syntax === 'indented' ? matchAt(BARE, text, offset) : null);
      if (!match) break;
      const url = match[1] ?? match[2]!;
      const start = offset + (quoted ? 1 : 0);
      const place = { url, start, end: start + url.length };
      offset += match[0].length;
      if (rule !== 'import') {
        const givesNamespace = rule === 'use' && !matchAt(AS, text, offset);
        const isWhole = rule !== undefined || matchAt(ARGUMENT_END, text, offset);
        if (isWhole && !url.startsWith('sass:')) found.push({ ...place, kind: 'use', givesNamespace });
        break;
      }
      const end = matchAt(IMPORT_END[syntax], text, offset);
      if (end && !PLAIN_CSS.test(url)) found.push({ ...place, kind: 'import', givesNamespace: false });
      if (!end?.[1]) break;
      offset += end[0].length;
    }
  }
  return found;
}
