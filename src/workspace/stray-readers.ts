import { declaredIn, defaultsIn, loadedBy, mentionedIn } from '../analysis/member-names.js';
import { getOrAdd } from '../collections.js';
import { realPath } from '../disk/read.js';
import { orError } from '../errors.js';
import { keyOf } from '../project/entry-key.js';
import { injectedSource, loadGraph } from '../project/load-graph.js';
import { isImportOnly, isSassFile } from '../project/names.js';
import type { Paste } from '../project/snapshot.js';
import type { Entry } from '../project/types.js';
import type { Workspace } from './types.js';
import { pasteFor, variantsOf } from './variants.js';

/**
 * As entry points, the files that nothing loads and that read what a build injects. They would break if it went. Of
 * those in installed packages, one for each injected text stands for the rest.
 */
export function strayReaders({ project, named, packages }: Workspace): {
  entries: Entry[];
  pastes: Map<string, Paste>;
} {
  const graph = loadGraph(project);
  const strays = named.flatMap((id) => {
    const { path: file, editable } = project.source(id);
    const setup = packages.holding(file);
    const { injections } = setup.build;
    const isLoaded = graph.firstEntryOf(id) || injections.some(({ resources }) => resources.includes(id));
    return injections.length === 0 || isLoaded || !editable || isImportOnly(id) ? [] : { id, file, setup };
  });

  const given = new Map<string, Set<string>>();
  const reads = (entry: Entry): boolean => {
    const names = getOrAdd(given, entry.injected, () => {
      const { tree } = injectedSource(project, entry);
      return new Set([tree, ...loadedBy(project, tree, entry.id, entry).map((one) => one.tree)].flatMap(declaredIn));
    });
    const { tree } = project.source(entry.id);
    const own = [tree, ...loadedBy(project, tree, entry.id, entry).map((one) => one.tree)];
    const declared = new Set(own.flatMap((one) => declaredIn(one).filter((name) => !defaultsIn(one).includes(name))));
    return own.some((one) => [...mentionedIn(one)].some((name) => names.has(name) && !declared.has(name)));
  };
  const tried = strays.flatMap((stray) => variantsOf(stray, project).map((entry) => ({ stray, entry })));
  const parts = new Set(
    tried.flatMap(({ entry }) =>
      graph
        .closureOf(entry)
        .slice(1)
        .map(({ id }) => id),
    ),
  );
  const readers = tried.filter(({ entry }) => !parts.has(entry.id) && orError(() => reads(entry)) === true);
  for (const setup of packages.all) {
    const sampled = new Set<string>();
    for (const file of setup.build.packageStyles?.filter(isSassFile) ?? []) {
      const stray = { id: realPath(file), file, setup };
      for (const entry of variantsOf(stray, project).filter(({ injected }) => injected && !sampled.has(injected))) {
        if (project.source(entry.id).editable || orError(() => reads(entry)) !== true) continue;
        sampled.add(entry.injected);
        readers.push({ stray, entry });
      }
    }
  }

  const pastes = new Map<string, Paste>();
  for (const { stray, entry } of readers) {
    const paste = pasteFor(stray, entry);
    if (paste) pastes.set(keyOf(entry), paste);
  }
  return { entries: readers.map(({ entry }) => entry), pastes };
}
