import path from 'node:path';
import test from 'ava';
import { loadGraph } from '../../build/src/project/load-graph.js';
import { projectOf } from '../../build/src/project/memory.js';
import { movedUrls } from '../../build/migrations/urls/relative-url.js';
import { open, replacing } from './support.js';

const at = (name) => path.resolve('/project', name);
const names = (items) => items.map(({ id }) => path.basename(id));
const FILES = {
  'a.scss':
    '@use "sass:meta" as m; @use "x"; b { @include m.load-css("y"); @include m.load-css($z); @import "gone", "c.css"; }',
  'b.scss': '@forward "x"; @include load-css("y");',
  '_x.scss': '$x: 1;',
  '_y.scss': 'not { sass',
};

test('the load graph follows every kind of load, and goes past a file that does not parse', (t) => {
  const project = projectOf(FILES, ['a.scss', 'b.scss']);
  const graph = loadGraph(project);
  t.deepEqual(
    graph.loadsOf(at('a.scss')).map(({ node, target }) => [node.kind, target]),
    [
      ['UseRule', at('_x.scss')],
      ['IncludeRule', at('_y.scss')],
      ['SassImport', undefined],
    ],
  );
  t.deepEqual(names(graph.sources), ['a.scss', '_x.scss', '_y.scss', 'b.scss']);
  t.deepEqual(names(graph.closureOf(project.entries[1])), ['b.scss', '_x.scss']);
  t.deepEqual(names(graph.entriesOf(at('_x.scss'))), ['a.scss', 'b.scss']);
  t.is(loadGraph(project), graph);
});

test('a change makes a new snapshot that shares what it leaves alone', (t) => {
  const before = projectOf(FILES, ['a.scss']);
  const created = new Map([[at('gone/_index.scss'), '']]);
  const after = replacing(before, at('_x.scss'), '1', '2').with({ edits: new Map(), created });
  t.deepEqual(
    [before, after].map((project) => project.source(at('_x.scss')).text),
    ['$x: 1;', '$x: 2;'],
  );
  t.deepEqual(
    [before, after].map((project) => loadGraph(project).sources.length),
    [3, 4],
  );
  t.is(after.source(at('a.scss')), before.source(at('a.scss')));
});

test('positions count any line end once, and characters rather than code units', (t) => {
  const text = 'a\r\nb\rc\n😀é x\r\ny';
  const location = projectOf({ 'a.scss': `\uFEFF${text}` }, []).locate(at('a.scss'), {
    start: text.indexOf('x'),
    end: text.length,
  });
  t.deepEqual(location, { file: at('a.scss'), line: 4, column: 4, endLine: 5, endColumn: 2, sourceLine: '😀é x' });
});

test('files that a hundred snapshots created one after another are all found', async (t) => {
  let { project, at } = await open(t, { 'main.scss': '' });
  for (let n = 0; n < 100; n++)
    project = project.with({ edits: new Map(), created: new Map([[at(`p/_${n}.scss`), '']]) });
  const resolve = (url) => project.resolve(url, at('main.scss'), 'use', project.entries[0]);
  t.deepEqual(['p/0', 'p/99', 'p/100'].map(resolve), [at('p/_0.scss'), at('p/_99.scss'), undefined]);
});

const REBASING_BUILDS = {
  Vite: { 'vite.config.js': 'export default {}' },
  'resolve-url-loader': {
    'webpack.config.js': 'module.exports = {}',
    'package.json': '{"devDependencies": {"resolve-url-loader": "^5.0.0"}}',
  },
};

for (const [tool, config] of Object.entries(REBASING_BUILDS)) {
  test(`under ${tool}, a relative url() that ends up in another folder is work to do`, async (t) => {
    const mixin = '@mixin m { a: url(a.png), url(/b.png); }';
    const { project, at, place } = await open(t, { ...config, 'main.scss': mixin });
    const movedTo = (name) => {
      const created = new Map([[at(`${name}.scss`), mixin]]);
      const result = replacing(project.with({ edits: new Map(), created }), at('main.scss'), mixin, `@use "${name}";`);
      return movedUrls(project, result).map(({ location, blocking }) => [place(location), blocking]);
    };
    t.deepEqual(movedTo('beside'), []);
    t.deepEqual(movedTo('below/m'), [['below/m.scss:1:15', true]]);
  });
}
