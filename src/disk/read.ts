import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../errors.js';
import { causeOf } from './failure.js';
import { shown } from './paths.js';

const MAX_FILE_MEGABYTES = 16;

export function readBytes(file: string): Uint8Array {
  try {
    if (fs.statSync(file).size <= MAX_FILE_MEGABYTES * 2 ** 20) return fs.readFileSync(file);
  } catch (error) {
    throw new InputError(`Cannot read ${shown(file)}: ${causeOf(error)}.`);
  }
  throw new InputError(`${shown(file)} is larger than the limit of ${MAX_FILE_MEGABYTES} MB for one file.`);
}

/** The path with its symbolic links followed, as far as it exists. */
export function realPath(file: string): string {
  try {
    return fs.realpathSync.native(file);
  } catch {
    const folder = path.dirname(file);
    return folder === file ? file : path.join(realPath(folder), path.basename(file));
  }
}

/** Undefined for whatever cannot be reached, such as a link that dangles or loops. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
