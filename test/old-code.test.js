// Code for old compilers, with Sass 2 as the witness of what it rejects. test/cases/old-code/ has the rewrites.
import test from 'ava';
import { check, migrate } from '../build/src/index.js';
import { compileOnDisk, stopReferenceCompilers } from './support/reference-compilers.js';
import { scratch } from './support/scratch.js';

test.after.always(stopReferenceCompilers);

const REJECTED = {
  'bogus-combinators': ['.a { > :last-child &-b { top: 0 } }', '.a { @at-root > b { top: 0 } }'],
  'broken-strings': ['a { content: "b\n  c" }'],
  'calc-syntax': [
    'a { top: calc(1px+2px) }',
    'a { top: calc(100% -2px) }',
    'a { top: calc(1px + 1) }',
    'a { top: calc(-(1px + 2%)) }',
    'a { top: max(1px+2px, 1px) }',
  ],
  'color-arithmetic': [
    '$c: red; a { color: $c * 2 }',
    'a { color: 1 + #123 }',
    '@mixin m($c) { color: $c - 1 } a { @include m(red) }',
  ],
  'deep-combinators': ['a /deep/ b { top: 0 }'],
  'escape-hacks': ['a { top: 0 !important\\9 }'],
  'extend-across-media': [
    '%a { top: 0 } @media print { b { @extend %a } }',
    '@media screen { .a { &-b { top: 0 } } } c { @media print { @extend .a-b } }',
    '%a { top: 0 } @mixin print { @media print { @content } } b { @include print { @extend %a } }',
  ],
  'extend-compound': ['a:hover { top: 0 } b { @extend a:hover }', 'a b { top: 0 } c { @extend a b }'],
  'invalid-selectors': [
    '.1a { top: 0 }',
    '@keyframes a { 0 { top: 0 } }',
    '@keyframes a { to { b { top: 0 } } }',
    'a { b& { top: 0 } }',
  ],
  'loose-strings': ['a { top: #{1px} * 2 }', 'a { top: unquote(1px) }'],
  'media-and': ['@media print and(color) { a { top: 0 } }'],
  'type-function': ['@function type($a) { @return $a }'],
};

const ACCEPTED = [
  '.a { > .b { top: 0 } & > & { top: 0 } }',
  'a { top: calc(1px + 2px * -1) calc(#{1px} -2px) calc(100% - #{1px+2px}) calc(var(--a) + 1) calc(2 * (1 + 1) * 1px) }',
  'a { top: 1px/red; content: "a" + red; left: a + #123 }',
  '@use "sass:meta"; @function f($v) { @if meta.type-of($v) == color { @return $v } @return $v * 2 } a { color: f(red) }',
  '@media print { %a { top: 0 } } @media print { b { @extend %a } }',
  '$q: print; @media print { %a { top: 0 } } @media #{$q} { b { @extend %a } }',
  '%a { top: 0 } @mixin plain { @content } b { @include plain { @extend %a } }',
  '$x: b; .a-b { top: 0 } c { @extend .a-#{$x} }',
  '@mixin frames { 0%, 50.5% { top: 0 } to { top: 1px } } @keyframes a { @include frames }',
  '@keyframes a { @for $i from 1 through 2 { #{$i * 1%} { top: 0 } } }',
  'a { content: "b\\\n  c #{1 +\n 2}"; top: image-url("a") }',
];

async function verdictsOn(t, text) {
  const cwd = scratch(t, { 'entry.scss': text });
  const [{ findings, errors }, { error }] = await Promise.all([
    check({ cwd, compile: false }),
    compileOnDisk(2, cwd, 'entry.scss', {}),
  ]);
  const ids = findings.filter(({ effect }) => effect !== 'warning').map(({ id }) => id);
  return { ids, errors, compiles: !error };
}

for (const [id, texts] of Object.entries(REJECTED)) {
  for (const text of texts) {
    test(`${id}: ${JSON.stringify(text)}`, async (t) =>
      t.deepEqual(await verdictsOn(t, text), { ids: [id], errors: [], compiles: false }));
  }
}

for (const text of ACCEPTED) {
  test(`no finding: ${JSON.stringify(text)}`, async (t) =>
    t.deepEqual(await verdictsOn(t, text), { ids: [], errors: [], compiles: true }));
}

test('where only --target promises a new compiler, a difference is shown at its line and the rest is migrated', async (t) => {
  const cwd = scratch(t, { 'entry.scss': 'a {\n  top: (4px / 2);\n  order: 1px == 1;\n}\n' });
  const { exitCode, files, leftovers, notices } = await migrate({
    cwd,
    from: 'libsass',
    target: '1.109.0',
    dryRun: true,
  });
  t.is(exitCode, 1);
  t.regex(files[0].afterText, /math\.div/);
  t.like(leftovers, [{ id: 'changed-css', line: 3, difference: '- a { order: true }\n+ a { order: false }' }]);
  t.is(notices.filter(({ message }) => message.includes('bytes')).length, 1);
});
