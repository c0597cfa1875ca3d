import { patchOf, type PatchedFile } from '../print/diff.js';
import { commonFolder, realPath, workTreeOf } from './paths.js';

/** Where to run `git apply`, which skips the files outside its folder: `folder` itself, if it holds them all. */
export function applyFolder(folder: string, files: readonly PatchedFile[]): string {
  return commonFolder(
    realPath(folder),
    files.map((file) => realPath(file.path)),
  );
}

/** A patch that applies in `applyFolder`. Within a work tree, git reads its paths from the top, wherever it is run. */
export function applicablePatch(folder: string, files: readonly PatchedFile[]): Uint8Array {
  const from = applyFolder(folder, files);
  return patchOf(
    workTreeOf(from) ?? from,
    files.map((file) => ({ ...file, path: realPath(file.path) })),
  );
}
