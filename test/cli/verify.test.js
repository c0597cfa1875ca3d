import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { writeTree } from '../support/scratch.js';
import { bytesIn, commitAll, git, project, SASS } from './support.js';

const FILES = {
  '.gitignore': 'node_modules\n',
  'node_modules/kit/_colors.scss': '$ink: navy;\n',
  'web/main.scss': '@import "kit/colors", "settings";\n.a { color: $ink; width: ($gap / 2); }\n.b { top: $gap; }\n',
  'web/_settings.scss': '$gap: 8px;\n',
};

/** A repository, and then these changes to its working tree. Null removes a file. */
function edited(t, changes, files = FILES) {
  const site = project(t, files);
  commitAll(site.folder);
  for (const [name, text] of Object.entries(changes)) {
    if (text === null) fs.rmSync(path.join(site.folder, name));
    else writeTree(site.folder, { [name]: text });
  }
  return site;
}

const BY_HAND = {
  'web/_settings.scss': null,
  'web/_sizes.scss': '$gap: 8px;\n',
  'web/main.scss':
    '@use "kit/colors";\n@use "sizes";\n.a { color: colors.$ink; width: sizes.$gap * 0.5; }\n.b { top: sizes.$gap; }\n',
};

test('a refactoring with new and deleted files is proven, from any folder, and nothing is written', async (t) => {
  const site = edited(t, BY_HAND);
  const before = bytesIn(site.folder);
  for (const cwd of ['.', 'web']) {
    const { status, stdout, stderr } = await site.run(['verify'], { cwd });
    t.like({ status, stdout }, { status: 0, stdout: '' }, stderr);
    t.regex(stderr, /Proven: the same CSS on Sass 1\.109\.0 and 2\.1\.0, for 1 entry point/);
  }
  t.deepEqual(bytesIn(site.folder), before);
});

test('each difference is shown under its rule', async (t) => {
  const { status, stdout } = await edited(t, { 'web/_settings.scss': '$gap: 4px;\n' }).run(['verify']);
  t.is(status, 1);
  t.is(
    stdout,
    'web/main.scss: .a\n  - .a { width: 4px }\n  + .a { width: 2px }\n\nweb/main.scss: .b\n  - .b { top: 8px }\n  + .b { top: 4px }\n',
  );
});

test('--against names another commit', async (t) => {
  const site = edited(t, { 'web/_settings.scss': '$gap: 4px;\n' });
  git(site.folder, 'commit', '-qam', 'Shrink the gap');
  t.is((await site.run(['verify'])).status, 0);
  t.is((await site.run(['verify', '--against', 'HEAD~'])).status, 1);
});

const OUTCOMES = {
  'a working tree that does not compile': [
    { 'web/_settings.scss': '' },
    1,
    /web\/main\.scss:2:27: error: Undefined variable/,
  ],
  'a load that is lost': [{ 'web/_settings.scss': null }, 1, /web\/main\.scss:1:\d+: error: Can't find stylesheet/],
  'a new entry point': [{ 'web/print.scss': 'a { top: 0; }' }, 1, /web\/print\.scss:\n {2}This entry point is new/],
  'a renamed entry point': [
    { 'web/main.scss': null, 'web/site.scss': FILES['web/main.scss'] },
    0,
    /now comes from web\/site\.scss/,
  ],
};

for (const [title, [changes, status, message]] of Object.entries(OUTCOMES)) {
  test(`${title} exits ${status}`, async (t) => {
    const result = await edited(t, changes).run(['verify']);
    t.is(result.status, status, result.stderr);
    t.regex(result.stdout + result.stderr, message);
  });
}

test('an entry point that another now loads is still compared', async (t) => {
  const files = { 'a.scss': 'a { top: 0; }\n', 'b.scss': 'a { top: 0; }\n' };
  const changes = { 'a.scss': '@use "b";\n@include b.rules;\n', 'b.scss': '@mixin rules { a { top: 0; } }\n' };
  const { status, stdout } = await edited(t, changes, files).run(['verify']);
  t.like({ status, stdout }, { status: 1, stdout: 'b.scss: a\n  - a { top: 0 }\n' });
});

test('a published part that now compiles by itself is no new entry point', async (t) => {
  const files = {
    'package.json': '{ "name": "kit", "files": ["scss"] }',
    'scss/kit.scss': '@import "sizes";\n@import "grid";\n',
    'scss/_sizes.scss': '$gap: 8px !default;\n',
    'scss/grid.scss': '.grid { gap: $gap; }\n',
  };
  const site = edited(t, {}, files);
  t.is((await site.run(['migrate'])).status, 0);
  t.like(await site.run(['verify']), { status: 0, stdout: '' });
});

test('a non-partial that nothing loads any more is held against the CSS that it had by itself', async (t) => {
  const grid = '.grid { gap: 1px; }\n';
  const changes = { 'main.scss': '@use "rules";\n', 'grid.scss': '@use "rules";\n', '_rules.scss': grid };
  const site = edited(t, changes, { 'main.scss': '@import "grid";\n', 'grid.scss': grid });
  t.like(await site.run(['verify']), { status: 0, stdout: '' });
  writeTree(site.folder, { 'grid.scss': '.grid { gap: 2px; }\n' });
  t.regex((await site.run(['verify'])).stdout, /^grid\.scss: \.grid$/m);
});

test('a new partial among the files that a template chooses from changes nothing', async (t) => {
  const files = {
    '_config.yml': 'skin: day\n',
    'main.scss': '---\n---\n@import "skins/{{ site.skin }}";\n',
    '_sass/skins/day.scss': 'a { color: black; }\n',
    '_sass/skins/night.scss': 'a { color: white; }\n',
  };
  const site = edited(t, { '_sass/skins/_common.scss': '$gap: 0;\n' }, files);
  t.like(await site.run(['verify']), { status: 0, stdout: '' });
  writeTree(site.folder, { '_sass/skins/night.scss': 'a { color: grey; }\n' });
  t.regex((await site.run(['verify'])).stdout, /^main\.scss \(site\.skin = night\): a$/m);
});

test('a template whose imports followed a tag is the same after its migration', async (t) => {
  const files = {
    '_config.yml': 'wide: true\n',
    'main.scss': '---\n---\n{% if site.wide %}\n.wide { top: 0; }\n{% endif %}\n@import "page";\n',
    '_sass/_page.scss': 'a { top: 0; }\n',
  };
  const site = edited(t, {}, files);
  const flags = ['--from=1', '--target=1.109.0'];
  t.is((await site.run(['migrate', ...flags])).status, 0);
  t.like(await site.run(['verify', ...flags]), { status: 0, stdout: '' });
});

test('an entry point that did not compile is named', async (t) => {
  const files = { 'a.scss': 'a { top: 0; }', 'b.scss': 'b { top: $gap; }' };
  const { status, stderr } = await edited(t, { 'b.scss': 'b { top: $space; }' }, files).run(['verify']);
  t.is(status, 0);
  t.regex(stderr, /note: b\.scss is not compared/);
});

test('an edit that only Sass 2 reads otherwise is a difference', async (t) => {
  const { status, stdout } = await edited(
    t,
    { 'a.scss': 'a { top: (8px / 2); }' },
    { 'a.scss': 'a { top: 4px; }' },
  ).run(['verify']);
  t.is(status, 1);
  t.regex(stdout, /^a\.scss on Sass 2\.1\.0: a$/m);
});

test('a package that is a link into the project is read from the commit too', async (t) => {
  const files = {
    '.gitignore': 'node_modules\n',
    'kit/_index.scss': '$gap: 1px;',
    'a.scss': '@use "@own/kit"; a { top: kit.$gap; }',
  };
  const site = edited(t, { 'kit/_index.scss': '$gap: 2px;' }, files);
  fs.mkdirSync(path.join(site.folder, 'node_modules/@own'), { recursive: true });
  fs.symlinkSync('../../kit', path.join(site.folder, 'node_modules/@own/kit'));
  const { stdout } = await site.run(['verify', '--build', `${SASS} -I node_modules a.scss`]);
  t.deepEqual(stdout.match(/^\S.*/gm), ['a.scss: a', '(standard output): a']);
});

test('--build works where sasslift cannot compile the project', async (t) => {
  const site = edited(t, { 'a.scss': 'a { top: 0 + $gap; }' }, { 'a.scss': 'a { top: $gap; }' });
  const { status, stderr } = await site.run([
    'verify',
    '--build',
    `{ echo '$gap: 1px;'; cat a.scss; } | ${SASS} --stdin`,
  ]);
  t.is(status, 0, stderr);
  t.regex(stderr, /Only the real build is compared/);
});

test('bad input exits 2 with its cause', async (t) => {
  const refusal = async (site, ...args) => {
    const { status, stderr } = await site.run(['verify', ...args]);
    t.is(status, 2);
    return stderr;
  };
  t.regex(await refusal(project(t, FILES)), /not in a git repository/);
  t.regex(await refusal(edited(t, {}), '--against', 'nowhere'), /"nowhere" is no commit/);
  t.regex(await refusal(edited(t, {}), '--build', 'false'), /In HEAD, the build fails/);
  const mended = edited(t, { 'a.scss': 'a { top: 0; }' }, { 'a.scss': 'a { top: $gap; }' });
  t.regex(await refusal(mended, 'a.scss'), /^a\.scss:1:10: error: As it was in HEAD: Undefined variable/);
});
