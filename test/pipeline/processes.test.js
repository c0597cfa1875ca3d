// The compilers' processes, seen from outside the real executable. They are found through /proc, so on Linux only.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import ava from 'ava';
import { EXECUTABLE, sasslift } from '../support/executable.js';
import { readTree, scratch } from '../support/scratch.js';

const test = process.platform === 'linux' ? ava : ava.skip;
const ENDLESS = { 'main.scss': '$a: 1;\n@while $a > 0 {\n  $a: ($a / 1);\n}\n' };

const childrenOf = (pid) => fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];

/** The fields of /proc/<pid>/stat after the name; none for a process that is gone. */
function statOf(pid) {
  try {
    return fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  } catch {
    return [];
  }
}

const isRunning = (pid) => ![undefined, 'Z'].includes(statOf(pid)[0]);
const isSpinning = (pid) => Number(statOf(pid)[11]) > 30;

async function until(condition) {
  for (let tries = 0; tries < 600 && !condition(); tries++) await sleep(100);
  return condition();
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGKILL']) {
  test(`no compiler outlives a ${signal} in the middle of a compile`, async (t) => {
    const cwd = scratch(t, ENDLESS);
    const child = spawn(process.execPath, [EXECUTABLE, 'migrate', '--compile-timeout=300'], { cwd, stdio: 'ignore' });
    t.teardown(() => child.kill('SIGKILL'));
    t.true(await until(() => childrenOf(child.pid).some(isSpinning)));
    const compilers = childrenOf(child.pid);
    t.is(compilers.length, 2);

    child.kill(signal);
    await once(child, 'exit');
    t.true(await until(() => !compilers.some(isRunning)));
    t.deepEqual(readTree(cwd), ENDLESS);
  });
}

ava('a stylesheet that never ends is refused, and nothing is written', async (t) => {
  const cwd = scratch(t, ENDLESS);
  const { status, stderr } = await sasslift(['migrate', '--compile-timeout=1'], { cwd });
  t.is(status, 2);
  t.regex(stderr, /did not finish within 1 s/);
  t.regex(stderr, /main\.scss/);
  t.deepEqual(readTree(cwd), ENDLESS);
});
