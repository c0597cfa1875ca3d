// Migrates a generated project, and has Sass's official hosts say whether the result is right.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ExpectedCss } from '../../build/src/compiler/css/difference.js';
import { migrate } from '../../build/src/index.js';
import { compileOnDisk } from '../support/reference-compilers.js';
import { relative, writeTree } from '../support/scratch.js';
import { faultForUsers, usersOf } from './library-users.js';
import { printProject } from './print.js';

/** The project does not compile, so it says nothing about the migration. */
export const INVALID = 'invalid';

async function faultOfResult(folder, originals) {
  for (const [entry, expected] of originals) {
    for (const release of [1, 2]) {
      const { css, error, warnings } = await compileOnDisk(release, folder, entry);
      const difference = error ?? (await expected.differenceTo(css))?.description;
      if (difference) return { kind: 'wrong', detail: `${entry} on Sass ${release}: ${difference}` };
      if (warnings.length > 0) return { kind: 'warns', detail: warnings.join('\n') };
    }
  }
  return undefined;
}

async function faultIn(folder, project, options, compilers) {
  const { entries } = project;
  const originals = new Map();
  for (const entry of entries) {
    const { css, error } = await compileOnDisk(1, folder, entry);
    if (error) return { kind: INVALID, detail: error };
    originals.set(entry, new ExpectedCss(css));
  }

  const users = options.library ? await usersOf(folder, project) : [];

  // Any other entry point must be found by the migration itself.
  const paths = entries.filter((entry, index) => index === 0 || entry.startsWith('entry'));
  let result;
  try {
    result = await migrate({ ...options, cwd: folder, paths, dryRun: true }, { compilers });
  } catch (error) {
    return { kind: 'crash', detail: error.stack };
  }
  if (result.exitCode !== 0) {
    const reasons = result.leftovers.map(({ id, reason, difference = '' }) => `${id}: ${reason}\n${difference}`);
    return {
      kind: 'refused',
      detail: [...new Set(reasons), ...result.notices.map(({ message }) => message)].join('\n'),
    };
  }

  const written = Object.fromEntries(result.files.map((file) => [relative(folder, file.path), file.afterText]));
  writeTree(folder, written);
  const reached = new Set(result.verdicts.map(({ file }) => relative(folder, file)));
  // One that shares no changed file is rightly left on @import.
  const isUntouched = (entry) => !reached.has(entry) && !paths.includes(entry);
  for (const entry of entries.filter(isUntouched)) {
    const { css, error } = await compileOnDisk(1, folder, entry);
    const difference = error ?? (await originals.get(entry).differenceTo(css))?.description;
    if (difference) return { kind: 'wrong', detail: `${entry}, which was not named: ${difference}`, written };
    originals.delete(entry);
  }
  const fault = (await faultOfResult(folder, originals)) ?? (await faultForUsers(folder, users));
  return fault && { ...fault, written };
}

/** Resolves to `{ kind, detail, written }`, or to undefined when all is well. */
export async function faultOf(project, options, compilers) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sasslift-seed-')));
  try {
    writeTree(folder, printProject(project));
    return await faultIn(folder, project, options, compilers);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
