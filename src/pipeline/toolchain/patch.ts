// Adds the upgrade of the compiler to a migration's patch.
import path from 'node:path';
import { needsOf } from '../../../migrations/toolchain/needs.js';
import type { Upgrade } from '../../../migrations/toolchain/upgrade.js';
import { readText } from '../../builds/files.js';
import { groupBy } from '../../collections.js';
import { predates } from '../../compiler/build-compiler.js';
import { configChange } from '../../disk/config-change.js';
import type { FileChange } from '../../disk/file-change.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Entry, Project, StructuralChange } from '../../project/types.js';
import type { Run } from '../run.js';
import { changedFor } from './net.js';

/** From here on Dart Sass gives the CSS that the proof saw, and takes nearly every rewrite. */
const RECENT = '1.95.0';

/** LibSass always goes. A Dart Sass is left alone where nothing changes for it, or where it is recent and takes the result. */
function isCalledFor(run: Run, project: Project, upgrade: Upgrade, entry: Entry): boolean {
  const { found, floor } = run.toolchain.of(entry);
  if (found!.kind !== 'dart') return true;
  const changed = changedFor(run, project, entry);
  if (changed.length === 0) return false;
  return (
    (!floor && predates(found!, RECENT)) ||
    changed.flatMap(needsOf).some(({ version }) => upgrade.allowsBefore(version))
  );
}

export function upgradesFor(run: Run, project: Project): Upgrade[] {
  return [
    ...groupBy(project.entries, (entry) => run.toolchain.of(entry).upgrade ?? run.toolchain.of(entry).floor),
  ].flatMap(([upgrade, entries]) =>
    upgrade && entries.some((entry) => isCalledFor(run, project, upgrade, entry)) ? upgrade : [],
  );
}

/** Whether a load is found only from `folder`, as node-sass's command looks in the working directory. */
function countsOnCwd(project: Project, folder: string): boolean {
  const graph = loadGraph(project);
  const leadsTo = (from: string, url: string, target: string): boolean =>
    [path.dirname(url), url].some((within) => path.resolve(from, within) === path.dirname(target));
  return graph.sources.some((source) =>
    graph
      .loadsOf(source.id)
      .some(
        ({ url, target }) => target && leadsTo(folder, url, target) && !leadsTo(path.dirname(source.path), url, target),
      ),
  );
}

export async function withUpgrades(
  upgrades: readonly Upgrade[],
  project: Project,
  files: readonly FileChange[],
): Promise<{ files: FileChange[]; structural: StructuralChange[] }> {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const textOf = (file: string): string => byPath.get(file)?.afterText ?? readText(file)!;
  const structural: StructuralChange[] = [];
  for (const upgrade of upgrades) {
    for (const [file, { text, reason }] of await upgrade.patch(textOf, (folder) => countsOnCwd(project, folder))) {
      byPath.set(file, configChange(file, byPath.get(file)?.beforeText ?? textOf(file), text));
      structural.push({ kind: 'build', file, reason });
    }
  }
  return { files: [...byPath.values()], structural };
}
