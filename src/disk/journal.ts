// The record of a write in progress. While it exists the write can be undone; renaming it commits the write.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../errors.js';
import { causeOf, codeOf } from './failure.js';
import { installedPackageOf, isInside, shown } from './paths.js';
import { realPath } from './read.js';

export interface Journal {
  pid: number;
  /** Paths are relative to the root. `digest` is that of the new content. */
  files: { path: string; isNew: boolean; digest: string }[];
  /** Folders that the write makes, parents first. */
  folders: string[];
}

const OPEN = '.sasslift-journal';
const COMMITTED = '.sasslift-journal.done';
const LONGEST_WRITE_MS = 120_000;

const beside = (file: string, suffix: string): string =>
  path.join(path.dirname(file), `.${path.basename(file)}${suffix}`);
/** Where a file's new content waits. */
export const stagedPath = (file: string): string => beside(file, '.sasslift-new');
/** Where a file's old content is kept until the write is committed. */
export const backupPath = (file: string): string => beside(file, '.sasslift-old');

export const digestOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** Whether a file, given by its real path, is the project's to write. */
export const isWritablePlace = (root: string, file: string): boolean =>
  isInside(root, file) && !installedPackageOf(file);

export function begin(root: string, journal: Journal): void {
  const file = path.join(root, OPEN);
  try {
    fs.writeFileSync(file, JSON.stringify(journal), { flag: 'wx' });
  } catch (error) {
    if (codeOf(error) === 'EEXIST') throw busy(root);
    if (fs.existsSync(file)) fs.rmSync(file);
    throw new InputError(`Cannot write in ${shown(root)}: ${causeOf(error)}. Nothing was written.`);
  }
}

export function commit(root: string, journal: Journal): void {
  fs.renameSync(path.join(root, OPEN), path.join(root, COMMITTED));
  dropBackups(root, journal);
}

/** Safe to repeat. Unless `evenIfEdited`, a file that somebody has edited since is left as they saved it. */
export function rollBack(root: string, journal: Journal, evenIfEdited = false): void {
  for (const { path: name, isNew, digest } of journal.files) {
    const file = path.join(root, name);
    if (fs.existsSync(file) && (evenIfEdited || digestOf(fs.readFileSync(file)) === digest)) {
      if (isNew) fs.rmSync(file);
      else if (fs.existsSync(backupPath(file))) fs.renameSync(backupPath(file), file);
    }
    for (const leftover of [stagedPath(file), backupPath(file)]) if (fs.existsSync(leftover)) fs.rmSync(leftover);
  }
  for (const name of journal.folders.toReversed()) {
    const folder = path.join(root, name);
    if (fs.existsSync(folder) && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
  }
  fs.rmSync(path.join(root, OPEN));
}

function dropBackups(root: string, journal: Journal): void {
  for (const file of journal.files) fs.rmSync(backupPath(path.join(root, file.path)), { force: true });
  fs.rmSync(path.join(root, COMMITTED));
}

/** Whether some files may be old and others new. */
export const wasInterrupted = (root: string): boolean => fs.existsSync(path.join(root, OPEN));

/** Puts the project right after a write that was cut short. Returns whether that write had to be undone. */
export function recoverInterruptedWrite(root: string): boolean {
  try {
    const committed = readJournal(root, COMMITTED);
    if (committed) dropBackups(root, committed);
    const open = readJournal(root, OPEN);
    if (open) rollBack(root, open);
    return open !== undefined;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`Cannot undo an interrupted write in ${shown(root)}: ${causeOf(error)}.`);
  }
}

function readJournal(root: string, name: string): Journal | undefined {
  const file = path.join(root, name);
  if (!fs.existsSync(file)) return undefined;
  let journal: Journal;
  try {
    journal = JSON.parse(fs.readFileSync(file, 'utf8')) as Journal;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // It was cut short itself, before any other file was touched.
    return { pid: 0, files: [], folders: [] };
  }
  if (!belongsTo(root, journal)) {
    throw new InputError(`${shown(file)} is not the record of a write in this project. Delete it.`);
  }
  // Process ids are used again, most of all in containers.
  if (isRunning(journal.pid) && Date.now() - fs.statSync(file).mtimeMs < LONGEST_WRITE_MS) throw busy(root);
  return journal;
}

function belongsTo(root: string, journal: Partial<Journal> | null): boolean {
  if (!Array.isArray(journal?.files) || !Array.isArray(journal.folders)) return false;
  return [...journal.files.map((one) => one?.path), ...journal.folders].every(
    (place) => typeof place === 'string' && isWritablePlace(realPath(root), realPath(path.join(root, place))),
  );
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

function busy(root: string): InputError {
  return new InputError(`Another sasslift is writing in ${shown(root)}. Try again in two minutes.`);
}
