import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { writeTree } from '../support/scratch.js';
import { bytesIn, LEGACY, project } from './support.js';

const BOTH = ['a.scss:3:10 slash-div', 'a.scss:4:8 global-builtin'];
const UNSETTLED = '$a: 6px;\n$b: 2;\n$c: auto;\n.a {\n  top: $a / $b;\n  grid-row: $b / $c;\n}\n';
const WITH_PACKAGE = {
  'a.scss': '@use "old";\n',
  'node_modules/old/package.json': '{ "name": "old", "version": "1.0.0" }',
  'node_modules/old/_index.scss': '.old { top: percentage(0.5); }\n',
};

/** By title: the files, the arguments, the exit code and the findings. */
const CASES = {
  'finds what the compilers warn of': [{ 'a.scss': LEGACY }, [], 1, BOTH],
  'reports nothing on code that is fine': [
    { 'a.scss': '.a { font: 12px/1.5 a; top: calc(1px / 2); filter: invert(1); }' },
    [],
    0,
    [],
  ],
  'finds sites in code that never runs': [
    { 'a.scss': '@mixin unused { top: percentage(1); }' },
    [],
    1,
    ['a.scss:1:22 global-builtin'],
  ],
  'asks the compiler about a slash between variables': [{ 'a.scss': UNSETTLED }, [], 1, ['a.scss:5:8 slash-div']],
  '--from 2 takes no slash for division': [{ 'a.scss': UNSETTLED }, ['--from', '2'], 0, []],
  '--only selects ids': [{ 'a.scss': LEGACY }, ['--only', 'slash-div', 'a.scss'], 1, [BOTH[0]]],
  '--skip leaves ids out': [{ 'a.scss': LEGACY }, ['--skip', 'slash-div,import', 'a.scss'], 1, [BOTH[1]]],
  '--silence-deprecation hides an id': [{ 'a.scss': LEGACY }, ['--silence-deprecation=slash-div'], 1, [BOTH[1]]],
  '--fatal-deprecation fails on its id': [{ 'a.scss': LEGACY }, ['--fatal-deprecation=slash-div'], 1, BOTH],
  '--fatal-deprecation passes without its id': [{ 'a.scss': LEGACY }, ['--fatal-deprecation=import'], 0, BOTH],
  '--fatal-deprecation fails on what a version deprecates': [
    { 'a.scss': LEGACY },
    ['--fatal-deprecation=1.33.0'],
    1,
    BOTH,
  ],
  '--fatal-deprecation passes on an earlier version': [{ 'a.scss': LEGACY }, ['--fatal-deprecation=1.32.0'], 0, BOTH],
  '--fatal-deprecation=global-builtin fails on darken(), as Sass does': [
    { 'a.scss': '$a: darken(red, 1%);' },
    ['--fatal-deprecation=global-builtin'],
    1,
    ['a.scss:1:5 color-functions'],
  ],
  '--fatal-deprecation=global-builtin passes on a call through a module': [
    { 'a.scss': '@use "sass:color";\n$a: color.red(red);' },
    ['--fatal-deprecation=global-builtin'],
    0,
    ['a.scss:2:5 color-functions'],
  ],
  'dependencies are quiet by default': [WITH_PACKAGE, [], 0, []],
  '--quiet-deps is accepted': [WITH_PACKAGE, ['--quiet-deps'], 0, []],
  '--no-quiet-deps reports dependencies': [
    WITH_PACKAGE,
    ['--no-quiet-deps'],
    1,
    ['node_modules/old/_index.scss:1:13 global-builtin'],
  ],
  'an ignore comment covers the next line, for its id or for all': [
    {
      'a.scss':
        '// sasslift-ignore slash-div\n$a: percentage(1/2);\n// sasslift-ignore\n$b: percentage(1/2);\n$c: (1/2);\n',
    },
    [],
    1,
    ['a.scss:2:5 global-builtin', 'a.scss:5:6 slash-div'],
  ],
  'an ignore comment covers a file': [
    { 'a.scss': LEGACY, 'b.scss': `// sasslift-ignore-file\n${LEGACY}` },
    [],
    1,
    BOTH,
  ],
  'a list of files limits the findings to them': [
    { 'main.scss': '@import "a", "b";', 'a.scss': LEGACY, 'b.scss': LEGACY, '_c d.scss': '$a: (1/2);' },
    ['a.scss', '_c d.scss'],
    1,
    ['_c d.scss:1:6 slash-div', ...BOTH],
  ],
  'columns count characters': [{ 'a.scss': '.é😀 { top: (1/2); }' }, [], 1, ['a.scss:1:13 slash-div']],
};

for (const [title, [files, args, status, found]] of Object.entries(CASES)) {
  test(title, async (t) => t.deepEqual(await project(t, files).findings(args), { status, found }));
}

test('--no-compile reports what the text cannot settle as possible', async (t) => {
  const { run } = project(t, {
    'a.scss': '@mixin a($a, $b) { grid-row: $a / $b; }\n.a { @include a([1, auto]...); }\n',
  });
  t.is((await run(['check'])).status, 0);
  const { stdout } = await run(['check', '--no-compile']);
  t.regex(stdout, /a\.scss:1:30: slash-div[^]*On Sass 2: possibly wrong CSS/);
});

test('check writes nothing, and passes after migrate', async (t) => {
  const { run, folder } = project(t, { 'main.scss': '@import "a";\n', '_a.scss': LEGACY });
  const before = bytesIn(folder);
  t.is((await run(['check'])).status, 1);
  t.deepEqual(bytesIn(folder), before);
  t.is((await run(['migrate'])).status, 0);
  t.deepEqual(await run(['check']), { status: 0, stdout: '', stderr: 'Checked 2 files: no findings.\n' });
});

test('migrate respects ignore comments and --from 2', async (t) => {
  const text = '// sasslift-ignore\n$a: percentage(0.5);\n$b: 1;\n.a { grid-row: $b / $b; }\n';
  const { run, read } = project(t, { 'a.scss': text, 'b.scss': '// sasslift-ignore-file\n$a: percentage(0.5);\n' });
  t.is((await run(['migrate', '--from=2'])).status, 0);
  t.is(read('a.scss'), text);
  t.notRegex(read('b.scss'), /math/);
});

test('an ignore comment with a mistyped id gets a note', async (t) => {
  const { run } = project(t, { 'a.scss': '// sasslift-ignore slashdiv\n$a: (1/2);\n' });
  for (const command of ['check', 'migrate']) {
    t.regex((await run([command])).stderr, /^a\.scss:1:1: note: This ignores nothing.*"slashdiv"/m);
  }
});

test("a package's own config counts from the root of a monorepo", async (t) => {
  const site = project(t, {
    'package.json': '{ "workspaces": ["*"] }',
    'new/package.json': '{ "sasslift": { "skip": ["slash-div"] } }',
    'new/a.scss': LEGACY,
    'old/package.json': '{ "sasslift": { "silenceDeprecation": ["global-builtin"] } }',
    'old/a.scss': LEGACY,
  });
  t.deepEqual((await site.findings()).found, [`new/${BOTH[1]}`, `old/${BOTH[0]}`]);
});

test('an @import that the build injects is a finding in its config', async (t) => {
  const site = project(t, {
    'package.json': '{}',
    'vite.config.js': `export default { css: { preprocessorOptions: { scss: { additionalData: '@import "/src/gap";' } } } };`,
    'src/_gap.scss': '$gap: 1px;\n',
    'src/main.scss': '.a { top: $gap; }\n',
  });
  t.regex((await site.findings()).found.join(), /^vite\.config\.js:1:\d+ import$/);
  t.deepEqual(await site.findings(['--silence-deprecation=import']), { status: 0, found: [] });
});

test('standard input stands in for the file that it is named as', async (t) => {
  const site = project(t, { 'a.scss': '.a { top: 0; }', 'b.scss': LEGACY });
  t.deepEqual(await site.findings(['--stdin-filename', 'a.scss'], { input: LEGACY }), { status: 1, found: BOTH });
  t.deepEqual(await site.findings(['--stdin-filename', 'new/c.sass', '-'], { input: '.c\n  top: (1/2)\n' }), {
    status: 1,
    found: ['new/c.sass:2:9 slash-div'],
  });
});

test('a file that cannot be parsed is reported, and hides no findings', async (t) => {
  const { run } = project(t, { 'a.scss': LEGACY, '0.scss': '.b { top: (1 + ; }' });
  const { status, stdout, stderr } = await run(['check', '--format=json']);
  t.is(status, 2);
  t.like(JSON.parse(stdout), {
    errors: [{ file: '0.scss', line: 1, column: 16 }],
    findings: [{ line: 3 }, { line: 4 }],
  });
  t.regex(stderr, /^0\.scss:1:16: error: /);
});

test('with a baseline only new findings fail, wherever the old ones move', async (t) => {
  const site = project(t, { 'a.scss': LEGACY });
  const baseline = ['--baseline', 'ci/known.json'];
  t.is((await site.run(['check', '--write-baseline', 'ci/known.json'])).status, 0);
  t.like(JSON.parse(site.read('ci/known.json')), {
    version: 1,
    counts: { '../a.scss': { 'global-builtin': 1, 'slash-div': 1 } },
  });

  writeTree(site.folder, { 'a.scss': `\n\n${LEGACY.replace('/ 2', '/ 4')}` });
  t.deepEqual(await site.findings(baseline), { status: 0, found: [] });
  t.deepEqual(await site.findings(['..', '--baseline=known.json'], { cwd: 'ci' }), { status: 0, found: [] });

  writeTree(site.folder, { 'a.scss': `$new: (1/3);\n${LEGACY}`, 'b.scss': '$b: (1/2);' });
  t.deepEqual(await site.findings(baseline), { status: 1, found: ['a.scss:1:8 slash-div', 'b.scss:1:6 slash-div'] });
});

test('a baseline that cannot be used is an error', async (t) => {
  const contents = {
    'cut.json': '{',
    'later.json': '{ "version": 9 }',
    'odd.json': '{ "version": 1, "counts": { "a": 1 } }',
  };
  const { run } = project(t, { 'a.scss': LEGACY, ...contents });
  for (const name of [...Object.keys(contents), 'missing.json']) {
    const { status, stderr } = await run(['check', '--baseline', name]);
    t.is(status, 2);
    t.true(stderr.startsWith(`error: The baseline ${name} `), stderr);
  }
});

test('--write-baseline replaces a baseline, but no other file', async (t) => {
  const { run, read, folder } = project(t, { 'a.scss': LEGACY });
  t.is((await run(['check', '--write-baseline', 'a.scss'])).status, 2);
  t.is(read('a.scss'), LEGACY);
  fs.writeFileSync(path.join(folder, 'known.json'), '<<<<<<< HEAD\n"counts": {}');
  t.is((await run(['check', '--write-baseline', 'known.json'])).status, 0);
  t.is(JSON.parse(read('known.json')).version, 1);
});
