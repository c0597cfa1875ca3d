// Times whole processes, and prints the results.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { EXECUTABLE } from '../test/support/executable.js';

export const CACHE = path.join(os.tmpdir(), 'sasslift-bench');
const WORK = path.join(CACHE, 'work');
const POLL_MILLISECONDS = 20;

/** Notes the peak resident size of a process and its descendants. Only Linux tells. */
function notePeaks(pid, peaks) {
  try {
    const kilobytes = /VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    if (kilobytes) peaks.set(pid, kilobytes / 1024);
    const children = fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
    for (const child of children) notePeaks(child, peaks);
  } catch {
    // It has exited, or there is no /proc.
  }
}

/** Runs a script with Node. Its memory is the sum of the peaks of all its processes. */
export async function timed(script, args, cwd) {
  const peaks = new Map();
  const started = performance.now();
  // Undo patches and the cache land in the work folder, and go with it, so that each run is cold.
  const child = spawn(process.execPath, [script, ...args], {
    cwd,
    stdio: 'ignore',
    env: { ...process.env, TMPDIR: WORK, SASSLIFT_CACHE: path.join(WORK, 'cache') },
  });
  const poll = setInterval(() => notePeaks(child.pid, peaks), POLL_MILLISECONDS);
  const [status] = await once(child, 'exit');
  clearInterval(poll);
  const megabytes = [...peaks.values()].reduce((sum, peak) => sum + peak, 0);
  return { status, seconds: (performance.now() - started) / 1000, megabytes };
}

/** sass-migrator knows nothing of a package's compiler or its users, so sasslift is given the same job. */
const SAME_JOB = { migrate: ['--from=1', '--target=1.109.0', '--no-library'], check: ['--from=1'] };

export const SASSLIFT_RUNS = Object.fromEntries(
  ['migrate', 'migrate --no-verify', 'check'].map((line) => {
    const [command, ...flags] = line.split(' ');
    const run = (args, folder) => timed(EXECUTABLE, [command, ...flags, ...SAME_JOB[command], ...args], folder);
    return [line, run];
  }),
);

/** The fastest of several runs, each on a fresh copy of the project. `folder` holds the last one's result. */
export async function bestOf(runs, layOut, run) {
  const folder = path.join(WORK, 'project');
  let best;
  for (let count = 0; count < runs; count++) {
    fs.rmSync(WORK, { recursive: true, force: true });
    layOut(folder);
    const result = await run(folder);
    if (!best || result.seconds < best.seconds) best = result;
  }
  return { ...best, folder };
}

export const cost = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${Math.round(megabytes) || '?'} MB`;

export const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);

/** The tables are Markdown, ready for the docs. */
export function printHead(cells) {
  console.log();
  printRow(cells);
  printRow(cells.map(() => '---'));
}
