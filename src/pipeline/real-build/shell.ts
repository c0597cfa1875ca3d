// Runs a command that the user gave.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { HELD_SIGNALS } from '../../disk/write.js';
import { InputError } from '../../errors.js';

export interface Finished {
  stdout: string;
  /** How it failed, with the end of what it printed. */
  failure: string | undefined;
}

const LINES_SHOWN = 15;

/** A signal stops the command and all that it started, and becomes an error, so that the callers can clean up. */
export async function runInShell(command: string, cwd: string): Promise<Finished> {
  const hasGroups = process.platform !== 'win32';
  const child = spawn(command, {
    cwd,
    env: { ...process.env, PWD: cwd },
    shell: true,
    detached: hasGroups,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let isInterrupted = false;
  const stop = (): void => {
    try {
      process.kill(hasGroups ? -child.pid! : child.pid!, isInterrupted ? 'SIGKILL' : 'SIGTERM');
    } catch {
      // It has just ended.
    }
    isInterrupted = true;
  };
  for (const signal of HELD_SIGNALS) process.on(signal, stop);
  try {
    const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    if (isInterrupted) throw new InputError('The build was interrupted. The sources are as they were.');
    if (child.exitCode === 0) return { stdout, failure: undefined };
    const tail = (output: string): string[] => (output.trim() ? output.trimEnd().split('\n').slice(-LINES_SHOWN) : []);
    const ending = child.signalCode ? `is ended by ${child.signalCode}` : `fails with exit code ${child.exitCode}`;
    return { stdout, failure: [ending, ...tail(stdout), ...tail(stderr)].join('\n') };
  } finally {
    for (const signal of HELD_SIGNALS) process.off(signal, stop);
  }
}
