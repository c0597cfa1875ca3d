// Packages from npm, downloaded once and laid out as projects.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { writeTree } from '../test/support/scratch.js';
import { CACHE } from './measure.js';

/** Makes a folder in the cache once. `fill` works in another, so that an interrupted download is not kept. */
export function cached(spec, fill) {
  const folder = path.join(CACHE, spec.replace('/', '+'));
  if (!fs.existsSync(folder)) {
    fs.mkdirSync(CACHE, { recursive: true });
    const unfinished = fs.mkdtempSync(`${folder}-`);
    fill((command, ...args) => execFileSync(command, args, { cwd: unfinished, encoding: 'utf8' }).trim());
    fs.renameSync(unfinished, folder);
  }
  return folder;
}

function copyPackage(spec, target) {
  const source = cached(spec, (run) =>
    run('tar', '-xzf', run('npm', 'pack', '--silent', spec), '--strip-components=1'),
  );
  fs.cpSync(source, target, { recursive: true });
}

/** `without` names the scripts for whose sake sasslift would leave files alone, and so have less to do than sass-migrator. */
export function layOut({ package: spec, dependencies = [], files = {}, without = [] }, folder) {
  if (spec) copyPackage(spec, folder);
  for (const name of without) fs.rmSync(path.join(folder, name), { recursive: true });
  for (const one of dependencies) copyPackage(one, path.join(folder, 'node_modules', one.replace(/@[^@]+$/, '')));
  writeTree(folder, files);
}
