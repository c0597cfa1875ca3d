import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { commonFolder } from '../disk/paths.js';
import { groupBy } from '../collections.js';
import { realPath, workTreeOf } from './paths.js';

/** `unprotected`: git neither holds the file nor offers to, since it is ignored or outside any work tree. */
export type FileState = 'committed' | 'modified' | 'untracked' | 'unprotected';

/** What git knows of each file. They may lie in several work trees, as with submodules. */
export async function statesOf(files: readonly string[]): Promise<FileState[]> {
  const realFiles = files.map(realPath);
  const byTree = groupBy(realFiles, (file) => workTreeOf(path.dirname(file)));
  const listings = await Promise.all(
    [...byTree].flatMap(([tree, members]) => (tree ? [listStates(tree, members)] : [])),
  );
  const states = new Map(listings.flat());
  return realFiles.map((file) => states.get(file.normalize()) ?? 'unprotected');
}

/** A later entry for a file overrules an earlier one. */
async function listStates(tree: string, files: string[]): Promise<[string, FileState][]> {
  // One folder stands for the files, whose names could overflow a command line.
  const folder = commonFolder(files.map((file) => path.dirname(file)));
  const list = async (...command: string[]): Promise<string[]> => {
    const args = ['--no-optional-locks', ...command, '-z', '--', '.'];
    const { stdout } = await promisify(execFile)('git', args, { cwd: folder, maxBuffer: Infinity });
    return stdout.split('\0').filter(Boolean);
  };
  const absolute = (name: string): string => path.join(tree, name).normalize();

  try {
    const [tracked, changed] = await Promise.all([
      list('ls-files', '--full-name', '-v'),
      list('status', '--porcelain', '--no-renames', '--untracked-files=all', '--ignore-submodules'),
    ]);
    // Another tag than H means that git was told not to look at the file, so its status proves nothing.
    const watched = tracked.filter((line) => line.startsWith('H '));
    return [
      ...watched.map((line): [string, FileState] => [absolute(line.slice(2)), 'committed']),
      ...changed.map((line): [string, FileState] => [
        absolute(line.slice(3)),
        line[0] === '?' ? 'untracked' : 'modified',
      ]),
    ];
  } catch {
    // Git is not installed, or will not read this repository. Either way it cannot bring the files back.
    return [];
  }
}
