import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { ancestorsOf, commonFolder, installedPackageOf, isInside, relativePosix } from '../../build/src/disk/paths.js';
import { recoverInterruptedWrite, writeFiles } from '../../build/src/disk/write.js';
import { resolveOptions } from '../../build/src/config/index.js';
import { openWorkspace } from '../../build/src/workspace/open.js';
import { run, sasslift } from '../support/executable.js';
import { readTree, scratch } from '../support/scratch.js';
import { link, open, replacing } from './support.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');
const latin1 = (text) => Buffer.from(text, 'latin1');

// How to save a text, what its comment reads as, and the encoding that a notice names.
const SAVED_AS = {
  'UTF-8 with a byte-order mark': [(text) => Buffer.from(`\uFEFF/* é😀 */\r\n${text}`), 'é😀'],
  'UTF-16LE': [(text) => utf16(`\uFEFF/* é😀 */${text}`), 'é😀', 'UTF-16LE'],
  'UTF-16BE without a mark': [(text) => utf16(`/* é😀 */${text}`).swap16(), 'é😀', 'UTF-16BE'],
  'Windows-1252': [(text) => latin1(`/* \xe9\x80 */${text}`), 'é€', 'Windows-1252'],
  'a declared code page': [(text) => latin1(`@charset "windows-1251"; /* \xe4\xe0 */${text}`), 'да', 'windows-1251'],
  'bytes that no code page has': [(text) => latin1(`/* \x81\xff */${text}`), '\x81ÿ', 'ISO-8859-1'],
  'a stray byte after a UTF-8 mark': [(text) => latin1(`\xef\xbb\xbf/* \xa9 */${text}`), '©', 'Windows-1252'],
};

for (const [title, [save, comment, encoding]] of Object.entries(SAVED_AS)) {
  test(`${title} keeps every untouched byte`, async (t) => {
    const { project, workspace, at, notices, errors } = await open(t, { 'a.scss': save('a { b: old }') });
    t.deepEqual(errors, []);
    t.true(project.source(at('a.scss')).text.includes(`/* ${comment} */`));
    t.deepEqual(
      notices.map((notice) => /read as ([\w-]+)/.exec(notice)[1]),
      encoding ? [encoding] : [],
    );
    await writeFiles(project.root, workspace.filesOf(replacing(project, at('a.scss'), 'old', 'newer')));
    t.deepEqual(fs.readFileSync(at('a.scss')), save('a { b: newer }'));
  });
}

test('text that a code page cannot hold is refused, not replaced', async (t) => {
  const { project, workspace, at } = await open(t, { 'a.scss': latin1('/* \xe9 old */') });
  t.throws(() => workspace.filesOf(replacing(project, at('a.scss'), 'old', '日本')), { message: /Windows-1252/ });
});

test('UTF-32 is refused by name', async (t) => {
  t.regex((await open(t, { 'a.scss': Buffer.from('fffe000061000000', 'hex') })).errors.join(), /UTF-32/);
});

const BEFORE = { 'a.scss': 'old a', 'z/b.scss': 'old b' };
const AFTER = { 'a.scss': 'new a', 'new/er/_c.scss': 'new c', 'z/b.scss': 'new b' };
const change = (folder, name, before, after) => ({
  path: path.join(folder, name),
  before: before === undefined ? undefined : Buffer.from(before),
  after: Buffer.from(after),
});
const changes = (folder) => Object.entries(AFTER).map(([name, text]) => change(folder, name, BEFORE[name], text));
const listing = (folder) => fs.readdirSync(folder, { recursive: true }).sort();

test('modes and symbolic links survive, and nothing is left behind', async (t) => {
  const folder = scratch(t, { 'real.scss': 'old a', 'z/b.scss': 'old b' });
  link(folder, { 'a.scss': 'real.scss' });
  fs.chmodSync(path.join(folder, 'z/b.scss'), 0o750);
  await writeFiles(folder, changes(folder));
  t.deepEqual(readTree(folder), { 'new/er/_c.scss': 'new c', 'real.scss': 'new a', 'z/b.scss': 'new b' });
  t.is(fs.readlinkSync(path.join(folder, 'a.scss')), 'real.scss');
  t.is(fs.statSync(path.join(folder, 'z/b.scss')).mode & 0o777, 0o750);
});

const relink = (at, target) => {
  fs.mkdirSync(path.dirname(at(target)), { recursive: true });
  fs.renameSync(at('z'), at(target));
  fs.symlinkSync(target, at('z'));
};
const OBSTACLES = {
  'a file that changed': [(at) => fs.writeFileSync(at('z/b.scss'), 'edited'), /b.scss: it changed on disk/],
  'a file that was deleted': [(at) => fs.rmSync(at('z/b.scss')), /b.scss: it changed on disk/],
  'a file that appeared': [(at) => fs.cpSync(at('a.scss'), at('new/er/_c.scss')), /_c.scss: a file of that name/],
  'a read-only file': [(at) => fs.chmodSync(at('z/b.scss'), 0o444), /b.scss: it is read-only/],
  'a link out of the project': [(at) => relink(at, '../outside'), /outside the project/],
  'a link into node_modules': [(at) => relink(at, 'node_modules/p'), /node_modules/],
};

for (const [title, [arrange, message]] of Object.entries(OBSTACLES)) {
  test(`${title} stops the whole write`, async (t) => {
    const outer = scratch(t, { 'app/a.scss': 'old a', 'app/z/b.scss': 'old b' });
    const folder = path.join(outer, 'app');
    arrange((name) => path.join(folder, name));
    const before = readTree(outer);
    await t.throwsAsync(writeFiles(folder, changes(folder)), { name: 'InputError', message });
    t.deepEqual(readTree(outer), before);
  });
}

/** Writes AFTER in a process of its own, after `prelude`, and prints what stopped it. */
function writeInProcess(folder, prelude, { shell = '', last = AFTER['z/b.scss'] } = {}) {
  const script = `
    import fs from 'node:fs';
    import { writeFiles } from '${new URL('../../build/src/disk/write.js', import.meta.url)}';
    const before = ${JSON.stringify(BEFORE)};
    const files = Object.entries(${JSON.stringify({ ...AFTER, 'z/b.scss': last })}).map(([name, text]) => (
      { path: process.cwd() + '/' + name, before: before[name] && Buffer.from(before[name]), after: Buffer.from(text) }
    ));
    ${prelude}
    await writeFiles(process.cwd(), files).then(() => console.log('written'), (error) => console.log(error.message));`;
  return run('sh', ['-c', `${shell} exec "$0" --input-type=module`, process.execPath], { cwd: folder, input: script });
}

/** The process sends itself a real signal just before its nth change to the disk. */
const signalAt = (step, signal) => `
  let steps = 0;
  for (const name of ['writeFileSync', 'mkdirSync', 'linkSync', 'renameSync', 'rmSync']) {
    const real = fs[name];
    fs[name] = (...args) => (steps++ === ${step} && process.kill(process.pid, '${signal}'), real(...args));
  }`;

const onPosix = process.platform === 'win32' ? test.skip : test;

onPosix('after a kill at any step every file is whole, and the next run leaves all or nothing', async (t) => {
  const outcomes = new Set();
  for (let step = 0, finished = false; !finished; step++) {
    const folder = scratch(t, BEFORE);
    const untouched = listing(folder);
    finished = (await writeInProcess(folder, signalAt(step, 'SIGKILL'))).status === 0;
    const killed = readTree(folder);
    for (const name of Object.keys(AFTER)) t.true([BEFORE[name], AFTER[name]].includes(killed[name]));

    const undone = recoverInterruptedWrite(folder) || step === 0;
    t.deepEqual(readTree(folder), undone ? BEFORE : AFTER);
    if (undone) t.deepEqual(listing(folder), untouched);
    outcomes.add(killed['a.scss'] === 'new a' && killed['z/b.scss'] === 'old b' ? 'half' : undone);
  }
  t.deepEqual([...outcomes], [true, 'half', false]);
});

const AFTER_FIRST_RENAME = 8;

onPosix('check refuses a half-written project, and migrate undoes the half without losing a later edit', async (t) => {
  const cwd = scratch(t, BEFORE);
  await writeInProcess(cwd, signalAt(AFTER_FIRST_RENAME + 1, 'SIGKILL'));
  t.like(readTree(cwd), { 'a.scss': 'new a', 'new/er/_c.scss': 'new c', 'z/b.scss': 'old b' });
  fs.writeFileSync(path.join(cwd, 'a.scss'), 'edited since');
  await t.throwsAsync(openWorkspace(await resolveOptions({ cwd }), 'check'), { message: /interrupted/ });
  t.regex((await openWorkspace(await resolveOptions({ cwd }), 'migrate')).notices[0].message, /interrupted/);
  t.deepEqual(readTree(cwd), { ...BEFORE, 'a.scss': 'edited since' });
});

onPosix('the executable is killed between two files, and its next run finishes the job', async (t) => {
  const files = { 'main.scss': '@import "gap";\na { b: $gap; }\n', '_gap.scss': '$gap: (4px / 2);\n' };
  const killer = `
    const fs = require('node:fs');
    const rename = fs.renameSync;
    fs.renameSync = (from, to) => (to.endsWith('main.scss') && process.kill(process.pid, 'SIGKILL'), rename(from, to));`;
  const env = { NODE_OPTIONS: `--require "${path.join(scratch(t, { 'kill.cjs': killer }), 'kill.cjs')}"` };
  const [cwd, undisturbed] = [scratch(t, files), scratch(t, files)];
  await Promise.all([sasslift(['migrate'], { cwd, env }), sasslift(['migrate'], { cwd: undisturbed })]);
  const wanted = readTree(undisturbed);
  t.like(readTree(cwd), { 'main.scss': files['main.scss'], '_gap.scss': wanted['_gap.scss'] });

  const { status, stderr } = await sasslift(['migrate'], { cwd });
  t.is(status, 0, stderr);
  t.regex(stderr, /interrupted/);
  t.deepEqual(readTree(cwd), wanted);
});

onPosix('Ctrl-C waits for the write to end', async (t) => {
  const folder = scratch(t, BEFORE);
  await writeInProcess(folder, signalAt(AFTER_FIRST_RENAME, 'SIGINT'));
  t.deepEqual(readTree(folder), AFTER);
});

onPosix('running out of room midway leaves the project as it was', async (t) => {
  const folder = scratch(t, BEFORE);
  const untouched = listing(folder);
  const { stdout } = await writeInProcess(folder, '', { shell: 'ulimit -f 4;', last: 'x'.repeat(20_000) });
  t.regex(stdout, /b.scss: the file would be larger .* Nothing was written/);
  t.deepEqual([readTree(folder), listing(folder)], [BEFORE, untouched]);
});

onPosix('a read-only folder leaves the project as it was', async (t) => {
  const folder = scratch(t, BEFORE);
  for (const name of ['.', ...Object.keys(BEFORE)]) fs.chmodSync(path.join(folder, name), 0o777);
  fs.chmodSync(path.join(folder, 'z'), 0o555);
  // Permissions do not bind root.
  const { stdout } = await writeInProcess(folder, 'if (process.getuid() === 0) process.setuid(65534);');
  fs.chmodSync(path.join(folder, 'z'), 0o755);
  t.regex(stdout, /b.scss: permission is denied/);
  t.deepEqual(readTree(folder), BEFORE);
});

test('a journal is left alone while its process runs, or if it is not one of this project', (t) => {
  const journals = [
    [{ pid: process.ppid, files: [], folders: [] }, /Another sasslift/],
    [{ pid: 0, files: [{ path: '../other.scss', isNew: true, digest: '' }], folders: [] }, /Delete it/],
    [{ pid: 0 }, /Delete it/],
  ];
  for (const [journal, message] of journals) {
    t.throws(() => recoverInterruptedWrite(scratch(t, { '.sasslift-journal': JSON.stringify(journal) })), { message });
  }
});

test('an old journal is undone although another process now has its id', (t) => {
  const folder = scratch(t, { '.sasslift-journal': JSON.stringify({ pid: process.ppid, files: [], folders: [] }) });
  fs.utimesSync(path.join(folder, '.sasslift-journal'), 0, 0);
  t.true(recoverInterruptedWrite(folder));
});

test('Windows paths', (t) => {
  const { win32 } = path;
  t.deepEqual(
    ['c:\\App\\a.scss', 'C:\\app\\..a', 'C:\\apple', 'D:\\app\\a'].map((file) => isInside('C:\\app', file, win32)),
    [true, true, false, false],
  );
  t.is(relativePosix('C:\\app\\a', 'C:\\app\\b c\\_d.scss', win32), '../b c/_d.scss');
  t.deepEqual(ancestorsOf('\\\\host\\share\\a', win32), ['\\\\host\\share\\a', '\\\\host\\share\\']);
  t.is(commonFolder(['C:\\app\\a', 'C:\\app\\b\\c'], win32), 'C:\\app');
  t.is(commonFolder(['C:\\app', 'D:\\app'], win32), undefined);
  t.deepEqual(installedPackageOf('C:\\node_modules\\a\\node_modules\\@s\\p\\_x.scss', win32), {
    name: '@s/p',
    root: 'C:\\node_modules\\a\\node_modules\\@s\\p',
  });
});
