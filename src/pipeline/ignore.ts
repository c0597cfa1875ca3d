// `// sasslift-ignore [ids]` for the next line, and `// sasslift-ignore-file [ids]`.
import { lineStart, nextLineStart } from '../print/lines.js';
import type { Source } from '../project/types.js';

/** Without ids it covers every id. Whatever follows `--` is for people. */
const DIRECTIVE = /^\/[/*]+\s*sasslift-ignore(?<file>-file)?(?![\w-])(?<ids>[^]*?)(?:\s--|\*\/|$)/;
const WHOLE_FILE = -1;

/** The lists of ids that apply, by the offset of a line. */
type Directives = Map<number, string[][]>;

const known = new WeakMap<Source, Directives>();

function readDirectives(source: Source): Directives {
  const directives: Directives = new Map();
  if (!source.text.includes('sasslift-ignore')) return directives;
  for (const { kind, start, end } of source.tree.tokens) {
    const groups = kind === 'comment' && DIRECTIVE.exec(source.text.slice(start, end))?.groups;
    if (!groups) continue;
    const line = groups.file ? WHOLE_FILE : nextLineStart(source.text, end);
    // Directives that are stacked all apply to the line below the last.
    const stacked = directives.get(lineStart(source.text, start)) ?? [];
    directives.set(line, [...(directives.get(line) ?? []), ...stacked, groups.ids!.match(/[\w-]+/g) ?? []]);
  }
  return directives;
}

export function isIgnored(source: Source, id: string, offset: number): boolean {
  let directives = known.get(source);
  if (!directives) known.set(source, (directives = readDirectives(source)));
  if (directives.size === 0) return false;
  return [WHOLE_FILE, lineStart(source.text, offset)].some((line) =>
    directives.get(line)?.some((ids) => ids.length === 0 || ids.includes(id)),
  );
}
