// Real tools that tests run. Each set has a package.json of its own, and is installed on first use.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { CHECKOUT, run } from './executable.js';

const LONGEST_INSTALL_MS = 5 * 60_000;
const modified = (file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function tryToLock(lock) {
  if (modified(lock) < Date.now() - LONGEST_INSTALL_MS) fs.rmSync(lock, { recursive: true, force: true });
  return fs.mkdirSync(lock, { recursive: true }) !== undefined;
}

/** The `node_modules` of `test/<name>/`. Test files run side by side, so they take turns. */
export async function installTools(name) {
  const cwd = path.join(CHECKOUT, 'test', name);
  const tools = path.join(cwd, 'node_modules');
  const lock = path.join(CHECKOUT, 'build', `installing-${name}`);
  while (!tryToLock(lock)) await setTimeout(200);
  try {
    if (modified(path.join(tools, '.package-lock.json')) < modified(path.join(cwd, 'package-lock.json'))) {
      const { status, stderr } = await run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd });
      if (status !== 0) throw new Error(stderr);
    }
    return tools;
  } finally {
    fs.rmSync(lock, { recursive: true });
  }
}

/** Makes the tools a project's own. `instead` names the package that stands in for another. */
export function linkTools(tools, folder, instead = {}) {
  fs.mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
  for (const name of fs.readdirSync(tools).filter((one) => !one.startsWith('.'))) {
    fs.symlinkSync(path.join(tools, instead[name] ?? name), path.join(folder, 'node_modules', name), 'junction');
  }
}
