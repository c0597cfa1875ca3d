import path from 'node:path';
import glob from 'fast-glob';
import { isInside, relativePosix } from '../../disk/paths.js';
import { givenPaths } from '../../disk/root.js';
import type { Options } from '../../options.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Workspace } from '../../workspace/types.js';

/** A stylesheet under `home` that may be an entry point, and that a run on some paths does not prove. */
export function leftOutOfRun(
  { project }: Workspace,
  options: Options & { cwd: string },
  home: string,
): string | undefined {
  const given = givenPaths(options).map((one) => path.resolve(options.cwd, one));
  if (given.some((one) => isInside(one, home))) return undefined;
  const proven = new Set(loadGraph(project).sources.map((source) => source.path));
  const search = { cwd: home, absolute: true, followSymbolicLinks: false, suppressErrors: true };
  const file = glob
    .sync('**/[!_]*.{scss,sass}', { ...search, ignore: ['**/{node_modules,bower_components,dist}/**'] })
    .map((one) => path.normalize(one))
    .sort()
    .find((one) => !proven.has(one) && !given.some((folder) => isInside(folder, one)));
  return file && relativePosix(project.root, file);
}
