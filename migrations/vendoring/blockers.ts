// What `--vendor` copies when it is given no name.
import { append, reach } from '../../src/collections.js';
import { loadGraph, targetsOf } from '../../src/project/load-graph.js';
import type { Project, Source } from '../../src/project/types.js';
import type { Blocker } from '../../src/results.js';

/** The dependencies that the project's own stylesheets still `@import`. */
export function importedDependencies(project: Project, counts: (source: Source, at: number) => boolean): string[] {
  const graph = loadGraph(project);
  return graph.sources
    .filter(({ editable }) => editable)
    .flatMap((source) =>
      graph.loadsOf(source.id).filter(({ kind, urlSpan }) => kind === 'import' && counts(source, urlSpan.start)),
    )
    .flatMap(({ target }) => (target && project.source(target).dependency?.name) || []);
}

/** The named dependencies with those that load them, as far as a stylesheet of the project could point at a copy. */
export function withLoaders(project: Project, names: readonly string[]): Blocker[] {
  if (names.length === 0) return [];
  const graph = loadGraph(project);
  const dependenciesOf = ({ id }: Source): Source[] =>
    targetsOf(graph.loadsOf(id))
      .map((target) => project.source(target))
      .filter(({ dependency }) => dependency);
  const own = graph.sources.filter(({ editable }) => editable);
  const copyable = [...reach(own.flatMap(dependenciesOf), dependenciesOf)];

  const loaders = new Map<string, string[]>();
  for (const source of copyable) {
    for (const { dependency } of dependenciesOf(source)) append(loaders, dependency!.name, source.dependency!.name);
  }
  const present = new Set(copyable.map(({ dependency }) => dependency!.name));
  for (const { templated, dependency } of copyable) if (templated) present.delete(dependency!.name);
  const blockers = new Map(names.filter((name) => present.has(name)).map((name) => [name, { name } as Blocker]));
  for (const blocked of blockers.keys()) {
    for (const name of loaders.get(blocked) ?? [])
      if (!blockers.has(name)) blockers.set(name, { name, loads: blocked });
  }
  return [...blockers.values()];
}
