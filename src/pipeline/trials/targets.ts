// The unproven edits, each with what has to happen for it to run.
import type { Callable } from '../../analysis/bindings.js';
import { isCallable } from '../../analysis/function-scope.js';
import { getOrAdd } from '../../collections.js';
import type { Decision } from '../../plan/plan.js';
import { type Gate, gateOf } from '../../plan/rules/coverage.js';
import { contains } from '../../print/edits.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Entry, Project, Source } from '../../project/types.js';
import type { Node, Span } from '../../syntax/nodes.js';
import { walk } from '../../syntax/walk.js';

/** A mixin or function at the top level of its source. */
export interface Callee {
  source: Source;
  node: Callable;
}

export interface Target {
  decision: Decision;
  source: Source;
  /** An entry point that loads it; for a file that none loads, that file by itself. */
  entry: Entry;
  /** From the stylesheet down to the site. */
  path: Node[];
  gate: Gate;
  /** The one that it is in. */
  callee: Callee | undefined;
}

function pathTo({ tree }: Source, span: Span): Node[] {
  let path: Node[] = [];
  walk(tree, (node, ancestors) => {
    if (!contains(node, span)) return false;
    path = [...ancestors, node];
  });
  return path;
}

export function targetsIn(project: Project, decisions: readonly Decision[]): Target[] {
  const graph = loadGraph(project);
  const callees = new Map<Node, Callee>();
  const alone = new Map<string, Entry>();
  return decisions.flatMap((decision) => {
    const { source: id, span } = decision.sites[0]!;
    const source = project.source(id);
    const entry = graph.firstEntryOf(id) ?? getOrAdd(alone, id, () => ({ ...project.entries[0]!, id, injected: '' }));
    const path = pathTo(source, span);
    // No call that runs an `@error` goes through.
    if (path.some((one) => one.kind === 'ValueRule' && one.name === 'error')) return [];
    const node = path[1] as Callable | undefined;
    const callee = node && isCallable(node) ? getOrAdd(callees, node, () => ({ source, node })) : undefined;
    // What no condition guards runs with the top-level statement that it is in.
    const gate = gateOf(path) ?? { node: path[1] ?? source.tree, isStatement: true };
    return { decision, source, entry, path, gate, callee };
  });
}

const parametersOf = ({ parameters }: Callable): string => parameters?.items.map(({ name }) => name.key).join() ?? '';

/** What became of a callee in a later snapshot. It may have moved, lost a prefix, or been made public. */
export function counterpartOf({ source, node }: Callee, sources: readonly Source[]): Callee | undefined {
  const alikeIn = (one: Source): Callee[] =>
    one.tree.children
      .filter((other): other is Callable => other.kind === node.kind && parametersOf(other) === parametersOf(node))
      .map((other) => ({ source: one, node: other }));
  const named = (callees: Callee[], test: (name: string) => boolean): Callee[] =>
    callees.filter((callee) => test(callee.node.name.key));
  const { key } = node.name;
  const isSame = (name: string): boolean => name === key;
  const atHome = sources.filter(({ id }) => id === source.id).flatMap(alikeIn);

  const namesakes = named(alikeIn(source), isSame);
  const stayed = named(atHome, isSame);
  if (stayed.length === namesakes.length) return stayed[namesakes.findIndex((one) => one.node === node)];

  const oldNames = new Set(alikeIn(source).map((one) => one.node.name.key));
  const isRenamed = (name: string): boolean => !oldNames.has(name) && key.endsWith(`-${name}`);
  const anywhere = sources.flatMap(alikeIn);
  const found = [named(atHome, isRenamed), named(anywhere, isSame), named(anywhere, isRenamed)].find((some) => some[0]);
  return namesakes.length === 1 && found?.length === 1 ? found[0] : undefined;
}
