// What goes with a copy: the dependency's licence, and a note of where it came from.
import fs from 'node:fs';
import path from 'node:path';
import { isFile, namesIn, slashed } from '../../src/builds/files.js';
import type { FileChange } from '../../src/disk/file-change.js';
import { DiskTree } from '../../src/disk/file-tree.js';
import { GitIgnore } from '../../src/disk/git-ignore.js';
import { installedPackageOf, isInside } from '../../src/disk/paths.js';
import type { Package } from '../../src/project/types.js';
import type { Copy } from '../../src/results.js';

/** The second is for projects whose git ignores the first, as those with Composer or Bundler do. */
export const FOLDERS = ['vendor', 'third-party'];
export const NOTE = 'VENDORED.md';

export const titleOf = ({ name, version }: Package): string => (version ? `${name} ${version}` : name);

export const isCopyOf = (name: string, file: string): boolean =>
  !installedPackageOf(file) && FOLDERS.some((folder) => slashed(file).includes(`/${folder}/${name}`));

export function newFile(file: string, after: Buffer, afterText = after.toString()): FileChange {
  return { path: file, before: undefined, after, beforeText: '', afterText };
}

export function papersOf(copy: Copy): FileChange[] {
  const { name, root, folder } = copy;
  const licences = namesIn(root).filter(
    (one) => /^(?:(?:mit-)?licen[cs]e|copying|notice)/i.test(one) && isFile(path.join(root, one)),
  );
  const [origin, it] = installedPackageOf(root) ? ['the npm package ', 'the package'] : ['', 'the original'];
  const terms =
    licences.length > 0 ? `Its terms are in ${licences.join(' and ')}.` : 'The package came with no licence file.';
  const note =
    `# ${titleOf(copy)}\n\nThe Sass files that this project loads from ${origin}\`${name}\`, copied and then ` +
    `migrated by sasslift.\nUpgrading ${it} does not change them. ${terms}\n`;
  return [
    ...licences.map((one) => newFile(path.join(folder, one), fs.readFileSync(path.join(root, one)))),
    newFile(path.join(folder, NOTE), Buffer.from(note)),
  ];
}

/** The project's `.gitignore` may match within a copy, as `dist` or `*.css` does. A checkout would then lack those files. */
export function gitExceptionFor({ folder }: Copy, files: readonly string[], root: string): FileChange[] {
  const git = new GitIgnore(new DiskTree(), root);
  if (!files.some((file) => isInside(folder, file) && git.ignores(file, 'file'))) return [];
  return [newFile(path.join(folder, '.gitignore'), Buffer.from('# The build needs all of this copy.\n!*\n'))];
}
