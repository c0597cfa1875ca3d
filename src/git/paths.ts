import fs from 'node:fs';
import path from 'node:path';
import { ancestorsOf } from '../disk/paths.js';

/** The top of the work tree that holds `folder`, if one does. */
export function workTreeOf(folder: string): string | undefined {
  return ancestorsOf(folder).find((ancestor) => fs.existsSync(path.join(ancestor, '.git')));
}

/** The path without symbolic links, which git does not follow. The file need not exist yet. */
export function realPath(file: string): string {
  const existing = ancestorsOf(file).find((ancestor) => fs.existsSync(ancestor));
  return existing ? path.join(fs.realpathSync(existing), path.relative(existing, file)) : file;
}
