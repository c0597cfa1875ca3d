import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
export const EXECUTABLE = fileURLToPath(new URL('../../bin/sasslift.js', import.meta.url));

/** Runs a program to its end, whatever its exit code. */
export async function run(command, args, { cwd, env, input } = {}) {
  const child = spawn(command, args, { cwd, env: { ...process.env, ...env } });
  child.stdin.on('error', () => {}).end(input);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { status, stdout, stderr };
}

/** Runs the real executable. */
export const sasslift = (args, options) => run(process.execPath, [EXECUTABLE, ...args], options);
