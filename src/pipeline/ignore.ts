// `// sasslift-ignore [ids]` for the next line, and `// sasslift-ignore-file [ids]`.
import { lineStart, nextLineStart } from '../print/lines.js';
import type { Notice, Project, Source } from '../project/types.js';
import type { Span } from '../syntax/nodes.js';

/** Without ids it covers every id. Whatever follows `--` is for people. */
const DIRECTIVE = /^\/[/*]+\s*sasslift-ignore(?<file>-file)?(?![\w-])(?<ids>[^]*?)(?:\s--|\*\/|$)/;
const WHOLE_FILE = -1;

/** The lists of ids that apply, by the offset of a line. */
type Directives = Map<number, string[][]>;

const known = new WeakMap<Source, Directives>();

function commentsIn(source: Source): (Span & { ids: string[]; coversFile: boolean })[] {
  if (!source.text.includes('sasslift-ignore')) return [];
  return [...source.tree.tokens].flatMap(({ kind, start, end }) => {
    const groups = kind === 'comment' && DIRECTIVE.exec(source.text.slice(start, end))?.groups;
    return groups ? { start, end, ids: groups.ids!.match(/[\w-]+/g) ?? [], coversFile: Boolean(groups.file) } : [];
  });
}

function readDirectives(source: Source): Directives {
  const directives: Directives = new Map();
  for (const { start, end, ids, coversFile } of commentsIn(source)) {
    const line = coversFile ? WHOLE_FILE : nextLineStart(source.text, end);
    // Directives that are stacked all apply to the line below the last.
    const stacked = directives.get(lineStart(source.text, start)) ?? [];
    directives.set(line, [...(directives.get(line) ?? []), ...stacked, ids]);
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

/** A comment that names no id at all ignores nothing, which its writer cannot have meant. */
export function idleIgnores(project: Project, sources: readonly Source[], knownIds: readonly string[]): Notice[] {
  return sources.flatMap((source) =>
    commentsIn(source)
      .filter(({ ids }) => ids.length > 0 && !ids.some((id) => knownIds.includes(id)))
      .map((comment) => ({
        message: `This ignores nothing, since there is no deprecation "${comment.ids[0]}". A reason goes after " -- ".`,
        location: project.locate(source.id, comment),
        blocking: false,
      })),
  );
}
