import { execFileSync } from 'node:child_process';
import test from 'ava';
import { loadGraph } from '../../build/src/project/load-graph.js';
import { scanLoads } from '../../build/src/workspace/scan.js';
import { resolveOptions } from '../../build/src/config/index.js';
import { openWorkspace } from '../../build/src/workspace/open.js';
import { empty, open } from './support.js';

const SITE = {
  'main.scss': '@import "vars", "parts/button";',
  'print.scss': '@import "vars", "paper";',
  'book/book.scss': '@import "../paper";',
  'alone.scss': 'a { b: c }',
  '_vars.scss': '$gap: 1px; @function rem($px) { @return $px; }',
  '_paper.scss': '',
  'parts/_button.scss': 'a { b: rem(1px) }',
};
const VITE = (scss) => `export default { css: { preprocessorOptions: { scss: ${JSON.stringify(scss)} } } };`;
const STYLE = '<style lang="scss">a { b: c }</style>';

// A `?` marks an entry point that is dropped if it does not compile.
const ENTRY_POINTS = {
  'non-partials that nothing loads': [SITE, {}, 'alone.scss book/book.scss main.scss print.scss'],
  'whatever loads a file that may change, and so on': [
    SITE,
    { paths: ['main.scss'] },
    'book/book.scss? main.scss print.scss?',
  ],
  'check needs only those that load a named file': [SITE, { paths: ['main.scss'], mode: 'check' }, 'main.scss'],
  'a glob': [SITE, { paths: ['a*.scss'] }, 'alone.scss'],
  'check judges a named partial through its entry points': [
    SITE,
    { paths: ['_vars.scss'], mode: 'check' },
    'main.scss? print.scss?',
  ],
  'a named partial that stands alone': [
    SITE,
    { paths: ['_paper.scss'] },
    '_paper.scss? book/book.scss? main.scss? print.scss?',
  ],
  'a named partial that needs a function from elsewhere': [
    SITE,
    { paths: ['parts/_button.scss'] },
    'book/book.scss? main.scss? print.scss?',
  ],
  'a named partial that nothing loads': [
    { '_lib.scss': '@import "a";', '_a.scss': '' },
    { paths: ['_lib.scss'] },
    '_lib.scss',
  ],
  'a folder of partials': [
    { '_index.scss': '@import "a";', '_a.scss': '', '_b.scss': '' },
    {},
    '_b.scss? _index.scss?',
  ],
  'a stray partial with loads, unless it needs more': [
    {
      'main.scss': '@import "a"; $x: 1;',
      '_a.scss': '',
      '_b.scss': '@import "a";',
      '_c.scss': '@import "a"; a { b: $x }',
      '_d.scss': '',
    },
    {},
    '_b.scss? main.scss',
  ],
  'a leftover where parts have no underscore': [
    { 'main.scss': '@import "a";', 'a.scss': '', 'old.scss': '' },
    {},
    'main.scss old.scss?',
  ],
  'a full stylesheet that a theme loads': [
    { 'lib.scss': '@import "a";', '_a.scss': '', 'theme.scss': '@import "lib";' },
    {},
    'lib.scss? theme.scss',
  ],
  'an import-only file is none': [{ 'a.scss': '', 'a.import.scss': '@forward "a";' }, {}, 'a.scss'],
  'the indented syntax': [
    { 'main.sass': '@import a, b.sass\n// @import c\n', ...empty('a.sass', 'b.sass', 'c.sass') },
    {},
    'c.sass? main.sass',
  ],
  'not node_modules, nor what git ignores': [
    {
      '.gitignore': 'dist/\n*.gen.scss\n',
      'sub/.gitignore': '!kept.gen.scss',
      ...empty('a.scss', 'dist/b.scss', 'c.gen.scss', 'sub/kept.gen.scss', 'node_modules/p/d.scss'),
    },
    {},
    'a.scss sub/kept.gen.scss',
  ],
  'what git ignores, when it is named': [
    { '.gitignore': 'dist', ...empty('a.scss', 'dist/b.scss') },
    { paths: ['dist'] },
    'dist/b.scss',
  ],
  'never what the settings ignore': [
    empty('a.scss', 'old/b.scss'),
    { paths: ['a.scss', 'old/b.scss'], ignore: ['old/'] },
    'a.scss',
  ],
  'link loops end': [
    empty('a/b.scss'),
    { links: { 'a/up': '..', 'a/self.scss': 'self.scss', again: 'a' } },
    'a/b.scss',
  ],
  'those in the config, partials too': [
    {
      '.sassliftrc': 'entries: [_a.scss, "x/*.scss"]',
      'main.scss': '@import "a", "x/b";',
      ...empty('_a.scss', 'x/b.scss', 'x/_c.scss'),
    },
    {},
    '_a.scss main.scss x/b.scss',
  ],
  'those of a package, from one of its folders': [
    { 'package.json': '{}', 'a/a.scss': '@import "../x";', 'b/b.scss': '@import "../x";', '_x.scss': '' },
    { cwd: 'a' },
    'a/a.scss b/b.scss?',
  ],
  'style blocks, and the files that they link': [
    { 'A.vue': `${STYLE}<style src="./_a.scss" />`, 'B.svelte': STYLE, 'C.vue': '<style>a{}</style>', '_a.scss': '' },
    {},
    'A.vue?style=0 B.svelte?style=0 _a.scss',
  ],
  'all that get an injection, but not what it loads': [
    {
      'package.json': '{}',
      'vite.config.js': VITE({ additionalData: '@import "/vars";' }),
      'A.vue': STYLE,
      'B.vue': STYLE,
      'vars.scss': '',
    },
    { paths: ['A.vue'] },
    'A.vue?style=0 B.vue?style=0?',
  ],
  'standard input': [SITE, { mode: 'check', stdin: { path: 'new/x.scss', text: '@import "../vars";' } }, 'new/x.scss'],
};

for (const [title, [files, options, expected]] of Object.entries(ENTRY_POINTS)) {
  test(`entry points: ${title}`, async (t) => {
    const { entries, errors } = await open(t, files, options);
    t.deepEqual({ entries: entries.join(' '), errors }, { entries: expected, errors: [] });
  });
}

test('an entry point that was not named and cannot be followed is left out with what it alone loads', async (t) => {
  const files = { ...SITE, 'print.scss': '@import "vars", "paper", "gone";' };
  const { entries, errors, notices } = await open(t, files, { paths: ['main.scss'] });
  t.deepEqual({ entries, errors }, { entries: ['main.scss'], errors: [] });
  t.regex(notices.join(), /^print.scss:1:26 .*print.scss is not taken as an entry point.*"gone"/);
});

test('only the project’s own Sass is editable', async (t) => {
  const files = {
    'app/.gitignore': '_built.scss',
    'app/main.scss': '@import "own", "built", "old", "plain", "p/a", "../outside", "linked", "installed";',
    'app/node_modules/p/package.json': '{"version": "1.2.3"}',
    ...empty('app/_own.scss', 'app/_built.scss', 'app/_old.scss', 'app/plain.css', '_outside.scss', '_far.scss'),
    ...empty('app/node_modules/p/_a.scss', 'app/node_modules/p/_b.scss'),
  };
  const links = { 'app/_linked.scss': '../_far.scss', 'app/_installed.scss': 'node_modules/p/_b.scss' };
  const { project, name, at } = await open(t, files, { cwd: 'app', links, ignore: ['_old.scss'] });
  const { sources } = loadGraph(project);
  t.is(sources.length, 9);
  t.deepEqual(
    sources.filter(({ editable }) => editable).map(({ id }) => name(id)),
    ['app/main.scss', 'app/_own.scss'],
  );
  t.deepEqual(sources.at(-1).dependency, { name: 'p', version: '1.2.3', root: at('app/node_modules/p') });
});

test('in a repository, the root is the work tree, and a tracked file is never ignored', async (t) => {
  const { folder, at } = await open(t, {
    '.gitignore': 'lib\nscratch',
    ...empty('src/a.scss', 'lib/b.scss', 'lib/c.scss', 'scratch/d.scss'),
  });
  execFileSync('git', ['init', '--quiet'], { cwd: folder });
  execFileSync('git', ['add', '--force', 'lib/b.scss'], { cwd: folder });
  const openAt = async (cwd) => openWorkspace(await resolveOptions({ cwd: at(cwd) }), 'check');
  t.deepEqual((await openAt('.')).named, [at('lib/b.scss'), at('src/a.scss')]);
  t.is((await openAt('src')).project.root, folder);
  t.is((await openAt('scratch')).project.root, at('scratch'));
});

test('in a monorepo each package has its own settings, and a shared file is one source', async (t) => {
  const files = {
    'package.json': '{"workspaces": ["*"]}',
    'a/package.json': '{"sasslift": {"aliases": {"@": "./src"}, "functions": ["asset"]}}',
    'a/main.scss': '@import "theme/shared";',
    'b/package.json': '{}',
    'b/.sassliftrc': '{"aliases": {"@": "./lib"}, "ignore": ["old.scss"]}',
    'b/main.scss': '@import "../theme/shared";',
    'b/old.scss': '@import "../theme/shared";',
    'c/.sassliftrc': 'nonsense: 1',
    'theme/package.json': '{}',
    'theme/_shared.scss': '@import "@/brand";',
    ...empty('a/src/_brand.scss', 'b/lib/_brand.scss', 'c/other.scss'),
  };
  const { project, name, at, errors, notices } = await open(t, files, {
    cwd: 'a',
    links: { 'node_modules/theme': '../theme' },
  });
  t.deepEqual(errors, []);
  t.regex(notices.join(), /Unknown key "nonsense"/);
  t.deepEqual(
    project.entries.map((entry) => [
      ...loadGraph(project)
        .closureOf(entry)
        .map(({ id }) => name(id)),
      ...Object.keys(entry.functions),
    ]),
    [
      ['a/main.scss', 'theme/_shared.scss', 'a/src/_brand.scss', 'asset'],
      ['b/main.scss', 'theme/_shared.scss', 'b/lib/_brand.scss'],
    ],
  );
  t.true(project.source(at('theme/_shared.scss')).editable);
  t.is(project.urlFor(at('theme/_new.scss'), at('a/src/_brand.scss'), project.entries[0]), 'theme/new');
});

const BAD_PATHS = [
  [['gone.scss'], /^gone.scss does not exist/],
  [['*.sass'], /^No Sass file matches \*.sass/],
  [['docs'], /^No Sass files were found in docs/],
  [['docs/a.md'], /^docs\/a.md is not a Sass file/],
  [['node_modules/p/a.scss'], /never edited.*--vendor p/],
];

for (const [paths, message] of BAD_PATHS) {
  test(`refuses ${paths}`, (t) =>
    t.throwsAsync(open(t, empty('a.scss', 'docs/a.md', 'node_modules/p/a.scss'), { paths }), {
      name: 'InputError',
      message,
    }));
}

const PROBLEMS = {
  'a syntax error': [{ 'main.scss': '@import "a";', '_a.scss': '/* é😀 */ a { b: ) }' }, /^_a.scss:1:17 /],
  'a missing file': [{ 'main.scss': '@import "a";' }, /^main.scss:1:9 Can't find stylesheet to import: "a"/],
  'two files for one URL': [
    { 'main.scss': '@use "a";', ...empty('_a.scss', '_a.sass') },
    /^main.scss:1:6 It's not clear/,
  ],
  'another letter case': [
    { 'main.scss': '@import "ui/button";', 'UI/_Button.scss': '' },
    /letter case from UI\/_Button.scss/,
  ],
  'another form of an accent': [{ 'main.scss': '@import "caf\u00e9";', '_cafe\u0301.scss': '' }, /Unicode form/],
  'a loop': [
    { 'main.scss': '@import "a";', '_a.scss': '@import "b";', '_b.scss': '\n@import "a";' },
    /^_b.scss:2:9 .*_a.scss → _b.scss → _a.scss/,
  ],
  'a loop with no way in': [{ 'a.scss': '@import "b";', 'b.scss': '@import "a";' }, /a.scss → b.scss → a.scss/],
  'a binary file': [{ 'main.scss': Buffer.from('89504e470d0a1a0a0000000d', 'hex') }, /main.scss is a binary file/],
  'a huge file': [{ 'main.scss': Buffer.alloc(17 * 2 ** 20, ' ') }, /main.scss is larger than the limit of 16 MB/],
};

for (const [title, [files, message]] of Object.entries(PROBLEMS)) {
  test(`reports ${title}`, async (t) => {
    const { errors } = await open(t, files);
    t.is(errors.length, 1);
    t.regex(errors[0], message);
  });
}

test('check fails for a missing file, and keeps quiet about files it was not given', async (t) => {
  const files = { 'main.scss': '@import "a", "bad";', '_a.scss': '@import "gone";', '_bad.scss': '}' };
  const { errors } = await open(t, files, { mode: 'check', paths: ['_a.scss'] });
  t.is(errors.length, 1);
  t.regex(errors[0], /^_a.scss:1:9 Can't find/);
});

test('a diamond 30 deep and a chain 450 long are each walked once', async (t) => {
  const files = { 'main.scss': '@import "l0", "r0", "c0";', ...empty('_l30.scss', '_r30.scss', '_c450.scss') };
  for (let n = 0; n < 30; n++) files[`_l${n}.scss`] = files[`_r${n}.scss`] = `@import "l${n + 1}", "r${n + 1}";`;
  for (let n = 0; n < 450; n++) files[`_c${n}.scss`] = `@import "c${n + 1}";`;
  const { project, errors } = await open(t, files);
  t.deepEqual(errors, []);
  t.is(loadGraph(project).closureOf(project.entries[0]).length, Object.keys(files).length);
});

const SCANS = [
  ['scss', '@import "a"; @import "b"', 'a b'],
  ['indented', '@import a\n@import b', 'a b'],
  ['scss', `@import 'a', /* x */ "b" ,\n // y\n "c"; @use "d" as e; @forward "f"; @use "sass:math";`, 'a b c d f'],
  ['scss', '// @import "a";\n/* @import "b"; */ a { b: "@import \'c\'"; c: url(//x/*); @import "d" }', 'd'],
  ['scss', '@import "a.css", url(b), "//c", "d"; @import "e" screen;', 'd'],
  ['scss', '@include meta.load-css("a"); @include m.load-css($url: "b", $with: ());', 'a b'],
  ['indented', '@import a, "b"\r\n//\r\n  @import c\r\n/* x\r\n\r\n  @import d\r\n.e\r\n  @import f // g', 'a b f'],
];

for (const [syntax, text, expected] of SCANS) {
  test(`the scan finds ${expected} in ${JSON.stringify(text)}`, (t) => {
    t.is(
      scanLoads(text, syntax)
        .map(({ url }) => url)
        .join(' '),
      expected,
    );
  });
}
