import { ancestorsOf, isInside } from '../../disk/paths.js';
import { realPath, workTreeOf } from '../../git/paths.js';

/** The folder that a CI service reads paths from: the repository, which may lie below the job's workspace. */
export function checkoutFolder(cwd: string): string {
  const named = process.env.GITHUB_WORKSPACE ?? process.env.CI_PROJECT_DIR;
  const workspace = named && realPath(named);
  if (!workspace || !isInside(workspace, cwd)) return cwd;
  // The outermost, since one further in is a submodule.
  const workTrees = ancestorsOf(cwd).filter((folder) => isInside(workspace, folder) && workTreeOf(folder) === folder);
  return workTrees.at(-1) ?? workspace;
}
