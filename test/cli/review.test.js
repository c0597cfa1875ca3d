import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { scratch } from '../support/scratch.js';
import { bytesIn, commitAll, ESCAPE, git, LEGACY, project } from './support.js';

const INVERSE = (text) => `${ESCAPE}[7m${text}${ESCAPE}[27m`;
const COLOUR = new RegExp(`${ESCAPE}\\[\\d+m`);

const AS_PEOPLE_SAVE_THEM = {
  'web/main.scss': '$size: 4px;\n@import "mes styles/é 色";\n@import "crlf", "cr", "bom", "legacy";\n',
  'web/mes styles/_é 色.scss': '.a { top: $size / 2; }',
  'web/_crlf.scss': LEGACY.replaceAll('\n', '\r\n'),
  'web/_cr.scss': '.b {\r  top: percentage(0.5);\r}\r',
  'web/_bom.scss': '\ufeff.c { top: percentage(0.5); }\n',
  'web/_legacy.scss': Buffer.from('// caf\xe9\n.d { top: percentage(0.5); }\n', 'latin1'),
};

/** By title: whether it is a repository, where sasslift runs and on what, and where git applies the patch. */
const PLACES = {
  'outside git': [false, 'web', '.', 'web'],
  'at the top of a repository': [true, '.', '.', '.'],
  'in a subfolder of a repository': [true, 'web', '.', 'web'],
  'made in a subfolder and applied at the top': [true, 'web', '.', '.'],
  'for files above the working directory': [false, 'web/mes styles', '..', 'web'],
};

for (const [title, [isRepository, cwd, target, applyIn]] of Object.entries(PLACES)) {
  test(`the piped patch gives the same files as migrate: ${title}`, async (t) => {
    const [patched, migrated] = [project(t, AS_PEOPLE_SAVE_THEM), project(t, AS_PEOPLE_SAVE_THEM)];
    if (isRepository) commitAll(patched.folder);
    const before = bytesIn(patched.folder);
    const patch = path.join(scratch(t), 'patch');

    const [dry] = await Promise.all([
      patched.runInShell(['migrate', '--dry-run', target], `> '${patch}'`, { cwd, env: { FORCE_COLOR: '1' } }),
      migrated.run(['migrate', target], { cwd }),
    ]);
    t.is(dry.status, 0, dry.stderr);
    t.false(dry.stderr.includes(ESCAPE));
    t.deepEqual(bytesIn(patched.folder), before);

    git(path.join(patched.folder, applyIn), 'apply', patch);
    t.notDeepEqual(bytesIn(patched.folder), before);
    t.deepEqual(bytesIn(patched.folder), bytesIn(migrated.folder));
  });
}

test('on a terminal, changed words are highlighted and progress is shown, then cleared', async (t) => {
  const { status, stdout } = await project(t, { 'a.scss': LEGACY }).runOnTerminal(['migrate', '-n']);
  t.is(status, 0);
  t.true(stdout.includes(`+  top: ${INVERSE('math.')}percentage(0.5);`), stdout);
  t.true(stdout.startsWith(`\r${ESCAPE}[2KReading`));
  t.true(stdout.includes(`\r${ESCAPE}[2K${ESCAPE}[1m--- a/a.scss`));
});

test('NO_COLOR and --no-color turn colours off, and --color turns them on in a pipe', async (t) => {
  const { run, runOnTerminal } = project(t, { 'a.scss': LEGACY });
  const plain = await Promise.all([
    runOnTerminal(['migrate', '-n'], { env: { NO_COLOR: '1' } }),
    runOnTerminal(['migrate', '-n', '--no-color']),
    runOnTerminal(['check', '--no-color']),
  ]);
  for (const { stdout } of plain) {
    t.regex(stdout, /math\.div/);
    t.notRegex(stdout, COLOUR);
  }
  t.regex((await runOnTerminal(['check'])).stdout, COLOUR);
  t.regex((await run(['migrate', '-n', '--color'])).stdout, COLOUR);
});

test('control characters in stylesheets and names do not reach the terminal', async (t) => {
  const { runOnTerminal } = project(t, {
    [`a${ESCAPE}[2J.scss`]: `.a { top: percentage(0.5); } // ${ESCAPE}]0;title\x07\n`,
  });
  const { stdout } = await runOnTerminal(['migrate', '-n'], { env: { TERM: 'dumb' } });
  t.false(stdout.includes(ESCAPE));
  t.true(stdout.includes('+++ b/a\\x1b[2J.scss') && stdout.includes('// \\x1b]0;title\\x07'), stdout);
});

test('--stat gives a line for each file', async (t) => {
  const { run, read } = project(t, {
    'a.scss': LEGACY,
    'longer.scss': '@use "sass:math";\n$a: (1/2);\n',
    'fine.scss': '',
  });
  const { stdout } = await run(['migrate', '--dry-run', '--stat']);
  t.is(stdout, 'a.scss       |  6  ++++--\nlonger.scss  |  2  +-\n2 files changed, 5 insertions(+), 3 deletions(-)\n');
  t.is(read('a.scss'), LEGACY);
});

test('the summary says what was changed, what was proven and what was not', async (t) => {
  const unrun = '@mixin unused($a) { top: $a / 2; @if false { top: $a / 3; } }\n';
  const { run } = project(t, { 'a.scss': LEGACY + unrun });
  t.regex((await run(['migrate', '-n', '--verbose'])).stderr, /unproven\.\n {2}a\.scss:6:51 slash-div\n/);
  const { status, stdout, stderr } = await run(['migrate']);
  t.deepEqual([status, stdout], [0, '']);
  t.regex(stderr, /Changed 1 file\.\n {2}slash-div +3 sites\n {2}global-builtin +1 site\n/);
  t.regex(
    stderr,
    /Proven: the same CSS on Sass 1\.109\.\d+ and 2\.[\d.]+, for 1 entry point: a\.scss\n2 edits are proven by entry points, and 1 by trial calls\.\s1 edit/,
  );
  t.regex((await run(['migrate'])).stderr, /^Nothing to migrate\./m);
});

test('the summary claims no proof under --no-verify', async (t) => {
  const { stderr } = await project(t, { 'a.scss': LEGACY }).run(['migrate', '--no-verify']);
  t.regex(stderr, /Not verified/);
  t.notRegex(stderr, /Proven/);
});

test('the summary shows what is left, why, and what to do', async (t) => {
  const { status, stderr } = await project(t, { 'a.scss': '$a: if(true, 1, 2);\n' }).run([
    'migrate',
    '--target=1.80.0',
  ]);
  t.is(status, 1);
  t.regex(
    stderr,
    /a\.scss:1:5: if-function: [^]*\| \$a: if\(true[^]*Left because: .*1\.95[^]*Fix: [^]*Left to do: 1 site/,
  );
});

test('the summary gives each structural change with its reason', async (t) => {
  const { stderr } = await project(t, {
    'a.scss': '.a { top: 0; }\n.b { @import "b"; }\n',
    '_b.scss': '.c { top: 0; }\n',
  }).run(['migrate']);
  t.regex(stderr, /Structural changes:\n {2}\S+\.scss: .+\.\n/);
});

test('the summary names a dependency that blocks Sass 2, once', async (t) => {
  const { run } = project(t, {
    'a.scss': '@use "old";\n',
    'b.scss': '@use "old";\n',
    'node_modules/old/package.json': '{ "name": "old", "version": "1.2.3" }',
    'node_modules/old/_index.scss': '.old { top: (1 / 2); left: (1 / 4); }\n',
  });
  const { stderr } = await run(['migrate']);
  t.is(stderr.match(/old 1\.2\.3 is not ready for Sass 2 \(2 sites\).*--vendor old/g).length, 1);
  t.regex(stderr, /Proven: the same CSS on Sass 1\.109\.\d+, for 2 entry points/);
});

/** Runs the command that the summary gives for undoing the migration. */
function undo(t, folder, stderr) {
  const [, patch] = /To undo, run: git apply (.+)/.exec(stderr) ?? [];
  t.true(patch && !patch.startsWith(folder + path.sep), stderr);
  git(folder, 'apply', patch);
}

const DIRTY = {
  modified: (file) => fs.appendFileSync(file, '// draft\n'),
  staged: (file) => (fs.appendFileSync(file, '// draft\n'), git(path.dirname(file), 'add', '.')),
  untracked: (file) => fs.writeFileSync(path.join(file, '../new é.scss'), LEGACY),
};

for (const [state, soil] of Object.entries(DIRTY)) {
  test(`a file that is ${state} is only overwritten with --allow-dirty`, async (t) => {
    const { run, folder } = project(t, { 'web/a.scss': LEGACY, 'web/b.scss': LEGACY });
    commitAll(folder);
    soil(path.join(folder, 'web/a.scss'));
    const before = bytesIn(folder);

    const refused = await run(['migrate'], { cwd: 'web' });
    t.is(refused.status, 2);
    t.regex(refused.stderr, /uncommitted changes.*\n +(a|new é)\.scss \(\w+\)\n.*--allow-dirty/);
    t.is((await run(['migrate', '--dry-run'], { cwd: 'web' })).status, 0);
    t.deepEqual(bytesIn(folder), before);

    const { status, stderr } = await run(['migrate', '--allow-dirty'], { cwd: 'web' });
    t.is(status, 0);
    undo(t, path.join(folder, 'web'), stderr);
    t.deepEqual(bytesIn(folder), before);
  });
}

test('uncommitted changes in other files do not stop it, and git is the way back', async (t) => {
  const { run, folder, read } = project(t, { 'a.scss': LEGACY, 'fine.scss': '' });
  commitAll(folder);
  fs.appendFileSync(path.join(folder, 'fine.scss'), '// draft\n');
  const { status, stderr } = await run(['migrate']);
  t.is(status, 0);
  t.regex(read('a.scss'), /math\.div/);
  t.notRegex(stderr, /undo/);
});

test('outside git, an undo patch outside the project restores every byte', async (t) => {
  const { run, folder } = project(t, AS_PEOPLE_SAVE_THEM);
  const before = bytesIn(folder);
  const { status, stderr } = await run(['migrate']);
  t.is(status, 0);
  t.notDeepEqual(bytesIn(folder), before);
  undo(t, folder, stderr);
  t.deepEqual(bytesIn(folder), before);
});

test('files that git ignores get an undo patch too', async (t) => {
  const { run, folder, read } = project(t, { '.gitignore': 'local\n', 'local/a.scss': LEGACY });
  commitAll(folder);
  const { stderr } = await run(['migrate', 'local/a.scss']);
  t.not(read('local/a.scss'), LEGACY);
  undo(t, folder, stderr);
  t.is(read('local/a.scss'), LEGACY);
});
