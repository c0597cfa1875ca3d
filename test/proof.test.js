// The proof as a net: migrations that are wrong on purpose are plugged in beside the real ones.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { Compilers, migrate } from '../build/src/index.js';
import { sasslift } from './support/executable.js';
import { readTree, scratch } from './support/scratch.js';

const compilers = new Compilers();
test.after.always(() => compilers.close());

/** A migration that offers each of `spellings(value)` in turn for every length in `em`. */
const respelling = (spellings) => ({
  id: 'respell',
  summary: '',
  explanation: '',
  examples: [],
  effect: 'warning',
  needs: '1.0.0',
  nodes: {
    Number(node, context) {
      if (node.unit !== 'em') return;
      const forms = spellings(node.value).map((text) => (writer) => writer.replace(node, text));
      context.report(node, { message: 'A length in em.', fix: 'Spell it in another way.', forms });
    },
  },
});

async function migrateWith(t, migration, files) {
  const cwd = scratch(t, files);
  const result = await migrate({ cwd }, { compilers, migrations: [migration] });
  if (result.undoPatch) fs.rmSync(path.dirname(result.undoPatch), { recursive: true });
  return { result, files: readTree(cwd) };
}

test.serial('a wrong edit is caught and dropped, and the others are written', async (t) => {
  const wrongForTwo = respelling((value) => [value === 2 ? '3em' : `#{${value}}em`]);
  const { result, files } = await migrateWith(t, wrongForTwo, {
    'main.scss': '@import "sizes";\n\n.a {\n  top: 1em;\n  left: 2em;\n  right: 4em;\n  width: $wide / 2;\n}\n',
    '_sizes.scss': '$wide: percentage(0.5);\n',
  });

  t.deepEqual(files, {
    'main.scss':
      '@use "sass:math";\n@use "sizes";\n\n.a {\n  top: #{1}em;\n  left: 2em;\n  right: #{4}em;\n  width: math.div(sizes.$wide, 2);\n}\n',
    '_sizes.scss': '@use "sass:math";\n\n$wide: math.percentage(0.5);\n',
  });
  t.like(result, { exitCode: 1, verdicts: [{ provenOn: ['1.109.0', '2.1.0'] }] });
  t.is(result.leftovers.length, 1);
  t.like(result.leftovers[0], {
    id: 'respell',
    line: 6,
    column: 9,
    difference: '- .a { left: 2em }\n+ .a { left: 3em }',
  });
});

test.serial('an edit that is wrong, or does not compile, gives way to its safer form', async (t) => {
  const thirdTimeRight = respelling((value) => ['0em', '$missing', `#{${value}}em`]);
  const { result, files } = await migrateWith(t, thirdTimeRight, {
    'main.scss': '.a {\n  top: 1em;\n  left: 0em;\n}\n',
  });
  t.is(files['main.scss'], '.a {\n  top: #{1}em;\n  left: 0em;\n}\n');
  t.is(result.exitCode, 0);
});

test.serial('an edit that is wrong for one entry point only is dropped', async (t) => {
  const inputs = {
    'small.scss': '@use "card" with ($size: 1px);\n',
    'large.scss': '@use "card" with ($size: 9px);\n',
    '_card.scss': '$size: 0 !default;\n\n@if $size > 5px {\n  .card { top: 1em; }\n}\n',
  };
  const { result, files } = await migrateWith(
    t,
    respelling(() => ['2em']),
    inputs,
  );
  t.deepEqual(files, inputs);
  t.regex(result.leftovers[0].reason, /large\.scss gives other CSS/);
});

test.serial('an edit that is wrong on Sass 2 only is dropped', async (t) => {
  const inputs = { 'main.scss': '.a {\n  top: 1em;\n}\n' };
  const { result, files } = await migrateWith(
    t,
    respelling(() => ['(2px / 2px) + #{em}']),
    inputs,
  );
  t.deepEqual(files, inputs);
  t.regex(result.leftovers[0].reason, /on Sass 2\.1\.0/);
});

test('a project that does not compile gets the error of Sass and exit 2, and --no-verify goes on', async (t) => {
  const inputs = { 'main.scss': '.a {\n  top: red($missing);\n}\n' };
  const cwd = scratch(t, inputs);
  const refused = await sasslift(['migrate', 'main.scss'], { cwd });
  t.is(refused.status, 2);
  t.regex(refused.stderr, /main\.scss:2:12/);
  t.regex(refused.stderr, /Undefined variable/);
  t.deepEqual(readTree(cwd), inputs);

  const unverified = await sasslift(['migrate', '--dry-run', '--no-verify', 'main.scss'], { cwd });
  t.is(unverified.status, 0);
  t.true(unverified.stdout.includes('+  top: math.round(color.channel($missing, "red", $space: rgb));'));
});

test('the summary names what was proven, what only a trial call runs, and a dependency that is not ready', async (t) => {
  const cwd = scratch(t, {
    'main.scss':
      '@use "old";\n\n@mixin unused {\n  top: percentage(1);\n}\n\n.a {\n  top: old.half(percentage(1));\n}\n',
    'node_modules/old/package.json': '{ "name": "old", "version": "1.2.3" }',
    'node_modules/old/_index.scss': '$third: (1 / 3);\n\n@function half($n) {\n  @return $n / 2;\n}\n',
  });
  const { status, stderr } = await sasslift(['migrate', '--dry-run'], { cwd });
  t.is(status, 0);
  t.regex(stderr, /the same CSS on Sass 1\.109\.0\b.*main\.scss/);
  t.notRegex(stderr, /the same CSS on .*2\.1\.0/);
  t.regex(stderr, /1 edit is proven by entry points, and 1 by trial calls/);
  t.is(stderr.match(/old.{1,2}1\.2\.3.*2 sites/g)?.length, 1);
});
