// An imported file sees the namespaces of an injected `@use "sass:math"`. As a module it needs a rule of its own.
import { isModuleRule, loadedBy, mentionedIn } from '../../src/analysis/member-names.js';
import { addTo, distinctBy } from '../../src/collections.js';
import type { Edit } from '../../src/print/edits.js';
import { styleOf } from '../../src/print/style.js';
import { loadGraph } from '../../src/project/load-graph.js';
import type { Changes, Entry, Project, Source } from '../../src/project/types.js';
import type { Stylesheet, UseRule } from '../../src/syntax/nodes.js';
import { insertLines } from './insert-lines.js';
import type { Reach } from './reach.js';

const usesIn = (tree: Stylesheet): UseRule[] => tree.children.filter((node) => node.kind === 'UseRule');

/** Gives the rule to the files that mention its namespace, so that the entry points need not carry it for them. */
export function declareBuiltIns(project: Project, reaches: readonly Reach[]): Changes {
  const wanted = new Map<Source, Set<string>>();
  const entryIds = new Set(project.entries.map(({ id }) => id));
  for (const { injection, effect, entries } of reaches) {
    const uses = usesIn(effect.tree!);
    // A file with a `@use` no longer sees any module of the file that imports it.
    if (uses.length === 0 || uses.some(({ url, namespace }) => !url.value.startsWith('sass:') || !namespace)) continue;
    const pasted = injection.resources.map((file) => project.source(file));
    const loaded = entries.flatMap((entry) =>
      [...pasted, ...loadGraph(project).closureOf(entry)].map((source) => ({ source, entry })),
    );
    for (const { source, entry } of distinctBy(loaded, (one) => one.source.id)) {
      if (!source.editable || entryIds.has(source.id) || !canDoWithout(project, source, entry, uses)) continue;
      for (const { url, namespace } of uses.filter((use) => lacks(source.tree, use.namespace!))) {
        const { quote, semicolon } = styleOf(source.tree);
        const as = url.value === `sass:${namespace}` ? '' : ` as ${namespace}`;
        addTo(wanted, source, `@use ${quote}${url.value}${quote}${as}${semicolon}`);
      }
    }
  }
  const edits = [...wanted].map(([{ id, tree }, lines]): [string, Edit[]] => [
    id,
    [insertLines(tree, [...lines], styleOf(tree), tree.children.findLast(isModuleRule), false)],
  ]);
  return { edits: new Map(edits), created: new Map() };
}

function lacks(tree: Stylesheet, namespace: string): boolean {
  return mentionedIn(tree).has(`${namespace}.`) && !usesIn(tree).some((use) => use.namespace === namespace);
}

/** Whether the file, and all that it loads, can do without the namespaces of whoever imports it. */
function canDoWithout(project: Project, source: Source, entry: Entry, uses: readonly UseRule[]): boolean {
  return [source, ...loadedBy(project, source.tree, source.id, entry)].every(({ tree, editable }) =>
    [...mentionedIn(tree)]
      .filter((name) => name.endsWith('.') && lacks(tree, name.slice(0, -1)))
      .every((name) => editable && uses.some(({ namespace }) => `${namespace}.` === name)),
  );
}
