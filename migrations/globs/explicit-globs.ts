import { type Edit, remove, replace } from '../../src/print/edits.js';
import { indentationAt, withOwnLines } from '../../src/print/lines.js';
import { styleOf } from '../../src/print/style.js';
import type { ImportRule, Node } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import { loadGraph } from '../../src/project/load-graph.js';
import { loadNodesOf } from '../../src/project/load-nodes.js';
import { isGlob } from '../../src/project/resolve/glob-imports.js';
import type { Changes, Project, Source, StructuralChange } from '../../src/project/types.js';

/** Replaces each glob import by one `@import` for each match, in the same order. */
export function spellOutGlobs(project: Project): { changes: Changes; structural: StructuralChange[] } {
  const graph = loadGraph(project);
  const edits = new Map<string, Edit[]>();
  const structural: StructuralChange[] = [];
  for (const source of graph.sources.filter(({ editable }) => editable)) {
    const matches = new Map<Node, string[]>();
    for (const { node, url, target } of graph.loadsOf(source.id)) {
      if (!isGlob(url) || target === undefined || !project.source(target).virtual) continue;
      matches.set(
        node,
        loadNodesOf(project.source(target).tree).map((load) => load.url),
      );
      const reason = `The files that "${url}" matches are now loaded one by one, because modules have no globs.`;
      structural.push({ kind: 'build', file: source.path, reason });
    }
    if (matches.size === 0) continue;

    const sourceEdits: Edit[] = [];
    walk(source.tree, (node) => {
      if (node.kind !== 'ImportRule' || !node.imports.some((one) => matches.has(one))) return;
      sourceEdits.push(spelledOut(source, node, matches));
    });
    edits.set(source.id, sourceEdits);
  }
  return { changes: { edits, created: new Map() }, structural };
}

function spelledOut({ text, tree }: Source, rule: ImportRule, matches: ReadonlyMap<Node, string[]>): Edit {
  const { quote, newline, semicolon } = styleOf(tree);
  const lineBreak = newline + indentationAt(text, rule.start);
  const statements = rule.imports.flatMap((one, index) => {
    const gap = text.slice(rule.imports[index - 1]?.end ?? rule.start + '@import'.length, one.start);
    const comment = gap.replace(/^\s*,|,\s*$/, '').trim();
    const urls = matches.get(one)?.map((url) => quote + url + quote) ?? [text.slice(one.start, one.end)];
    return [...(comment ? [comment] : []), ...urls.map((url) => `@import ${url}${semicolon}`)];
  });
  return statements.length > 0 ? replace(rule, statements.join(lineBreak)) : remove(withOwnLines(text, rule));
}
