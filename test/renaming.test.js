// What the cases in test/cases/renaming cannot show: how a migrated library serves its users, and runs that do not repeat.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { Compilers, migrate } from '../build/src/index.js';
import { compileOnDisk, stopReferenceCompilers } from './support/reference-compilers.js';
import { relative, scratch, writeTree } from './support/scratch.js';

const compilers = new Compilers();
test.after.always(() => Promise.all([compilers.close(), stopReferenceCompilers()]));

const KIT = {
  'kit/_index.scss': '@import "settings";\n@import "buttons";\n\n@mixin kit-page {\n  margin: $kit-gap;\n}\n',
  'kit/_settings.scss': '$kit-gap: 4px !default;\n$kit-ink: navy !default;\n$debug: 0 !default;\n',
  'kit/_buttons.scss': [
    '$kit-radius: 2px !default;',
    '@function twice($size) { @return $size * 2; }',
    '.button { color: $kit-ink; padding: twice($kit-gap); border-radius: $kit-radius; outline: $debug; }\n',
  ].join('\n'),
};
const IMPORTER = [
  '$kit-gap: 5px; $kit-radius: 9px; $debug: 1px;',
  '@import "kit";',
  '.page { @include kit-page; top: twice($kit-gap); color: $kit-ink; }',
].join('\n');

/** Migrates the files and writes the result over them. */
async function migrated(t, files, options) {
  const cwd = scratch(t, files);
  const result = await migrate({ ...options, cwd, dryRun: true }, { compilers });
  writeTree(cwd, Object.fromEntries(result.files.map((file) => [relative(cwd, file.path), file.afterText])));
  return { cwd, result, read: (name) => fs.readFileSync(path.join(cwd, name), 'utf8') };
}

async function cssOf(cwd, text, release = 1) {
  writeTree(cwd, { 'user.scss': text });
  const { css, error } = await compileOnDisk(release, cwd, 'user.scss');
  return css ?? error;
}

async function namesForUse(cwd) {
  const keys = ['variables', 'functions', 'mixins'].map((kind) => `map.keys(meta.module-${kind}("kit"))`);
  const css = await cssOf(cwd, `@use "sass:map"; @use "sass:meta"; @use "kit"; a { names: [] ${keys.join(' ')} }`);
  return [...css.matchAll(/"(.+?)"/g)].map(([, name]) => name).sort();
}

const PREFIXED = ['gap', 'ink', 'page', 'radius'];
const ALL = [...PREFIXED, 'debug', 'twice'].sort();

for (const [title, options, names] of [
  ['--library', { library: true }, ALL],
  ['--forward all', { forward: ['all'] }, ALL],
  ['--forward prefixed,import-only', { forward: ['prefixed', 'import-only'] }, PREFIXED],
  ['--forward import-only', { forward: ['import-only'] }, ['page']],
]) {
  test(`--remove-prefix with ${title} serves users of @import and of @use`, async (t) => {
    const expected = await cssOf(scratch(t, KIT), IMPORTER);
    t.regex(expected, /padding: 10px;\s+border-radius: 9px;\s+outline: 1px/);
    const { cwd, result } = await migrated(t, KIT, { ...options, removePrefix: ['kit-'], paths: ['kit/_index.scss'] });
    t.is(result.exitCode, 0);
    t.is(await cssOf(cwd, IMPORTER), expected);
    t.is(await cssOf(cwd, IMPORTER, 2), expected);
    t.deepEqual(await namesForUse(cwd), names);
  });
}

test('--forward prefixed lets `with` set the new names', async (t) => {
  const { cwd } = await migrated(t, KIT, { forward: ['prefixed'], removePrefix: ['kit-'], paths: ['kit/_index.scss'] });
  t.regex(await cssOf(cwd, '@use "kit" with ($gap: 5px, $radius: 9px);'), /padding: 10px;\s+border-radius: 9px/);
  t.deepEqual(await namesForUse(cwd), PREFIXED);
});

test('an entry point goes on forwarding a module whose CSS would get ahead of its licence', async (t) => {
  const files = { ...KIT, 'kit/_index.scss': `/*! Kit */\n${KIT['kit/_index.scss']}` };
  const options = { forward: ['import-only'], removePrefix: ['kit-'], paths: ['kit/_index.scss'] };
  const { cwd, result } = await migrated(t, files, options);
  t.deepEqual([...new Set(result.leftovers.map(({ id }) => id))], ['forward']);
  t.is(await cssOf(cwd, IMPORTER), await cssOf(scratch(t, files), IMPORTER));
});

const TWO_MODULES = {
  'main.scss': '@use "a";\n@use "b";\n\np {\n  top: a.$size b.$size;\n}\n',
  '_a.scss': '$size: 1px;\n',
  '_b.scss': '$size: 2px;\n',
};

test('two namespaces can swap', async (t) => {
  const { read } = await migrated(t, TWO_MODULES, { namespaces: { a: 'b', b: 'a' } });
  t.is(read('main.scss'), '@use "a" as b;\n@use "b" as a;\n\np {\n  top: b.$size a.$size;\n}\n');
});

test('of two modules that clash without a namespace, the first loses it', async (t) => {
  const { read, result } = await migrated(t, TWO_MODULES, { namespaces: { '/.+/': '*' }, verify: false });
  t.is(read('main.scss'), '@use "a" as *;\n@use "b";\n\np {\n  top: $size b.$size;\n}\n');
  t.regex(result.leftovers[0].reason, /\$size would have two meanings/);
});

test('a namespace or a prefix that matches nothing is pointed out', async (t) => {
  const { result } = await migrated(t, TWO_MODULES, { namespaces: { c: 'd' }, removePrefix: ['app-'] });
  t.is(result.exitCode, 0);
  t.deepEqual(
    result.notices.map(({ message }) => message),
    [
      '--remove-prefix: no member of the project starts with app-.',
      '--namespace: no @use has the namespace, URL or file c.',
    ],
  );
});

test('--only namespace renames and does nothing else', async (t) => {
  const files = { ...TWO_MODULES, '_a.scss': '$size: percentage(0.5);\n' };
  const { cwd, result } = await migrated(t, files, { namespaces: { a: 'c' }, only: ['namespace'] });
  t.deepEqual(
    result.files.map((file) => relative(cwd, file.path)),
    ['main.scss'],
  );
});

for (const [options, message] of [
  [{ forward: ['none', 'all'] }, /none does not go with another value/],
  [{ forward: ['none'], library: true }, /--library keeps the whole API/],
  [{ removePrefix: ['$app-'] }, /takes the start of a name/],
  [{ namespaces: { a: 'red' } }, /as a colour or a keyword/],
  [{ namespaces: { '/(/': 'x' } }, /Invalid regular expression/],
]) {
  test(`${JSON.stringify(options)} is bad usage`, async (t) => {
    await t.throwsAsync(migrated(t, TWO_MODULES, options), { name: 'InputError', message });
  });
}
