import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { causeOf } from '../disk/failure.js';
import { isInside, shown } from '../disk/paths.js';
import { InputError } from '../errors.js';
import type { Options } from '../options.js';
import type { FileChange } from '../disk/file-change.js';
import { applicablePatch } from './patch.js';
import { realPath } from './paths.js';
import { statesOf } from './status.js';

const FILES_NAMED = 10;

/** Makes sure that writing the files can be undone: by git, or else by a patch kept outside the project. */
export async function guardWrite(
  root: string,
  files: readonly FileChange[],
  { allowDirty, cwd = root }: Pick<Options, 'allowDirty' | 'cwd'>,
): Promise<{ undoPatch?: string }> {
  const overwritten = files.filter((file) => file.before).map((file) => file.path);
  const states = await statesOf(overwritten);
  if (states.every((state) => state === 'committed')) return {};

  const dirty = overwritten.flatMap((file, index) => {
    const state = states[index];
    return state === 'modified' || state === 'untracked' ? [`  ${shown(file)} (${state})`] : [];
  });
  if (dirty.length > 0 && !allowDirty) throw refusal(dirty);
  return { undoPatch: keepUndoPatch(root, cwd, files) };
}

function refusal(dirty: string[]): InputError {
  return new InputError(
    [
      'The migration would overwrite uncommitted changes, so nothing was written:',
      ...dirty.slice(0, FILES_NAMED),
      ...(dirty.length > FILES_NAMED ? [`  and ${dirty.length - FILES_NAMED} more`] : []),
      'Commit or stash them first, or pass --allow-dirty.',
    ].join('\n'),
    undefined,
    [['--allow-dirty']],
  );
}

function keepUndoPatch(root: string, cwd: string, files: readonly FileChange[]): string {
  const reversed = files.map((file) => ({ path: file.path, before: file.after, after: file.before }));
  const patch = applicablePatch(cwd, reversed);
  const parent = isInside(realPath(root), realPath(os.tmpdir())) ? os.homedir() : os.tmpdir();
  try {
    const file = path.join(fs.mkdtempSync(path.join(parent, 'sasslift-')), 'undo.patch');
    fs.writeFileSync(file, patch);
    return file;
  } catch (error) {
    throw new InputError(`Cannot keep an undo patch in ${parent}, so nothing was written: ${causeOf(error)}.`);
  }
}
