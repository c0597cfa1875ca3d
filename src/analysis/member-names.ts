// A rough view, by name alone, of what stylesheets declare and mention. It errs towards "needed".
import type { Node, Statement, Stylesheet, Url } from '../syntax/nodes.js';
import { walk } from '../syntax/walk.js';
import { loadGraph, targetsOf } from '../project/load-graph.js';
import { loadNodesOf } from '../project/load-nodes.js';
import { reach } from '../collections.js';
import type { Entry, LoadKind, Project, Source } from '../project/types.js';

export interface Load {
  url: Url;
  kind: LoadKind;
}

export function loadsIn(root: Node): Load[] {
  const loads: Load[] = [];
  walk(root, (node) => {
    if (node.kind === 'SassImport') loads.push({ url: node.url, kind: 'import' });
    else if (node.kind === 'UseRule' || node.kind === 'ForwardRule') loads.push({ url: node.url, kind: 'use' });
  });
  return loads;
}

/** A fact about a tree, worked out once however many entry points share it. */
function perTree<Fact>(compute: (tree: Stylesheet) => Fact): (tree: Stylesheet) => Fact {
  const facts = new WeakMap<Stylesheet, Fact>();
  return (tree) => {
    if (!facts.has(tree)) facts.set(tree, compute(tree));
    return facts.get(tree)!;
  };
}

/** The sources that `tree` loads when it stands in the source `from`, and all that they load. */
export function loadedBy(project: Project, tree: Stylesheet, from: string, entry: Entry): Source[] {
  const graph = loadGraph(project);
  const starts = loadNodesOf(tree).flatMap(({ url, kind }) => project.resolve(url, from, kind, entry) ?? []);
  return [...reach(starts, (id) => targetsOf(graph.loadsOf(id, entry)))].map((id) => project.source(id));
}

/** `$variable`, `function()`, `@mixin` or `namespace.`, for a node that declares or uses one. */
function nameOf(node: Node): string | undefined {
  if ('namespace' in node && typeof node.namespace === 'object') return `${node.namespace.text}.`;
  if (node.kind === 'Variable' || node.kind === 'VariableDeclaration') return `$${node.name.key}`;
  if (node.kind === 'Call' || node.kind === 'FunctionRule') return `${node.name.key}()`;
  return node.kind === 'IncludeRule' || node.kind === 'MixinRule' ? `@${node.name.key}` : undefined;
}

export function namesIn(root: Node): Set<string> {
  const names = new Set<string>();
  walk(root, (node) => {
    const name = nameOf(node);
    if (name) names.add(name);
  });
  return names;
}

export const mentionedIn = perTree(namesIn);

export const declaredBy = (node: Statement): string | undefined =>
  node.kind === 'IncludeRule' ? undefined : nameOf(node);

export const declaredIn = perTree((tree) => tree.children.flatMap((node) => declaredBy(node) ?? []));

export const defaultsIn = perTree((tree) =>
  tree.children.flatMap((node) =>
    node.kind === 'VariableDeclaration' && node.flags.some(({ name }) => name === 'default') ? `$${node.name.key}` : [],
  ),
);

export const isModuleRule = (node: Statement): boolean => node.kind === 'UseRule' || node.kind === 'ForwardRule';

/** Whether a `@use` may follow the statement. */
export const allowsUse = (node: Statement): boolean =>
  isModuleRule(node) ||
  node.kind === 'VariableDeclaration' ||
  node.kind === 'Comment' ||
  (node.kind === 'AtRule' && node.plainName === 'charset');

export const mayEmitCss = perTree((tree) =>
  tree.children.some((node) => {
    if (node.kind === 'Comment') return node.loud;
    if (node.kind === 'ImportRule') return node.imports.some(({ kind }) => kind === 'CssImport');
    return !allowsUse(node) && node.kind !== 'MixinRule' && node.kind !== 'FunctionRule';
  }),
);
