// Migrates the real Bootstrap with --library, and builds it as its users do: with Bootswatch themes and their own values.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { ExpectedCss } from '../../build/src/compiler/css/difference.js';
import { run, sasslift } from '../support/executable.js';
import { compileOnDisk, stopReferenceCompilers } from '../support/reference-compilers.js';
import { writeTree } from '../support/scratch.js';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const PACKAGES = path.join(HERE, 'node_modules');
const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sasslift-test-')));
const [BEFORE, AFTER] = ['before', 'after'].map((side) => path.join(folder, side));
const THEMES = ['flatly', 'sketchy'];

test.before('migrate Bootstrap', async (t) => {
  if (!fs.existsSync(path.join(PACKAGES, '.package-lock.json'))) {
    const installed = await run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd: HERE });
    t.is(installed.status, 0, installed.stderr);
  }
  const copy = (from, to) => fs.cpSync(path.join(PACKAGES, from), to, { recursive: true });
  for (const side of [BEFORE, AFTER]) copy('bootstrap/scss', path.join(side, 'bootstrap'));
  const args = ['migrate', '--library', '--allow-dirty', 'bootstrap.scss'];
  const { status, stderr } = await sasslift(args, { cwd: path.join(AFTER, 'bootstrap'), env: { TMPDIR: folder } });
  t.is(status, 0, stderr);
  for (const side of [BEFORE, AFTER]) {
    for (const theme of THEMES) copy(`bootswatch/dist/${theme}`, path.join(side, theme));
  }
});

test.after.always(async () => {
  await stopReferenceCompilers();
  fs.rmSync(folder, { recursive: true });
});

/** `before` is built on the original with Sass 1, and `after` on the migrated library with each of `releases`. */
async function assertSameCss(t, before, after, releases) {
  writeTree(BEFORE, { 'user.scss': before });
  writeTree(AFTER, { 'user.scss': after });
  const [original, ...results] = await Promise.all([
    compileOnDisk(1, BEFORE, 'user.scss'),
    ...releases.map((release) => compileOnDisk(release, AFTER, 'user.scss')),
  ]);
  t.is(original.error, undefined);
  const expected = new ExpectedCss(original.css);
  for (const { css, error } of results) t.is(error ?? (await expected.differenceTo(css))?.description, undefined);
}

const themed = (theme) => `@import "${theme}/variables", "bootstrap/bootstrap", "${theme}/bootswatch";`;

for (const theme of THEMES) {
  test.serial(`the Bootswatch theme ${theme} gives the same CSS through @import`, (t) =>
    assertSameCss(t, themed(theme), themed(theme), [1]),
  );
}

test.serial('the variables of a Bootswatch theme give the same CSS through `with`', (t) => {
  const declared = (file) => [...fs.readFileSync(path.join(BEFORE, file), 'utf8').matchAll(/^\$[\w-]+/gm)].map(String);
  const known = new Set(declared('bootstrap/_variables.scss'));
  const settings = [...new Set(declared('flatly/_variables.scss'))].filter((name) => known.has(name));
  t.true(settings.length > 50);
  const clause = settings.map((name) => `${name}: theme.${name}`).join(', ');
  return assertSameCss(
    t,
    '@import "flatly/variables", "bootstrap/bootstrap";',
    `@use "flatly/variables" as theme; @use "bootstrap/bootstrap" with (${clause});`,
    [1],
  );
});

const SETTINGS = ['$primary: #7952b3', '$enable-shadows: true', '$container-max-widths: (md: 700px, xl: 1100px)'];
const rulesWith = (lead) =>
  `.mine { @extend .btn; @include ${lead}media-breakpoint-up(md) { color: ${lead}tint-color(${lead}$primary, 20%); } }`;
const importing = (more) => `${SETTINGS.join('; ')}; @import "bootstrap/bootstrap"; ${rulesWith('')} ${more}`;

test.serial('overrides, members and the reach of @extend survive for a user of @import', (t) => {
  const text = importing('h1, .container-fluid, .btn-lg { outline: 0; }');
  return assertSameCss(t, text, text, [1, 2]);
});

test.serial('a user of @use sets the same values and reaches the same members', (t) =>
  assertSameCss(
    t,
    importing(''),
    `@use "bootstrap/bootstrap" as bs with (${SETTINGS.join(', ')}); ${rulesWith('bs.')}`,
    [1, 2],
  ),
);
