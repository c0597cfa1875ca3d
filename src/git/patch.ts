import { commonFolder } from '../disk/paths.js';
import { patchOf, type PatchedFile } from '../print/diff.js';
import { realPath, workTreeOf } from './paths.js';

/** Where to run `git apply`, which skips the files outside its folder: `folder` itself, if it holds them all. */
export function applyFolder(folder: string, files: readonly PatchedFile[]): string {
  return commonFolder([folder, ...files.map((file) => file.path)].map(realPath)) ?? folder;
}

/** A patch that applies in `applyFolder`. Within a work tree, git reads its paths from the top, wherever it is run. */
export function applicablePatch(folder: string, files: readonly PatchedFile[]): Uint8Array {
  const from = applyFolder(folder, files);
  return patchOf(
    workTreeOf(from) ?? from,
    files.map((file) => ({ ...file, path: realPath(file.path) })),
  );
}
