// `migrate --build`, with the `sass` command for a build.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import test from 'ava';
import { bytesIn, commitAll, project, SASS } from '../cli/support.js';
import { EXECUTABLE, run } from '../support/executable.js';
import { scratch } from '../support/scratch.js';

const FILES = {
  '.gitignore': 'dist\n',
  'main.scss': '@import "settings";\n.a { width: ($gap / 2); }\n',
  '_settings.scss': '$gap: 8px !default;\n',
};
const WRITES = `${SASS} main.scss dist/main.css`;
/** Builds that sasslift has no picture of: they add text that reads a global. */
const READS = `{ cat main.scss; echo '.b { top: $gap; }'; } | ${SASS} -I . --stdin`;
const DIFFERS = `mkdir -p dist; { cat main.scss; echo '.b { top: variable-exists(gap); }'; } | ${SASS} -I . --stdin > dist/main.css`;

function site(t, files = FILES) {
  const made = project(t, files);
  commitAll(made.folder);
  const sources = () => Object.entries(bytesIn(made.folder)).filter(([name]) => !name.startsWith('dist'));
  return { ...made, sources, original: sources() };
}

for (const [how, command] of Object.entries({ writes: WRITES, prints: `${SASS} main.scss` })) {
  test(`a build that ${how} the same CSS is a proof`, async (t) => {
    const { run, read } = site(t);
    const { status, stderr } = await run(['migrate', '--build', command]);
    t.is(status, 0, stderr);
    t.regex(stderr, /Proven: the real build, .* gives the same CSS in 1 stylesheet/);
    t.regex(read('main.scss'), /@use "settings"/);
  });
}

test('a build that fails afterwards has its sources put back', async (t) => {
  const { run, sources, original } = site(t);
  const { status, stderr } = await run(['migrate', '--build', READS]);
  t.is(status, 1);
  t.regex(stderr, /After the change, the real build, .* fails with exit code 65\n[^]*Undefined variable/);
  t.notRegex(stderr, /Proven/);
  t.deepEqual(sources(), original);
});

test('sources that the build formats are put back too', async (t) => {
  const { run, sources, original } = site(t);
  t.is((await run(['migrate', '--build', `grep -q @use main.scss && echo >> main.scss; ${READS}`])).status, 1);
  t.deepEqual(sources(), original);
});

test('a build that differs is shown by rule, and its old CSS is built again', async (t) => {
  const { run, read, sources, original } = site(t);
  const { status, stderr } = await run(['migrate', '--build', DIFFERS]);
  t.is(status, 1);
  t.true(stderr.includes('dist/main.css: .b\n  - .b { top: true }\n  + .b { top: false }\n'), stderr);
  t.deepEqual(sources(), original);
  t.regex(read('dist/main.css'), /top: true/);
});

for (const [what, command, message] of [
  ['gives no CSS', 'echo \'{"built": true}\'', /gives no CSS/],
  ['only shows old CSS', 'ls dist', /gives no CSS/],
  ['fails to begin with', 'echo oops >&2; exit 3', /Even before the change, .* fails with exit code 3\n {2}oops/],
  ['differs from run to run', 'echo "a { top: $$px }"', /differs from run to run/],
]) {
  test(`a build that ${what} is no pass`, async (t) => {
    const { run, read, sources, original } = site(t, { ...FILES, 'dist/old.css': 'a { top: 0 }' });
    const { status, stderr } = await run(['migrate', '--build', command]);
    t.is(status, 1);
    t.regex(stderr, message);
    t.deepEqual(sources(), original);
    t.is(read('dist/old.css'), 'a { top: 0 }');
  });
}

test('a build that skips what is up to date is made to write it', async (t) => {
  const { run } = site(t, { ...FILES, 'dist/main.css': '.stale { top: 0 }' });
  const { status, stderr } = await run(['migrate', '--build', `test -f dist/main.css || { ${DIFFERS}; }`]);
  t.is(status, 1);
  t.regex(stderr, /top: false/);
});

test('--css names files that are not found without', async (t) => {
  const { run } = site(t);
  const command = `mkdir -p dist; ${SASS} main.scss > dist/main.wxss`;
  t.is((await run(['migrate', '--build', command])).status, 1);
  t.is((await run(['migrate', '--build', command, '--css', 'dist/*.wxss'])).status, 0);
});

test('a dry run builds a copy, even where the command names the project by its path', async (t) => {
  const { run, folder } = site(t);
  const before = bytesIn(folder);
  const passing = await run(['migrate', '-n', '--build', WRITES]);
  t.is(passing.status, 0, passing.stderr);
  t.regex(passing.stdout, /^\+@use "settings"/m);
  t.is((await run(['migrate', '-n', '--build', `cd ${folder} && ${DIFFERS}`])).status, 1);
  t.deepEqual(bytesIn(folder), before);
});

/** Sends the signal while the build runs on the migrated sources. */
async function interrupt(t, folder, args, signal) {
  const temporary = scratch(t);
  const flag = path.join(temporary, 'building');
  const command = `if grep -q @use main.scss; then touch ${flag}; sleep 5; fi; ${SASS} main.scss`;
  const options = { cwd: folder, env: { ...process.env, TMPDIR: temporary }, stdio: 'ignore' };
  const child = spawn(process.execPath, [EXECUTABLE, 'migrate', ...args, '--build', command], options);
  const closed = once(child, 'close');
  while (!fs.existsSync(flag) && child.exitCode === null) await setTimeout(20);
  t.true(child.kill(signal));
  await closed;
}

for (const [args, signal] of [
  [['--dry-run'], 'SIGKILL'],
  [[], 'SIGINT'],
]) {
  test(`${['migrate', ...args].join(' ')} leaves the sources as they were after ${signal}`, async (t) => {
    const { folder, sources, original } = site(t);
    await interrupt(t, folder, args, signal);
    t.deepEqual(sources(), original);
  });
}

test('after SIGKILL, the next run starts from the old sources', async (t) => {
  const { folder, run, sources, original } = site(t);
  await interrupt(t, folder, [], 'SIGKILL');
  t.regex((await run(['migrate', '--only', 'elseif'])).stderr, /interrupted/);
  t.deepEqual(sources(), original);
});

test('a config file cannot name a command', async (t) => {
  const { run, folder } = site(t, { ...FILES, 'sasslift.config.json': '{ "build": "touch ran" }' });
  t.like(await run(['migrate']), { status: 2 });
  t.false(fs.existsSync(path.join(folder, 'ran')));
});

for (const args of [
  ['--dry-run', '--exact', '-I', '.'],
  ['--skip', 'elseif', '-I', '.'],
]) {
  test(`the build is only offered after migrate ${args.join(' ')}, in a command that works`, async (t) => {
    const scripts = { start: 'false', 'build:css': WRITES };
    const { run: lift, folder } = site(t, { ...FILES, 'package.json': JSON.stringify({ private: true, scripts }) });
    const [, offer] = /The real build was not run.*: sasslift (.*)/.exec((await lift(['migrate', ...args])).stderr);
    t.false(fs.existsSync(path.join(folder, 'dist')));
    const { status, stderr } = await run('sh', ['-c', `'${process.execPath}' '${EXECUTABLE}' ${offer}`], {
      cwd: folder,
    });
    t.is(status, 0, stderr);
    t.regex(stderr, /Proven: the real build, `npm run build:css`/);
  });
}
