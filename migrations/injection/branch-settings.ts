// A default that only some branches of a template override needs the same `with` in all of them. So the variable is
// first set to `null`, which leaves a default in force.
import { groupBy } from '../../src/collections.js';
import { type Edit, insert } from '../../src/print/edits.js';
import { styleOf } from '../../src/print/style.js';
import { loadGraph } from '../../src/project/load-graph.js';
import { hasTags } from '../../src/project/templates/reconcile.js';
import type { Project, Source } from '../../src/project/types.js';
import type { VariableDeclaration } from '../../src/syntax/nodes.js';

const isVariable = (node: { kind: string }): node is VariableDeclaration => node.kind === 'VariableDeclaration';

/** The names of those above the last import. */
function settingsIn({ tree: { children } }: Source): string[] {
  const lastImport = children.findLastIndex(({ kind }) => kind === 'ImportRule');
  return children
    .slice(0, Math.max(0, lastImport))
    .filter(isVariable)
    .map(({ name }) => name.key);
}

/** By the id of each rendering. */
export function nullsForBranches(project: Project): [string, Edit][] {
  const entries = project.entries.filter(({ id }) => hasTags(project.source(id)) && project.source(id).editable);
  return [...groupBy(entries, ({ id }) => project.source(id).path).values()].flatMap((siblings) => {
    const sources = [...new Set(siblings.map(({ id }) => project.source(id)))];
    const loaded = [...new Set(siblings.flatMap((entry) => loadGraph(project).closureOf(entry)))];
    const others = loaded.filter((source) => !sources.includes(source));
    const variables = others.flatMap(({ tree }) => tree.children.filter(isVariable));
    const defaults = new Set(
      variables.flatMap(({ name, flags }) => (flags.some((one) => one.name === 'default') ? name.key : [])),
    );
    const isTested = (name: string): boolean =>
      others.some(({ text }) => new RegExp(`exists\\(\\s*["']?${name}\\b`).test(text));
    const settings = sources.map(settingsIn);
    const names = [...new Set(settings.flat())].filter(
      (name) => defaults.has(name) && !settings.every((own) => own.includes(name)) && !isTested(name),
    );
    return sources.flatMap(({ id, tree }): [string, Edit][] => {
      const top = tree.children.find((node) => isVariable(node) || node.kind === 'ImportRule');
      const { newline, semicolon } = styleOf(tree);
      const lines = names.map((name) => `$${name}: null${semicolon}${newline}`).join('');
      return top && lines ? [[id, insert(top.start, lines)]] : [];
    });
  });
}
