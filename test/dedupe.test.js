import path from 'node:path';
import test from 'ava';
import { ExpectedCss } from '../build/src/compiler/css/difference.js';
import { swapsBetween } from '../build/src/compiler/drift/swaps.js';
import { migrate } from '../build/src/index.js';
import { readTree, scratch } from './support/scratch.js';

const REPEATING = {
  'main.scss': '@import "modal";\n@import "hero";\n',
  '_shared.scss': '$gap: 4px;\n.hidden { display: none; }\n',
  '_modal.scss': '@import "shared";\n.modal { display: block; margin: $gap; }\n',
  '_hero.scss': '@import "shared";\n.hero { color: red; }\n',
};

test('--dedupe loads each file once, and lists the rules that swapped', async (t) => {
  const cwd = scratch(t, REPEATING);
  const { exitCode, swaps, verdicts } = await migrate({ cwd, dedupe: true });
  t.is(exitCode, 0);
  t.is(verdicts[0].provenOn.length, 2);
  t.is(readTree(cwd)['_hero.scss'].includes('load-css'), false);
  const file = path.join(cwd, 'main.scss');
  t.deepEqual(swaps, [{ file, wonBefore: '.hidden', winsNow: '.modal', properties: ['display'], likely: false }]);
});

test('without --dedupe the repeat stays', async (t) => {
  const cwd = scratch(t, REPEATING);
  t.is((await migrate({ cwd })).swaps, undefined);
  t.regex(readTree(cwd)['_hero.scss'], /load-css/);
});

test('--dedupe keeps a second run that writes other CSS', async (t) => {
  const cwd = scratch(t, {
    'main.scss': '$ink: red;\n@import "note";\n$ink: blue;\n@import "note";\n',
    '_note.scss': '.note-#{$ink} { top: 0; }\n',
  });
  const { exitCode, swaps } = await migrate({ cwd, dedupe: true });
  t.is(exitCode, 0);
  t.deepEqual(swaps, []);
  t.regex(readTree(cwd)['_note.scss'], /@mixin styles/);
});

test('the proof lets repeats go, and nothing else', async (t) => {
  const [a, b, c] = ['a', 'b', 'c'].map((name, index) => `.${name} { top: ${index}px; }\n`);
  const differs = async (after) => (await new ExpectedCss(a + b + a + c, true).differenceTo(after)) !== undefined;
  t.false(await differs(a + b + c));
  t.false(await differs(b + a + c));
  t.true(await differs(a + c + b), 'another order');
  t.true(await differs(a + b), 'a lost rule');
  t.true(await differs(`${a + b + c}.d { left: 0; }`), 'a new rule');
});

test('only rules that could style one element are listed', (t) => {
  const swapsOf = (one, other) => {
    const [first, second] = [`${one} { top: 0; }`, `${other} { top: 1px; }`];
    return swapsBetween(first + second + first, first + second).map(({ likely }) => likely);
  };
  t.deepEqual(swapsOf('.a.x', '.a.y'), [true]);
  t.deepEqual(swapsOf('.a', '.b'), [false]);
  t.deepEqual(swapsOf('.a', '.b .c'), [], 'specificity decides');
  t.deepEqual(swapsOf('p', 'ul'), []);
  t.deepEqual(swapsOf('.a::before', '.a::after'), []);
});

test('two values for one selector can swap', (t) => {
  const [first, second] = ['.a { top: 0; }', '.a { top: 1px; }'];
  t.like(swapsBetween(first + second + first, first + second), [{ wonBefore: '.a', winsNow: '.a', likely: true }]);
});
