import { isInside } from '../../disk/paths.js';
import { realPath } from '../../git/paths.js';

/** The folder that a CI service reads paths from: its checkout, even where the job works in a subfolder. */
export function checkoutFolder(cwd: string): string {
  const named = process.env.GITHUB_WORKSPACE ?? process.env.CI_PROJECT_DIR;
  const checkout = named && realPath(named);
  return checkout && isInside(checkout, cwd) ? checkout : cwd;
}
