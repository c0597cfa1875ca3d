// Files that nothing is known to load, and that read what a build injects. They would break if it went.
import { declaredIn, defaultsIn, loadedBy, mentionedIn } from '../analysis/member-names.js';
import { getOrAdd } from '../collections.js';
import { realPath } from '../disk/read.js';
import { orError } from '../errors.js';
import { keyOf } from '../project/entry-key.js';
import { injectedSource, loadGraph } from '../project/load-graph.js';
import { isImportOnly, isSassFile } from '../project/names.js';
import type { Paste } from '../project/snapshot.js';
import type { Entry, Project } from '../project/types.js';
import type { Stylesheet } from '../syntax/nodes.js';
import type { PackageSetup } from './packages.js';
import type { Workspace } from './types.js';
import { pasteFor, type Start, variantsOf } from './variants.js';

interface Stray {
  start: Start;
  entry: Entry;
}

/** As entry points. */
export function strayReaders(workspace: Workspace): { entries: Entry[]; pastes: Map<string, Paste> } {
  const { project, packages } = workspace;
  const inUse = new Set(project.entries.map(({ scope }) => packages.named(scope)));
  const injecting = [...inUse].filter(({ build }) => build.injections.length > 0);
  const reads = readerTest(project);
  const strays = injecting.flatMap((setup) => [
    ...ownStrays(workspace, setup).filter(({ entry }) => reads(entry)),
    ...packageSamples(project, setup, reads),
  ]);
  const pastes = new Map<string, Paste>();
  for (const { start, entry } of strays) {
    const paste = pasteFor(start, entry);
    if (paste) pastes.set(keyOf(entry), paste);
  }
  return { entries: strays.map(({ entry }) => entry), pastes };
}

/** Without those that another of them loads. */
function ownStrays({ project, survey }: Workspace, setup: PackageSetup): Stray[] {
  const graph = loadGraph(project);
  const pasted = new Set(setup.build.injections.flatMap(({ resources }) => resources));
  const isStray = (id: string): boolean =>
    !graph.firstEntryOf(id) && !pasted.has(id) && !isImportOnly(id) && project.source(id).editable;
  const strays = [...survey.candidates.values()]
    .filter((start) => start.setup === setup && isStray(start.id))
    .flatMap((start) => variantsOf(start, project).map((entry) => ({ start, entry })));
  const parts = new Set(strays.flatMap(({ entry }) => graph.closureOf(entry).slice(1)));
  return strays.filter(({ entry }) => !parts.has(project.source(entry.id)));
}

/** A UI package may have hundreds of stylesheets, so one for each injected text stands for the rest. */
function packageSamples(project: Project, setup: PackageSetup, reads: (entry: Entry) => boolean): Stray[] {
  const samples = new Map<string, Stray>();
  for (const file of setup.build.packageStyles?.filter(isSassFile) ?? []) {
    const start = { id: realPath(file), file, setup };
    if (loadGraph(project).firstEntryOf(start.id) || project.source(start.id).editable) continue;
    for (const entry of variantsOf(start, project)) {
      if (!samples.has(entry.injected) && reads(entry)) samples.set(entry.injected, { start, entry });
    }
  }
  return [...samples.values()];
}

/** Tells whether an entry point mentions an injected member that it does not set itself. */
function readerTest(project: Project): (entry: Entry) => boolean {
  const given = new Map<string, Set<string>>();
  const reads = (entry: Entry): boolean => {
    const withLoads = (tree: Stylesheet): Stylesheet[] => [
      tree,
      ...loadedBy(project, tree, entry.id, entry).map((one) => one.tree),
    ];
    const names = getOrAdd(
      given,
      entry.injected,
      () => new Set(withLoads(injectedSource(project, entry).tree).flatMap(declaredIn)),
    );
    const own = withLoads(project.source(entry.id).tree);
    const set = new Set(own.flatMap((one) => declaredIn(one).filter((name) => !defaultsIn(one).includes(name))));
    return own.some((one) => [...mentionedIn(one)].some((name) => names.has(name) && !set.has(name)));
  };
  return (entry) => orError(() => reads(entry)) === true;
}
