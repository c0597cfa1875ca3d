// Runs the resolver and the planning of modules with the path rules of Windows, on files in memory.
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { build } from 'esbuild';
import { resolveOptions } from '../../build/src/config/index.js';
import { relative, scratch } from '../support/scratch.js';

const { outputFiles } = await build({
  stdin: {
    contents: `
      export { projectOf } from './src/project/memory.js';
      export { installedPackageOf } from './src/disk/paths.js';
      export { spellOutGlobs } from './migrations/globs/explicit-globs.js';
      export { planImports } from './migrations/import/plan.js';`,
    resolveDir: fileURLToPath(new URL('../../build', import.meta.url)),
  },
  alias: { 'node:path': 'node:path/win32' },
  bundle: true,
  platform: 'node',
  format: 'esm',
  write: false,
});
const windows = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

const at = (name) => `C:\\My Site\\${name.replaceAll('/', '\\')}`;
const projectWith = (files) =>
  windows.projectOf(Object.fromEntries(Object.entries(files).map(([name, text]) => [at(name), text])), [
    at('scss/main.scss'),
  ]);

const LOADS = {
  'parts/a': 'scss/parts/_a.scss',
  'parts\\a': 'scss/parts/_a.scss',
  '../lib': 'lib/_index.scss',
  '~@s/kit/a': 'node_modules/@s/kit/_a.scss',
  'pkg:@s/kit/a': 'node_modules/@s/kit/_a.scss',
  'C:/My Site/lib': 'lib/_index.scss',
  'C:\\My Site\\scss\\parts\\_a.scss': 'scss/parts/_a.scss',
};

test('loads are found, however their path is written', (t) => {
  const files = Object.fromEntries(Object.values(LOADS).map((name) => [name, '']));
  const project = projectWith({ ...files, 'scss/main.scss': '', 'node_modules/@s/kit/package.json': '{}' });
  for (const [url, name] of Object.entries(LOADS)) {
    t.is(project.resolve(url, at('scss/main.scss'), 'import', project.entries[0]), at(name), url);
  }
  t.is(windows.installedPackageOf(at('node_modules/@s/kit/_a.scss')).name, '@s/kit');
});

test('new loads have forward slashes, and new files the separators of Windows', async (t) => {
  const original = projectWith({
    'scss/main.scss': '$gap: 1px;\r\n@import "../lib/tools";\r\n@import "parts/**/*";\r\n',
    'lib/_tools.scss': '@mixin ring { a: b; }\r\n',
    'scss/parts/deep/_card.scss': 'a { b: $gap; @include ring; }\r\n',
  });
  const project = original.with(windows.spellOutGlobs(original).changes);
  const changes = (await windows.planImports(project, { options: {}, keep: () => false })).rewrite(() => 0);
  const result = project.with(changes);
  t.regex(result.source(at('scss/main.scss')).text, /@use "parts\/deep\/card";\r\n/);
  t.regex(result.source(at('scss/parts/deep/_card.scss')).text, /@use "\.\.\/\.\.\/\.\.\/lib\/tools";\r\n/);
  t.regex([...changes.created.keys()].join(), /^C:\\My Site\\scss\\[^/]+\.scss$/);
});

test('a config that was written with backslashes works everywhere', async (t) => {
  const cwd = scratch(t, { '.sassliftrc': JSON.stringify({ loadPaths: ['src\\styles'] }) });
  t.is(relative(cwd, (await resolveOptions({ cwd })).loadPaths[0]), 'src/styles');
});
