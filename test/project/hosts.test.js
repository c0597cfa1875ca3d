import test from 'ava';
import { prepare } from '../../build/src/pipeline/prepare.js';
import { loadGraph } from '../../build/src/project/load-graph.js';
import { empty, open, replacing } from './support.js';

const ANGULAR = {
  'package.json': '{}',
  'angular.json': JSON.stringify({
    projects: { app: { root: '', architect: { build: { options: { inlineStyleLanguage: 'scss' } } } } },
  }),
};
const component = (styles) =>
  `@Component({\n  styles: ${styles},\n})\nexport class A { constructor(@Inject(B) b: B) {} }\n`;

// The file, its text, the Sass in its first block, where `old` is, and the text after `old` becomes two lines.
const HOSTS = {
  Vue: [
    'A.vue',
    '<template><p/></template>\n<style scoped lang="scss">\na { b: old }\n</style>\n',
    'a { b: old }\n',
    '3:8',
    '<template><p/></template>\n<style scoped lang="scss">\na { b: one\ntwo }\n</style>\n',
  ],
  'an indented Svelte block with blank lines and CRLF': [
    'A.svelte',
    "\uFEFF<p>é</p>\r\n<style lang='sass'>\r\n\ta\r\n \r\n\r\n\t\tb: old\r\n  </style>",
    'a\r\n \r\n\r\n\tb: old\r\n',
    '6:6',
    "\uFEFF<p>é</p>\r\n<style lang='sass'>\r\n\ta\r\n \r\n\r\n\t\tb: one\n\ttwo\r\n  </style>",
  ],
  'a block on one line of a component with CRLF': [
    'A.vue',
    '<template><p/></template>\r\n<style lang="scss">a { b: old }</style>\r\n',
    'a { b: old }',
    '2:27',
    '<template><p/></template>\r\n<style lang="scss">a { b: one\r\ntwo }</style>\r\n',
  ],
  'Astro, on one line': [
    'A.astro',
    '---\nconst a = `<style lang="scss">no</style>`;\n---\n😀<style lang=scss define:vars={{ a }}>a { b: old }</style>',
    'a { b: old }',
    '4:46',
    '---\nconst a = `<style lang="scss">no</style>`;\n---\n😀<style lang=scss define:vars={{ a }}>a { b: one\ntwo }</style>',
  ],
  'an Angular template literal': [
    'a.component.ts',
    component('[`\n    a::after { c: "\\\\f101"; b: old }\n  `]'),
    'a::after { c: "\\f101"; b: old }\n',
    '3:32',
    component('[`\n    a::after { c: "\\\\f101"; b: one\n    two }\n  `]'),
  ],
  'an Angular string': [
    'a.component.ts',
    component("'a { c: \\'x\\'; b: old }'"),
    "a { c: 'x'; b: old }",
    '2:29',
    component("'a { c: \\'x\\'; b: one\\ntwo }'"),
  ],
  Liquid: [
    'main.scss',
    '---\n# old\n---\n\n{% assign b = 1 %}\n$a: {{ site.a | default: "x" }}; $b: old;\n',
    '\n$a: (/*sasslift-stand-in-0-*/x); $b: old;\n',
    '6:38',
    '---\n# old\n---\n\n{% assign b = 1 %}\n$a: {{ site.a | default: "x" }}; $b: one\ntwo;\n',
  ],
};

for (const [title, [file, before, sass, position, after]] of Object.entries(HOSTS)) {
  test(`Sass in ${title} is read, located and edited in place`, async (t) => {
    const { project, workspace, place, errors } = await open(t, {
      ...(file.endsWith('.ts') && ANGULAR),
      [file]: before,
    });
    const [{ id }] = project.entries;
    const start = sass.indexOf('old');
    t.deepEqual(errors, []);
    t.is(project.source(id).text, sass);
    t.is(place(project.locate(id, { start, end: start + 3 })), `${file}:${position}`);
    t.deepEqual(workspace.filesOf(project), []);
    const [change] = workspace.filesOf(replacing(project, id, 'old', 'one\ntwo'));
    t.is(Buffer.from(change.after).toString(), after);
  });
}

test('what only looks like a style block is none', async (t) => {
  const fake = '<style lang="scss">no</style>';
  const { project } = await open(t, {
    'A.vue': `<!-- ${fake} --><docs>${fake}</docs><script>'${fake}'</script><template><template v-if="a>b"></template>${fake}</template>
      <style lang="less">no</style><style lang="scss"></style><style lang="scss">/* yes */</style>`,
    'B.svelte': `{#if a<b}it's{/if}{@html \`${fake}\`}<style lang="scss">/* yes */</style>`,
  });
  t.deepEqual(
    project.entries.map(({ id }) => project.source(id).text),
    ['/* yes */', '/* yes */'],
  );
});

test('code in the markup does not hide a style block', async (t) => {
  const style = `<style lang="scss">a { b: 'c' }</style>`;
  const { entries } = await open(t, {
    'A.vue': `<template><p title="<template>">{{ a < b ? '<template>' : "x" }} a <b it's</p></template>${style}`,
    'B.svelte': `<p class="a {b ? "c" : 'd'}" title={"}"}>5" it's</p>{#if a <b}x{/if} it's${style}`,
    'C.astro': `<p/><style lang="scss" define:vars={{ a: 1 > 0 }}>a { b: c }</style>`,
  });
  t.deepEqual(entries, ['A.vue?style=0', 'B.svelte?style=0', 'C.astro?style=0']);
});

test('positions in a later block follow edits to an earlier one', async (t) => {
  const block = '<style lang="scss">\n  a { b: c }\n</style>\n';
  const { project, place, workspace } = await open(t, { 'A.vue': block + block });
  const [first, second] = project.entries.map(({ id }) => id);
  const edited = replacing(replacing(project, first, 'a', '@use "sass:math";\n\na'), second, 'c', 'd');
  t.is(place(edited.locate(second, { start: 0, end: 1 })), 'A.vue:7:3');
  t.deepEqual(
    workspace.filesOf(edited).map(({ afterText }) => afterText),
    [block.replace('a {', '@use "sass:math";\n\n  a {') + block.replace('c }', 'd }')],
  );
});

test('a syntax error in a block is reported in its host file', async (t) => {
  const { errors } = await open(t, { 'A.vue': '<p/>\n<style lang="scss">\n  a { b: ) }\n</style>' });
  t.regex(errors.join(), /^A.vue:3:10 /);
});

test('a string whose escapes would be lost is read-only', async (t) => {
  const { project } = await open(t, { ...ANGULAR, 'a.ts': component("'a { b: \\u0063 }'") });
  t.like(project.source(project.entries[0].id), { text: 'a { b: c }', editable: false });
});

test('Liquid may not be moved, copied or dropped', async (t) => {
  const { project, workspace, at } = await open(t, { 'main.scss': '---\n---\n$a: {{ a }}; $b: {{ b }};' });
  const [first, second] = project.source(at('main.scss')).text.match(/sasslift-stand-in-\d-[^;]*/g);
  const created = new Map([[at('_new.scss'), `$a: ${first};`]]);
  const results = [
    replacing(project, at('main.scss'), first, '1'),
    replacing(project, at('main.scss'), second, `${second} ${second}`),
    project.with({ edits: new Map(), created }),
  ];
  for (const result of results)
    t.throws(() => workspace.filesOf(result), { name: 'InputError', message: /code of a template/ });
});

test('an entry point whose loads depend on Liquid is left, and the run says so', async (t) => {
  const { entries, workspace } = await open(t, {
    'main.scss': '---\n---\n@import "skins/{{ site.skin }}";',
    'a.scss': '',
  });
  t.deepEqual(entries, ['a.scss']);
  t.like(workspace.holds, [{ blocking: true, location: { line: 3, column: 9 } }]);
});

const PARTS = empty(
  'parts/_b.scss',
  'parts/_a.scss',
  'parts/c.sass',
  'parts/notes.txt',
  'parts/deep/_d.scss',
  '_x.scss',
);
const GLOBS = [
  ['main.scss', '@import "parts/*";', '@import "parts/a";\n@import "parts/b";\n@import "parts/c";'],
  [
    'main.scss',
    "a {\n  @import 'x', 'parts/**/_*.scss';\n}",
    "a {\n  @import 'x';\n  @import 'parts/a';\n  @import 'parts/b';\n  @import 'parts/deep/d';\n}",
  ],
  ['main.sass', '@import parts/deep/*\r\n@import x', '@import "parts/deep/d"\r\n@import x'],
  ['main.scss', '@import "*";', '@import "x";'],
  ['main.scss', '@import "parts/z*";\na { b: c }', 'a { b: c }'],
];

for (const [file, before, after] of GLOBS) {
  test(`the glob in ${JSON.stringify(before)} is spelled out in the same order`, async (t) => {
    const { project, workspace, at, errors } = await open(t, { ...PARTS, [file]: before }, { paths: [file] });
    const prepared = prepare(workspace, {}, true).project;
    const files = (snapshot) => loadGraph(snapshot).sources.flatMap(({ id, virtual }) => (virtual ? [] : id));
    t.deepEqual(errors, []);
    t.is(prepared.source(at(file)).text, after);
    t.deepEqual(files(prepared), files(project));
    t.is(prepare(workspace, {}, false).project, project);
  });
}
