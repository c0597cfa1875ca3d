import fs from 'node:fs';
import path from 'node:path';

/** The top of the work tree that holds `folder`, if one does. */
export function workTreeOf(folder: string): string | undefined {
  if (fs.existsSync(path.join(folder, '.git'))) return folder;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : workTreeOf(parent);
}

/** The path without symbolic links, which git does not follow. The file need not exist yet. */
export function realPath(file: string): string {
  if (fs.existsSync(file)) return fs.realpathSync(file);
  const parent = path.dirname(file);
  return parent === file ? file : path.join(realPath(parent), path.basename(file));
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/** The nearest folder, from `start` upward, that holds all the files. */
export function commonFolder(start: string, files: readonly string[]): string {
  const parent = path.dirname(start);
  return parent === start || files.every((file) => isInside(start, file)) ? start : commonFolder(parent, files);
}
