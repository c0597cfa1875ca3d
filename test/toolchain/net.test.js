// A migration that is wrong about the Sass it needs must not get past the project's compiler.
import test from 'ava';
import { Compilers, migrate } from '../../build/src/index.js';
import { readTree, scratch } from '../support/scratch.js';

const compilers = new Compilers();
test.after.always(() => compilers.close());

/** Claims to work on any compiler. */
const respelling = (text) => ({
  id: 'respell',
  effect: 'warning',
  needs: '1.0.0',
  nodes: {
    Number(node, context) {
      if (node.unit === 'em')
        context.report(node, { message: '', fix: '', forms: [(writer) => writer.replace(node, text)] });
    },
  },
});

const FILES = { 'a.scss': '.a { top: 1em; }\n' };
const NEW_IF = respelling('if(sass(true): 1em; else: 0)');

async function migrated(t, files, migration, options) {
  const cwd = scratch(t, files);
  const result = await migrate({ cwd, ...options }, { compilers, migrations: [migration] });
  t.deepEqual(readTree(cwd), files);
  return result;
}

test('a feature that is younger than the target is not written', async (t) => {
  const { leftovers } = await migrated(t, FILES, NEW_IF, { target: '1.80.0' });
  t.regex(leftovers[0].reason, /does not compile on Sass 1\.80\.0/);
});

test('nor is it without the proof', async (t) => {
  await t.throwsAsync(migrated(t, FILES, NEW_IF, { target: '1.80.0', verify: false }), {
    message: /nothing was written/,
  });
});

test('a compiler that stays must give the same CSS', async (t) => {
  const files = { ...FILES, Makefile: 'css:\n\tsassc a.scss a.css\n' };
  // Dart Sass works this out, and LibSass prints it.
  const { leftovers } = await migrated(t, files, respelling('calc(2em - 1em)'));
  t.regex(leftovers[0].reason, /gives other CSS on LibSass/);
});
