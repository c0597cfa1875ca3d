// A pasted file that a script imports has two parts to play: every stylesheet loads it, and it prints all that is pasted.
import path from 'node:path';
import { loadedBy, mayEmitCss } from '../../src/analysis/member-names.js';
import { append } from '../../src/collections.js';
import { type Edit, replace } from '../../src/print/edits.js';
import { styleOf } from '../../src/print/style.js';
import { loadGraph } from '../../src/project/load-graph.js';
import { freePartial, stemOf } from '../../src/project/names.js';
import type { Changes, Entry, Project, StructuralChange } from '../../src/project/types.js';
import type { Reach } from './reach.js';

interface Split {
  changes: Changes;
  /** From each such file to the partial that has its code. */
  moved: Map<string, string>;
  structural: StructuralChange[];
}

/** Where the other pasted files print CSS, moves the code of such a file to a partial, which all can load. */
export function splitPastedEntries(project: Project, reaches: readonly Reach[]): Split {
  const graph = loadGraph(project);
  const [edits, created, moved] = [new Map<string, Edit[]>(), new Map<string, string>(), new Map<string, string>()];
  const emitsCss = (file: string, entry: Entry): boolean =>
    [project.source(file), ...loadedBy(project, project.source(file).tree, file, entry)].some(({ tree }) =>
      mayEmitCss(tree),
    );
  for (const { injection, entries } of reaches) {
    for (const entry of entries.filter(({ id }) => injection.resources.includes(id))) {
      const { id, editable, syntax, text, tree } = project.source(entry.id);
      if (!editable || moved.has(id) || !injection.resources.some((file) => file !== id && emitsCss(file, entry)))
        continue;
      const partial = freePartial(path.dirname(id), `${stemOf(id)}-shared`, syntax, (file) => project.exists(file));
      const { quote, semicolon, newline } = styleOf(tree);
      const rule = `@import ${quote}${project.urlFor(partial, id, entry)}${quote}${semicolon}${newline}`;
      moved.set(id, partial);
      created.set(partial, text);
      edits.set(id, [replace({ start: 0, end: text.length }, rule)]);
    }
  }

  const pasted = reaches.flatMap(({ injection }) => injection.resources.map((file) => project.source(file)));
  for (const { id, editable } of moved.size > 0 ? new Set([...graph.sources, ...pasted]) : []) {
    const entry = graph.firstEntryOf(id) ?? reaches[0]!.entries[0]!;
    for (const { node, target } of editable ? graph.loadsOf(id, entry) : []) {
      const partial = moved.get(target ?? '');
      if (partial === undefined || node.kind !== 'SassImport') continue;
      const { quote } = node.url;
      append(edits, moved.get(id) ?? id, replace(node.url, quote + project.urlFor(partial, id, entry) + quote));
    }
  }
  const structural = [...moved].map(([id, file]): StructuralChange => {
    const reason = `Holds the code of ${path.basename(id)}, which a script imports and which must go on printing the other injected files' CSS.`;
    return { kind: 'new-file', file, reason };
  });
  return { changes: { edits, created }, moved, structural };
}
