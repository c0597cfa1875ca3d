import nativePath, { type PlatformPath } from 'node:path';

// Each function takes the platform's rules as a last argument, so that those of Windows can be tested anywhere.

/** Whether `file` is `folder` or lies below it. Both are absolute. */
export function isInside(folder: string, file: string, path: PlatformPath = nativePath): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** The way from `folder` to `file` with forward slashes, as URLs and patterns have it. */
export function relativePosix(folder: string, file: string, path: PlatformPath = nativePath): string {
  return path.relative(folder, file).replaceAll(path.sep, '/');
}

/** `folder` and each folder above it, nearest first. */
export function ancestorsOf(folder: string, path: PlatformPath = nativePath): string[] {
  const folders = [folder];
  for (let parent = path.dirname(folder); parent !== folders.at(-1); parent = path.dirname(parent)) {
    folders.push(parent);
  }
  return folders;
}

/** The deepest folder that holds all of `folders`. Undefined when there is none, as on different drives. */
export function commonFolder(folders: readonly string[], path: PlatformPath = nativePath): string | undefined {
  if (folders[0] === undefined) return undefined;
  return ancestorsOf(folders[0], path).find((common) => folders.every((one) => isInside(common, one, path)));
}

/** The name and folder of the installed package that holds `file`; undefined outside `node_modules`. */
export function installedPackageOf(
  file: string,
  path: PlatformPath = nativePath,
): { name: string; root: string } | undefined {
  const parts = file.split(path.sep);
  const start = parts.lastIndexOf('node_modules') + 1;
  if (start === 0) return undefined;
  const end = start + (parts[start]?.startsWith('@') ? 2 : 1);
  return { name: parts.slice(start, end).join('/'), root: parts.slice(0, end).join(path.sep) };
}

/** For messages: as short as the working directory allows. */
export function shown(file: string): string {
  return isInside(process.cwd(), file) ? relativePosix(process.cwd(), file) || '.' : file;
}
