// The part of an entry point that some mixins and functions need. A trial compiles only that, so that its cost follows
// them and not the size of the project.
import { injectedTree } from '../../analysis/bindings.js';
import { append, getOrAdd } from '../../collections.js';
import { contains } from '../../print/edits.js';
import { keyOf } from '../../project/entry-key.js';
import { loadGraph, targetsOf } from '../../project/load-graph.js';
import type { Entry, Project, Source } from '../../project/types.js';
import type { Statement } from '../../syntax/nodes.js';
import { mentionsOf } from './mentions.js';
import type { Callee } from './targets.js';

interface Part {
  source: Source;
  node: Statement;
}

/** The top-level statements of an entry point's sources, by what they are good for. */
interface Index {
  givers: Map<string, Part[]>;
  /** By the id of what they load. */
  loaders: Map<string, Part[]>;
  firstLoader: Map<string, Part>;
  /** Those of `@forward … as`. */
  prefixes: Set<string>;
}

function indexOf(project: Project, entry: Entry): Index {
  const graph = loadGraph(project);
  const index: Index = { givers: new Map(), loaders: new Map(), firstLoader: new Map(), prefixes: new Set() };
  const includes: [name: string, part: Part][] = [];
  const assigned = new Map<string, Set<string>>();
  const seen = new Set<string>();
  const visit = (id: string): void => {
    if (seen.has(id)) return;
    seen.add(id);
    const source = project.source(id);
    const loads = graph.loadsOf(id, entry);
    for (const node of source.syntax === 'css' ? [] : source.tree.children) {
      const part = { source, node };
      for (const name of mentionsOf(node).gives) append(index.givers, name, part);
      if (node.kind === 'MixinRule') assigned.set(node.name.key, mentionsOf(node).assigns);
      if (node.kind === 'IncludeRule') includes.push([node.name.key, part]);
      if (node.kind === 'ForwardRule' && node.prefix) index.prefixes.add(node.prefix.key);
      for (const target of targetsOf(loads.filter((load) => contains(node, load.node)))) {
        append(index.loaders, target, part);
        if (!seen.has(target)) index.firstLoader.set(target, part);
        visit(target);
      }
    }
  };
  for (const id of [...targetsOf(graph.injectedLoadsOf(entry)), entry.id]) visit(id);
  for (const [mixin, part] of includes) for (const name of assigned.get(mixin) ?? []) append(index.givers, name, part);
  return index;
}

const indexes = new WeakMap<Project, Map<string, Index>>();

/** The top-level statements to keep. Names are followed without regard to namespaces, which only keeps more. */
export function excerptFor(project: Project, entry: Entry, callees: readonly Callee[]): Set<Statement> {
  const byEntry = getOrAdd(indexes, project, () => new Map<string, Index>());
  const { givers, loaders, firstLoader, prefixes } = getOrAdd(byEntry, keyOf(entry), () => indexOf(project, entry));
  const kept = new Set<Statement>();
  const needed = new Set<string>();
  const sources = new Set<string>();
  const pending: Part[] = [...callees];

  const need = (name: string): void => {
    if (needed.has(name)) return;
    needed.add(name);
    pending.push(...(givers.get(name) ?? []));
    const sign = name.startsWith('$') ? '$' : '';
    for (const prefix of prefixes) if (name.startsWith(sign + prefix)) need(name.replace(prefix, ''));
  };
  const keep = ({ source, node }: Part): void => {
    if (kept.has(node)) return;
    kept.add(node);
    mentionsOf(node).needs.forEach(need);
    if (sources.has(source.id)) return;
    sources.add(source.id);
    for (const one of source.tree.children)
      if (one.kind === 'UseRule' && one.url.value.startsWith('sass:')) kept.add(one);
    const passOn = loaders.get(source.id)?.filter((part) => part.node.kind === 'ForwardRule') ?? [];
    pending.push(...passOn, ...[firstLoader.get(source.id) ?? []].flat());
  };

  for (const node of injectedTree(project, entry)?.children ?? []) mentionsOf(node).needs.forEach(need);
  while (pending.length > 0) {
    for (let part; (part = pending.pop());) keep(part);
    // The loads between the sources that have a part in it.
    const between = [...sources].flatMap((id) => loaders.get(id) ?? []);
    pending.push(...between.filter(({ source, node }) => sources.has(source.id) && !kept.has(node)));
  }
  return kept;
}
