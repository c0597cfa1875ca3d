import path from 'node:path';
import { ancestorsOf } from '../disk/paths.js';
import { isFile } from './files.js';

const ADVICE =
  "This project installs with Yarn Plug'n'Play, which keeps packages in archives that sasslift cannot read. Run " +
  '`YARN_NODE_LINKER=node-modules yarn install` before sasslift, and a plain `yarn install` after it.';

/** What to say where a load finds nothing, if Yarn has put no packages in `node_modules`. */
export function plugAndPlayGaps(root: string): string[] {
  const isInUse = ancestorsOf(root).some((folder) =>
    ['.pnp.cjs', '.pnp.js'].some((name) => isFile(path.join(folder, name))),
  );
  return isInUse ? [ADVICE] : [];
}
