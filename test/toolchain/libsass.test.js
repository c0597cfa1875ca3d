import test from 'ava';
import { projectOf } from '../../build/src/project/memory.js';
import { assertCompilesLikeBundled, oldCompilers } from './old-compilers.js';

const LIBSASS = { kind: 'libsass', evidence: '' };

test('it gets what the bundled compilers get, and its errors have their places', (t) =>
  assertCompilesLikeBundled(t, LIBSASS));

test('it takes what only LibSass took, and ignores import-only files', async (t) => {
  const files = {
    'a.scss': '@import "b"; a { b: $b + #010101 }',
    '_b.scss': '$b: #111;',
    '_b.import.scss': '$b: red;',
  };
  const project = projectOf(files, ['a.scss']);
  t.regex((await oldCompilers(t).old.compile(LIBSASS, project, project.entries[0])).css, /b: #121212/);
});

test('a loop without end is stopped', async (t) => {
  const project = projectOf({ 'a.scss': '@while true { $a: 1 }' }, ['a.scss']);
  const { error } = await oldCompilers(t, { seconds: 1 }).old.compile(LIBSASS, project, project.entries[0]);
  t.like(error, { overLimit: true, message: 'The compiler did not finish within 1 s.' });
});
