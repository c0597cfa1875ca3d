import path from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import * as sass from 'sass-embedded';
import { InputError } from '../../build/src/errors.js';
import { loadGraph } from '../../build/src/project/load-graph.js';
import { empty, open } from './support.js';

const compiler = await sass.initAsyncCompiler();
test.after.always(() => compiler.dispose());

const LOAD_PATHS = ['first', 'second'];
const manifest = (fields) => ({ 'node_modules/p/package.json': JSON.stringify({ name: 'p', ...fields }) });
const inPackage = (...names) => empty(...names.map((name) => `node_modules/p/${name}`));

/** For `@import` and for `@use`: the file that is loaded, `ambiguous` or `none`. */
async function bothAnswers(t, url, files) {
  const entries = { 'src/import.scss': `@import "${url}";`, 'src/use.scss': `@use "${url}" as x;` };
  const options = { paths: Object.keys(entries), loadPaths: LOAD_PATHS };
  const { project, folder, at, name } = await open(t, { ...files, ...entries }, options);
  const ours = (kind) => {
    try {
      return name(project.resolve(url, at(`src/${kind}.scss`), kind, project.entries[0])) ?? 'none';
    } catch (error) {
      if (error instanceof InputError) return 'ambiguous';
      throw error;
    }
  };
  const theirs = (kind) =>
    compiler
      .compileAsync(at(`src/${kind}.scss`), {
        loadPaths: LOAD_PATHS.map(at),
        importers: [new sass.NodePackageImporter(folder)],
        logger: sass.Logger.silent,
      })
      .then(
        ({ loadedUrls }) => name(path.resolve(fileURLToPath(loadedUrls.at(-1)))),
        ({ message }) => (/not clear which|multiple potential/.test(message) ? 'ambiguous' : 'none'),
      );
  // Sass leaves an `@import` of a .css URL in the CSS.
  const kinds = url.endsWith('.css') ? ['use'] : ['import', 'use'];
  return [kinds.map(ours), await Promise.all(kinds.map(theirs))];
}

const AS_SASS = [
  ['a', empty('src/_a.scss', 'src/a.sass')],
  ['a', empty('src/a.css', 'src/a/_index.scss')],
  ['a', empty('src/_a.import.scss', 'src/a.scss')],
  ['a', empty('src/a/_index.import.sass', 'src/a/index.css')],
  ['a', empty('first/a.css', 'second/a.scss')],
  ['a/', empty('src/a/_index.scss', 'src/a.scss')],
  ['a.scss', empty('src/_a.scss', 'src/a.sass', 'src/a.import.scss')],
  ['a.scss', empty('src/a.scss/_index.scss')],
  ['a.css', empty('src/_a.css')],
  ['a.b', empty('src/_a.b.scss')],
  ['_a', empty('src/__a.scss')],
  ['_a', empty('src/a.scss')],
  ['./a', empty('second/_a.scss')],
  ['../a', empty('_a.scss')],
  ['../second/a', empty('second/_a.scss')],
  ['.', empty('src/_index.scss')],
  ['..', empty('_index.scss')],
  ['b/../a', empty('src/_a.scss')],
  ['b//a', empty('src/b/_a.scss')],
  ['a b/é', empty('src/a b/_é.scss')],
  ['a%20b', empty('src/_a b.scss')],
  ['100%', empty('src/_100%.scss')],
  ['a?v=1', empty('src/_a.scss')],
  ['a#b', empty('src/_a.scss', 'src/_a#b.scss')],
  ['b\\\\a', empty('src/b/_a.scss')],
  ['pkg:p', { ...manifest({ sass: 's.scss', style: 's.css' }), ...inPackage('s.scss', 's.css', 'index.scss') }],
  ['pkg:p', { ...manifest({ sass: 's.scss' }), ...inPackage('s.scss', 's.import.scss') }],
  ['pkg:p', { ...manifest({ sass: 's.scss' }), ...inPackage('_s.scss', 'index.scss') }],
  ['pkg:p', { ...manifest({ sass: 's', style: 's.css' }), ...inPackage('s.scss', 's.css') }],
  ['pkg:p', { ...manifest({ main: 's.scss' }), ...inPackage('s.scss', '_index.scss', '_index.import.scss') }],
  ['pkg:p', { ...manifest({ exports: { style: './s.css', sass: './s.scss' } }), ...inPackage('s.scss', 's.css') }],
  ['pkg:p', { ...manifest({ exports: { import: './s.js', default: './s.scss' } }), ...inPackage('s.scss', 's.js') }],
  ['pkg:p', { ...manifest({ exports: { './_index.scss': './s.scss' } }), ...inPackage('s.scss', 's.import.scss') }],
  ['pkg:p/a', { ...manifest({ exports: { './a': { sass: './src/_x.scss' } } }), ...inPackage('src/_x.scss') }],
  ['pkg:p/a', { ...manifest({ exports: { './_a.scss': './x.scss' } }), ...inPackage('x.scss', 'a.scss') }],
  [
    'pkg:p/a',
    { ...manifest({ exports: { './a': './x.scss', './a.sass': './y.sass' } }), ...inPackage('x.scss', 'y.sass') },
  ],
  ['pkg:p/a', { ...manifest({ exports: { './*': { sass: './src/*' } } }), ...inPackage('src/_a.scss') }],
  ['pkg:p/a', { ...manifest({ exports: { './*': './src/*' } }), ...inPackage('src/a/_index.scss') }],
  ['pkg:p/a', { ...manifest({ exports: { './*': './src/*.scss' } }), ...inPackage('src/_a.scss') }],
  ['pkg:p/a', { ...manifest({ exports: { '.': './x.scss' } }), ...inPackage('x.scss', '_a.scss') }],
  ['pkg:p/a', inPackage('_a.scss')],
  ['pkg:@s/p/a', { 'node_modules/@s/p/package.json': '{}', 'node_modules/@s/p/a.sass': '' }],
];

for (const [url, files] of AS_SASS) {
  test(`as Sass does: "${url}" among ${JSON.stringify(files)}`, async (t) => {
    t.deepEqual(...(await bothAnswers(t, url, files)));
  });
}

test('as Sass does, in seeded random layouts', async (t) => {
  let seed = 7;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const names = ['src', ...LOAD_PATHS].flatMap((folder) =>
    ['a', '_a', 'a/index', 'a/_index'].flatMap((stem) =>
      ['', '.import'].flatMap((infix) =>
        ['scss', 'sass', 'css'].map((ending) => `${folder}/${stem}${infix}.${ending}`),
      ),
    ),
  );
  for (let round = 0; round < 80; round++) {
    const files = names.filter(() => random() < 0.08);
    const url = ['a', 'a', './a', 'a.scss', '_a', 'a/index'][round % 6];
    t.deepEqual(...(await bothAnswers(t, url, empty(...files))), `"${url}" among ${files}`);
  }
});

const AS_BUNDLERS = [
  ['~p/a', inPackage('_a.scss'), {}, 'node_modules/p/_a.scss'],
  ['p/a', inPackage('_a.scss'), {}, 'node_modules/p/_a.scss'],
  ['p', { ...manifest({ main: 'x.js', sass: 's.scss' }), ...inPackage('s.scss') }, {}, 'node_modules/p/s.scss'],
  ['p/a', { ...manifest({ exports: { './a': './x.scss' } }), ...inPackage('x.scss') }, {}, 'node_modules/p/x.scss'],
  ['p/a', { ...inPackage('_a.scss'), 'first/p/a.scss': '' }, { loadPaths: ['first'] }, 'first/p/a.scss'],
  ['@/a', empty('lib/_a.scss'), { aliases: { '@': './lib' } }, 'lib/_a.scss'],
  ['~@/a', empty('lib/_a.scss'), { aliases: { '@': 'lib' } }, 'lib/_a.scss'],
  ['#s/a', empty('lib/_a.scss', 'src/_index.scss'), { aliases: { '#s': './lib' } }, 'lib/_a.scss'],
  ['theme', inPackage('_a.scss'), { aliases: { theme$: 'p/a' } }, 'node_modules/p/_a.scss'],
  ['theme/a', empty('lib/_a.scss'), { aliases: { theme$: './lib' } }, undefined],
  ['themes/a', empty('libs/_a.scss', 'lib/s/_a.scss'), { aliases: { theme: './lib' } }, undefined],
  ['/lib/a', empty('lib/_a.scss'), {}, 'lib/_a.scss'],
  ['p/a', empty('store/_a.scss'), { links: { 'node_modules/p': '../store' } }, 'store/_a.scss'],
  ['file://host/a', {}, {}, undefined],
];

for (const [url, files, options, expected] of AS_BUNDLERS) {
  test(`as bundlers do: "${url}" among ${Object.keys(files)} with ${JSON.stringify(options)}`, async (t) => {
    const { project, at, name } = await open(
      t,
      { ...files, 'src/main.scss': '' },
      { paths: ['src/main.scss'], ...options },
    );
    t.is(name(project.resolve(url, at('src/main.scss'), 'import', project.entries[0])), expected);
  });
}

test.serial('SASS_PATH comes after the load paths', async (t) => {
  process.env.SASS_PATH = ['none', 'env'].join(path.delimiter);
  t.teardown(() => delete process.env.SASS_PATH);
  const files = { 'main.scss': '@import "a", "b";', ...empty('env/_a.scss', 'env/_b.scss', 'given/_a.scss') };
  const { project, name } = await open(t, files, { loadPaths: ['given'] });
  t.deepEqual(
    loadGraph(project).sources.map(({ id }) => name(id)),
    ['main.scss', 'given/_a.scss', 'env/_b.scss'],
  );
});

test('a linked file loads what is beside the link, and is one source with its target', async (t) => {
  const files = { 'a/main.scss': '@import "x";', 'a/_vars.scss': '', 'shared/_x.scss': '@import "vars";' };
  const { project, name, errors } = await open(t, files, { links: { 'a/_x.scss': '../shared/_x.scss' } });
  t.deepEqual(errors, []);
  t.deepEqual(
    loadGraph(project).sources.map(({ id }) => name(id)),
    ['a/main.scss', 'shared/_x.scss', 'a/_vars.scss'],
  );
});

const IMPORTERS = `
  const texts = { 'theme:dark/main': '@import "colors", "disk!b";', 'theme:dark/colors': '$c: red;' };
  export default { importers: [
    { findFileUrl: (url) => (url.startsWith('disk!') ? new URL('lib/' + url.slice(5), import.meta.url) : null) },
    {
      canonicalize: async (url) => (url in texts ? new URL(url) : null),
      load: async (url) => ({ contents: texts[url.href], syntax: 'scss' }),
    },
    (url, previous, done) => void setTimeout(() => done(url === 'old' ? { contents: '$old: 1;' } : null)),
    { findFileUrl(url) { if (url === 'fails') throw new Error('no token'); return null; } },
  ] };`;

test('custom importers give files, or read-only sources that may load more', async (t) => {
  const main = '@import "disk!a", "theme:dark/main", "old";';
  const files = { 'sasslift.config.mjs': IMPORTERS, 'main.scss': main, ...empty('lib/_a.scss', 'lib/_b.scss') };
  const { project, name, at, errors } = await open(t, files);
  t.deepEqual(errors, []);
  t.deepEqual(
    loadGraph(project).sources.map(({ id, editable }) => `${name(id)} ${editable}`),
    [
      'main.scss true',
      'lib/_a.scss true',
      'theme:dark/main false',
      'theme:dark/colors false',
      'lib/_b.scss true',
      'importer:/old false',
    ],
  );
  for (const [target, url] of [
    ['theme:dark/main', 'theme:dark/main'],
    ['theme:dark/colors', 'theme:dark/colors'],
  ]) {
    t.is(project.urlFor(target, at('lib/_a.scss'), project.entries[0]), url);
    t.is(project.resolve(url, at('lib/_a.scss'), 'use', project.entries[0]), target);
  }
});

test('an importer that throws is an error at the load', async (t) => {
  const { errors } = await open(t, { 'sasslift.config.mjs': IMPORTERS, 'main.scss': '\n@import "fails";' });
  t.deepEqual(errors, ['main.scss:2:9 A custom importer failed on "fails": no token']);
});

// The text of src/app/deep/er/main.scss, the target, other files or options, and the URL to write there.
const SPELLINGS = [
  ['', 'src/app/deep/er/_a.scss', {}, 'a'],
  ['', 'src/app/deep/er/a/_index.scss', {}, 'a'],
  ['', 'src/app/deep/er/a/_index.scss', { files: ['src/app/deep/er/_a.scss'] }, 'a/index'],
  ['', 'src/app/deep/er/_index.scss', {}, 'index'],
  ['', 'src/app/deep/_index.scss', {}, '../index'],
  ['', 'src/app/deep/er/_a.scss', { files: ['src/app/deep/er/a.sass'] }, 'a.scss'],
  ['', 'src/app/deep/er/_a.scss', { files: ['src/app/deep/er/a.scss'] }, '_a'],
  ['', 'src/app/deep/er/a.css', {}, 'a'],
  ['', 'src/app/deep/er/_50% é#.scss', {}, '50%25 é%23'],
  ['@import "./b";', 'src/app/deep/er/_a.scss', { files: ['src/app/deep/er/_b.scss'] }, './a'],
  ['', 'src/app/_a.scss', { aliases: { '@': './src' } }, '../../a'],
  ['', 'src/app/deep/er/parts/_a.scss', { aliases: { parts: './lib' } }, './parts/a'],
  ['', 'src/styles/_a.scss', {}, '../../../styles/a'],
  ['', 'src/styles/_a.scss', { aliases: { '@': './src' } }, '@/styles/a'],
  ['', 'src/styles/_a.scss', { loadPaths: ['src'] }, '../../../styles/a'],
  [
    '@import "@/b";',
    'src/app/deep/er/x/_a.scss',
    { aliases: { '@': './src/app/deep/er' }, files: ['src/app/deep/er/_b.scss'] },
    '@/x/a',
  ],
  ['@import "~@/b";', 'src/app/_a.scss', { aliases: { '@': './src' }, files: ['src/_b.scss'] }, '~@/app/a'],
  ['@import "b";', 'src/app/_a.scss', { loadPaths: ['src/app'], files: ['src/app/_b.scss'] }, 'a'],
  ['', 'node_modules/p/scss/_a.scss', {}, '../../../../node_modules/p/scss/a'],
  ['', 'node_modules/p/scss/_a.scss', { loadPaths: ['node_modules'] }, 'p/scss/a'],
  ['', 'node_modules/p/scss/_a.scss', { files: ['vite.config.js'] }, 'p/scss/a'],
  ['@import "q";', 'node_modules/p/scss/_a.scss', { files: ['node_modules/q/_index.scss'] }, 'p/scss/a'],
  ['@import "~p/b";', 'node_modules/p/scss/_a.scss', { files: ['node_modules/p/_b.scss'] }, '~p/scss/a'],
  ['@import "~q/b";', 'node_modules/p/_a.scss', { files: ['node_modules/q/_b.scss'] }, '~p/a'],
  ['@import "~p/_a.scss";', 'node_modules/p/_a.scss', {}, '~p/a'],
  [
    '@import "../../../../node_modules/p/b";',
    'node_modules/p/_a.scss',
    { files: ['node_modules/p/_b.scss'] },
    '../../../../node_modules/p/a',
  ],
];

for (const [text, target, { files = [], ...options }, expected] of SPELLINGS) {
  test(`urlFor writes "${expected}" for ${target} after '${text}' with ${files} ${JSON.stringify(options)}`, async (t) => {
    const main = 'src/app/deep/er/main.scss';
    const { project, at } = await open(t, { ...empty(target, ...files), [main]: text }, { paths: [main], ...options });
    t.is(project.urlFor(at(target), at(main), project.entries[0]), expected);
    t.is(project.resolve(expected, at(main), 'use', project.entries[0]), at(target));
  });
}

test('urlFor keeps the name of an export, and works for files that do not exist yet', async (t) => {
  const files = { ...manifest({ exports: { './a': './src/_x.scss' } }), ...inPackage('src/_x.scss') };
  const { project, at } = await open(t, { ...files, 'main.scss': '@import "pkg:p/a";' });
  const [entry] = project.entries;
  t.is(project.urlFor(at('node_modules/p/src/_x.scss'), at('new/_one.scss'), entry), 'pkg:p/a');
  t.is(project.urlFor(at('other/_two.scss'), at('new/_one.scss'), entry), '../other/two');
});

test('urlFor keeps to the exports of a linked package, and stays relative inside it', async (t) => {
  const files = {
    'app/vite.config.js': 'export default {}',
    'app/package.json': '{}',
    'app/main.scss': '@import "ui/styles";',
    'ui/package.json': JSON.stringify({
      name: 'ui',
      exports: { './styles': './src/_index.scss', './theme': './src/_a.scss' },
    }),
    'ui/src/_index.scss': '@import "a", "b";',
    ...empty('ui/src/_a.scss', 'ui/src/_b.scss'),
  };
  const { project, at } = await open(t, files, { links: { 'node_modules/ui': '../ui' } });
  const urlFor = (target, from) => project.urlFor(at(`ui/src/_${target}.scss`), at(from), project.entries[0]);
  t.deepEqual(
    ['a', 'b'].map((target) => urlFor(target, 'app/main.scss')),
    ['ui/theme', '../ui/src/b'],
  );
  t.deepEqual(
    ['a', 'new'].map((target) => urlFor(target, 'ui/src/_b.scss')),
    ['a', 'new'],
  );
});
