// Projects that pass the real Prettier and the real Stylelint must still pass them once they are migrated.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import test from 'ava';
import { check, Compilers, migrate } from '../../build/src/index.js';
import { CHECKOUT, run } from '../support/executable.js';
import { parseHrx } from '../support/hrx.js';
import { readTree, relative, scratch, writeTree } from '../support/scratch.js';
import { installTools } from '../support/tools.js';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const TOOLS = path.join(HERE, 'node_modules');
const PRETTIERS = { 2: path.join(TOOLS, 'prettier-2'), 3: path.join(CHECKOUT, 'node_modules/prettier') };
const compilers = new Compilers();
test.after.always(() => compilers.close());

test.before('install the tools', () => installTools('formatters'));

const archive = (name) => parseHrx(fs.readFileSync(path.join(HERE, `${name}.hrx`), 'utf8'));

function withPrettier(t, files, major = 3) {
  const cwd = scratch(t, files);
  fs.mkdirSync(path.join(cwd, 'node_modules'), { recursive: true });
  fs.symlinkSync(PRETTIERS[major], path.join(cwd, 'node_modules/prettier'), 'junction');
  return cwd;
}

/** Writes the result, and gives it with its files' texts by name. */
async function migrated(cwd, options) {
  const result = await migrate({ ...options, cwd, dryRun: true }, { compilers });
  const texts = Object.fromEntries(result.files.map((file) => [relative(cwd, file.path), file.afterText]));
  writeTree(cwd, texts);
  return { ...result, texts, notes: result.notices.map(({ message }) => message).join('\n') };
}

async function rejectedByPrettier(cwd, major = 3) {
  const program = path.join(PRETTIERS[major], major === 2 ? 'bin-prettier.js' : 'bin/prettier.cjs');
  const { stdout, stderr } = await run(process.execPath, [program, '--list-different', '.'], { cwd });
  return stdout + stderr;
}

for (const major of [2, 3]) {
  test.serial(`Prettier ${major} rejects only what it rejected before`, async (t) => {
    const cwd = withPrettier(t, archive('prettier'), major);
    t.is(await rejectedByPrettier(cwd, major), 'src/_rough.scss\n');
    const { exitCode, texts, notes } = await migrated(cwd, { vendor: ['*'] });
    t.is(exitCode, 0, notes);
    t.is(await rejectedByPrettier(cwd, major), 'src/_rough.scss\n');
    t.regex(texts['src/main.scss'], /color\.adjust\(\n/);
    t.regex(texts['src/Card.vue'], /color\.adjust\(\n/);
    t.regex(texts['src/_rough.scss'], /^b\{top:/m);
    t.notRegex(texts['src/_ignored.scss'], /color\.adjust\(\n/);
    t.deepEqual((await migrated(cwd, { vendor: ['*'] })).files, []);
  });
}

const LONG =
  '@import "sizes";\n\na {\n  margin: $the-space-between-the-cards $the-space-between-the-cards 0 auto;\n}\n';
const SMALL = { 'main.scss': LONG, '_sizes.scss': '$the-space-between-the-cards: 4px;\n' };
const isWrapped = ({ texts }) => /margin:.*[^;]\n/.test(texts['main.scss']);

test.serial('a Prettier that the project does not ask for is not run', async (t) => {
  t.false(isWrapped(await migrated(withPrettier(t, SMALL))));
  t.true(isWrapped(await migrated(withPrettier(t, { ...SMALL, '.prettierrc': '{}' }))));
});

test.serial('only migrate runs it', async (t) => {
  const config = 'require("fs").writeFileSync(__dirname + "/ran", "");\nmodule.exports = {};\n';
  const cwd = withPrettier(t, { ...SMALL, 'prettier.config.cjs': config });
  await check({ cwd }, { compilers });
  t.false(fs.existsSync(path.join(cwd, 'ran')));
  await migrated(cwd);
  t.true(fs.existsSync(path.join(cwd, 'ran')));
});

test.serial('a Prettier that is missing or cannot start costs only a note', async (t) => {
  const missing = await migrated(scratch(t, { ...SMALL, '.prettierrc': '{}' }));
  const broken = await migrated(withPrettier(t, { ...SMALL, '.prettierrc.json': '{' }));
  t.deepEqual([missing.exitCode, broken.exitCode], [0, 0]);
  t.regex(missing.notes, /did not go through Prettier: it is not installed/);
  t.regex(broken.notes, /did not go through Prettier: .*prettierrc\.json/);
});

test.serial('a file whose CSS Prettier would change stays unformatted, and is named', async (t) => {
  const cwd = withPrettier(t, {
    '.prettierrc': '{}',
    'main.scss': '@import "kit/card";\n',
    'node_modules/kit/_card.scss':
      '$gap: 8px;\na{top:$gap / 2;content:"#{#FFF}"}\nb{content:"#{ (#ABC) }"}\n$c:#ABCDEF;\ni{content:"#{$c}"}\n',
  });
  const { exitCode, texts, notes } = await migrated(cwd, { vendor: ['kit'] });
  t.is(exitCode, 0);
  t.regex(texts['vendor/kit/_card.scss'], /#ABCDEF/);
  t.regex(notes, /list them in \.prettierignore: .*_card\.scss/);
});

async function stylelintWarnings(cwd) {
  const { default: stylelint } = await import(pathToFileURL(path.join(TOOLS, 'stylelint/lib/index.mjs')));
  const config = {
    extends: [path.join(TOOLS, 'stylelint-config-standard-scss/index.js')],
    // These forbid the very code that is to be migrated.
    rules: { 'scss/no-global-function-names': null, 'no-invalid-position-at-import-rule': null },
  };
  const { results } = await stylelint.lint({ cwd, config, files: '**/*.scss' });
  return results.flatMap(({ source, warnings }) => warnings.map(({ line, text }) => `${source}:${line} ${text}`));
}

for (const options of [{}, { style: 'flat' }, { library: true }]) {
  test.serial(`Stylelint still passes with ${JSON.stringify(options)}`, async (t) => {
    const cwd = scratch(t, archive('stylelint'));
    t.deepEqual(await stylelintWarnings(cwd), []);
    const { exitCode, texts } = await migrated(cwd, options);
    t.is(exitCode, 0);
    t.true('_compat.scss' in texts);
    t.deepEqual(await stylelintWarnings(cwd), []);
    for (const text of Object.values(readTree(cwd))) t.notRegex(text, /^\n|\n\n\n|\n\n$/);
  });
}
