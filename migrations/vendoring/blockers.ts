// What `--vendor` copies when it is given no name.
import path from 'node:path';
import { findInNodeModules } from '../../src/builds/files.js';
import { append, reach } from '../../src/collections.js';
import { installedPackageOf } from '../../src/disk/paths.js';
import { realPath } from '../../src/git/paths.js';
import { loadGraph, targetsOf } from '../../src/project/load-graph.js';
import type { Package, Project, Source } from '../../src/project/types.js';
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

/** A package that the project has not installed itself, as under pnpm, has no name by which a copy could load it. */
function isHidden({ name, root }: Package, users: readonly Source[]): boolean {
  if (!installedPackageOf(root)) return false;
  const folders = new Set(users.map((user) => path.dirname(user.path)));
  return ![...folders].map((folder) => findInNodeModules(folder, name)).some((one) => one && realPath(one) === root);
}

/** The named dependencies and those that must go with them, as far as the project's stylesheets could load copies. */
export function withCompanions(project: Project, names: readonly string[]): Blocker[] {
  if (names.length === 0) return [];
  const graph = loadGraph(project);
  const dependenciesOf = ({ id }: Source): Source[] =>
    targetsOf(graph.loadsOf(id))
      .map((target) => project.source(target))
      .filter(({ dependency }) => dependency);
  const users = graph.sources.filter((source) => source.editable && dependenciesOf(source).length > 0);
  const reached = [...reach(users.flatMap(dependenciesOf), dependenciesOf)];
  const copyable = new Set(reached.map(({ dependency }) => dependency!.name));
  for (const { templated, dependency } of reached) if (templated) copyable.delete(dependency!.name);

  const companions = new Map<string, Blocker[]>();
  for (const source of reached) {
    const { name } = source.dependency!;
    for (const loaded of dependenciesOf(source).map(({ dependency }) => dependency!)) {
      if (loaded.name === name) continue;
      append(companions, loaded.name, { name, loads: loaded.name });
      if (isHidden(loaded, users)) append(companions, name, { name: loaded.name, hiddenIn: name });
    }
  }
  const blockers = new Map<string, Blocker>();
  const add = (blocker: Blocker): void => {
    if (copyable.has(blocker.name) && !blockers.has(blocker.name)) blockers.set(blocker.name, blocker);
  };
  for (const name of names) add({ name });
  for (const name of blockers.keys()) companions.get(name)?.forEach(add);
  return [...blockers.values()];
}
