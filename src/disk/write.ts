import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../errors.js';
import type { FileChange } from './file-change.js';
import { causeOf, codeOf } from './failure.js';
import { backupPath, begin, commit, digestOf, isWritablePlace, type Journal, rollBack, stagedPath } from './journal.js';
import { ancestorsOf, shown } from './paths.js';
import { realPath } from './read.js';

export { recoverInterruptedWrite } from './journal.js';

export const HELD_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Writes all of the files or none. Throws an InputError that says why not. */
export async function writeFiles(root: string, files: readonly FileChange[]): Promise<void> {
  await writeOnTrial(root, files, () => Promise.resolve(true));
}

/** Writes the files, and puts the old ones back unless `passes` gives true. After a kill, the next run puts them back. */
export async function writeOnTrial(
  root: string,
  files: readonly FileChange[],
  passes: () => Promise<boolean>,
): Promise<boolean> {
  if (files.length === 0) return passes();
  // With a listener, Ctrl-C waits for the write to end.
  const holdSignal = (): void => {};
  for (const signal of HELD_SIGNALS) process.on(signal, holdSignal);
  try {
    // Writing to real paths keeps symbolic links what they are.
    const home = realPath(root);
    const journal = writeAll(
      home,
      files.map((file) => ({ ...file, path: realPath(file.path) })),
    );
    let passed = false;
    try {
      return (passed = await passes());
    } finally {
      if (passed) commit(home, journal);
      // A build may format the sources, and half a migration would not compile.
      else rollBack(home, journal, true);
      await new Promise(setImmediate);
    }
  } finally {
    for (const signal of HELD_SIGNALS) process.off(signal, holdSignal);
  }
}

function writeAll(root: string, files: readonly FileChange[]): Journal {
  forEachFile(files, (file) => assertWritable(root, file));
  const journal = journalOf(root, files);
  begin(root, journal);
  try {
    forEachFile(files, stage);
    forEachFile(files, (file) => {
      assertUnchanged(file);
      fs.renameSync(stagedPath(file.path), file.path);
    });
  } catch (error) {
    rollBack(root, journal);
    throw error;
  }
  return journal;
}

function forEachFile(files: readonly FileChange[], step: (file: FileChange) => void): void {
  for (const file of files) {
    try {
      step(file);
    } catch (error) {
      throw new InputError(`Cannot write ${shown(file.path)}: ${causeOf(error)}. Nothing was written.`);
    }
  }
}

function assertWritable(root: string, file: FileChange): void {
  if (!isWritablePlace(root, file.path)) throw new Error('it is outside the project or in node_modules');
  assertUnchanged(file);
  if (!file.before) return;
  // A rename would replace a read-only file without complaint.
  if ((fs.statSync(file.path).mode & 0o222) === 0) throw new Error('it is read-only');
  fs.accessSync(file.path, fs.constants.W_OK);
}

function assertUnchanged({ path: file, before }: FileChange): void {
  const exists = fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
  if (!before && exists) throw new Error('a file of that name has appeared since the project was read');
  if (before && !(exists && fs.readFileSync(file).equals(before))) {
    throw new Error('it changed on disk after it was read');
  }
}

function journalOf(root: string, files: readonly FileChange[]): Journal {
  const folders = files.flatMap((file) => (file.before ? [] : ancestorsOf(path.dirname(file.path)).reverse()));
  return {
    pid: process.pid,
    files: files.map((file) => ({
      path: path.relative(root, file.path),
      isNew: !file.before,
      digest: digestOf(file.after),
    })),
    folders: [...new Set(folders)].filter((one) => !fs.existsSync(one)).map((one) => path.relative(root, one)),
  };
}

/** Does all that needs disk space, so that only renames are left. */
function stage({ path: file, before, after }: FileChange): void {
  const staged = stagedPath(file);
  if (!before) fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(staged, after, { flag: 'wx' });
  if (!before) return;

  const { mode, uid, gid } = fs.statSync(file);
  try {
    fs.chownSync(staged, uid, gid);
  } catch (error) {
    // Only root may give a file away.
    if (codeOf(error) !== 'EPERM') throw error;
  }
  fs.chmodSync(staged, mode);
  try {
    fs.linkSync(file, backupPath(file));
  } catch {
    // Not every file system has hard links.
    fs.copyFileSync(file, backupPath(file), fs.constants.COPYFILE_EXCL);
  }
}
