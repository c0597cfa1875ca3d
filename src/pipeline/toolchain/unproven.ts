// An upgrade reaches every stylesheet of its package, so the proof must too.
import path from 'node:path';
import glob from 'fast-glob';
import { isInside, relativePosix } from '../../disk/paths.js';
import { givenPaths } from '../../disk/root.js';
import type { Options } from '../../options.js';
import { loadGraph } from '../../project/load-graph.js';
import { unprovenSource } from '../../workspace/holds.js';
import type { Workspace } from '../../workspace/types.js';

type RunOptions = Options & { cwd: string };

/** A stylesheet that may be an entry point, and that a run on some paths does not look at. */
function leftOut(home: string, { project }: Workspace, options: RunOptions): string | undefined {
  const given = givenPaths(options).map((one) => path.resolve(options.cwd, one));
  if (given.some((one) => isInside(one, home))) return undefined;
  const proven = new Set(loadGraph(project).sources.map((source) => source.path));
  const search = { cwd: home, absolute: true, followSymbolicLinks: false, suppressErrors: true };
  return glob
    .sync('**/[!_]*.{scss,sass}', { ...search, ignore: ['**/{node_modules,bower_components,dist}/**'] })
    .map((one) => path.normalize(one))
    .sort()
    .find((one) => !proven.has(one) && !given.some((folder) => isInside(folder, one)));
}

/** What under `home` no proof covers, as the end of a sentence. */
export function unprovenUnder(home: string, workspace: Workspace, options: RunOptions): string | undefined {
  const { project, holds } = workspace;
  const setAside = unprovenSource({
    ...workspace,
    holds: holds.filter(({ sources }) => sources.some((id) => isInside(home, id))),
  });
  if (setAside) return `it also compiles ${relativePosix(project.root, setAside)}, which could not be proven`;
  const other = leftOut(home, workspace, options);
  return other && `it also compiles ${relativePosix(project.root, other)}, which is no part of this run`;
}
