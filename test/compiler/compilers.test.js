import test from 'ava';
import { findBinary } from '../../build/src/compiler/binary.js';
import { Compilers, VERSIONS } from '../../build/src/compiler/compilers.js';
import { packet, packetReader } from '../../build/src/compiler/wire.js';
import { insert } from '../../build/src/print/edits.js';
import { projectOf } from '../../build/src/project/memory.js';
import { run } from '../support/executable.js';
import { HOSTS } from '../support/reference-compilers.js';

const shared = new Compilers();
test.after.always(() => shared.close());

/** Compiles `main.scss`, given as its text or with other files. */
async function compile(files, { release = 1, compilers = shared, options, ...entry } = {}) {
  const project = projectOf(typeof files === 'string' ? { 'main.scss': files } : files, ['main.scss']);
  const compiled = await compilers.compile(release, project, { ...project.entries[0], ...entry }, options);
  const textAt = ({ source, span }) => project.source(source).text.slice(span.start, span.end);
  return { ...compiled, project, textAt, values: [...compiled.css.matchAll(/: (.*);/g)].map(([, value]) => value) };
}

for (const release of [1, 2]) {
  test(`Sass ${release} is the version that the verdicts name`, async (t) => {
    const { dart, snapshot } = findBinary(release);
    t.is((await run(dart, [snapshot, '--version'])).stdout.trim(), VERSIONS[release]);
  });
}

test('a platform with no binary is told of --no-verify', (t) => {
  t.throws(() => findBinary(1, 'freebsd', 'x64'), { name: 'InputError', message: /freebsd-x64.*--no-verify/ });
});

test('each release compiles by its own rules', async (t) => {
  t.deepEqual((await compile('$a: 6; a { b: $a / 2 }')).values, ['3']);
  t.deepEqual((await compile('$a: 6; a { b: $a / 2 }', { release: 2 })).values, ['6 / 2']);
});

test('warnings point into their own source, past injected text, wide characters and draws', async (t) => {
  const files = {
    'main.scss': '/* 😀 */ @import "é 1/b"; a { b: math.random(3) * 0 + ($x / 2) }',
    'é 1/_b.sass': 'a\n  b: (1 / 4)\n',
  };
  const { warnings, textAt, values } = await compile(files, { injected: '@use "sass:math"; $x: (8 / 2);\n' });
  t.deepEqual(values, ['0.25', '2']);
  t.deepEqual(
    warnings.map((warning) => [warning.id, warning.injected || textAt(warning)]),
    [
      ['import', '"é 1/b"'],
      ['slash-div', true],
      ['slash-div', '1 / 4'],
      ['slash-div', '$x / 2'],
    ],
  );
});

test('an error has its place, and a trace in terms of files', async (t) => {
  const { error, textAt } = await compile({ 'main.scss': '@use "b";', '_b.scss': 'a { b: $missing }' });
  t.is(error.message, 'Undefined variable.');
  t.is(textAt(error), '$missing');
  t.regex(error.trace, /^_b\.scss 1:8 +@use\nmain\.scss 1:1 +root stylesheet$/);
});

test('an ambiguous load is an error at that load', async (t) => {
  const { error, textAt } = await compile({ 'main.scss': '@import "b";', '_b.scss': '', 'b.scss': '' });
  t.is(textAt(error), '"b"');
});

test('all warnings come only when asked for', async (t) => {
  const text = 'a { b: (1 / 2) }\n'.repeat(9);
  t.is((await compile(text)).warnings.length, 5);
  t.is((await compile(text, { options: { allWarnings: true } })).warnings.length, 9);
});

test('a snapshot is compiled again only if something that the entry point reads has changed', async (t) => {
  const project = projectOf({ 'main.scss': '@use "b"; a { b: count() }', '_b.scss': '', '_c.scss': '' }, ['main.scss']);
  let compiles = 0;
  const entry = { ...project.entries[0], functions: { 'count()': () => new HOSTS[1].SassNumber(++compiles) } };
  const edited = (name) =>
    project.with({ edits: new Map([[`${project.root}/${name}`, [insert(0, '// x')]]]), created: new Map() });

  await Promise.all([shared.compile(1, project, entry), shared.compile(1, project, entry)]);
  await shared.compile(1, edited('_c.scss'), entry, { allWarnings: true });
  t.is(compiles, 1);
  await shared.compile(1, edited('_b.scss'), entry);
  t.is(compiles, 2);
  const ambiguous = project.with({ edits: new Map(), created: new Map([[`${project.root}/b.scss`, '']]) });
  t.truthy((await shared.compile(1, ambiguous, entry)).error);
});

test('draws repeat between compiles and releases, however they are spelled, and vary within one', async (t) => {
  const draws = (random, id) => `@use "sass:math"; @use "sass:string";
    a { b: ${random}(1000); c: ${random}($limit: 1000); d: ${random}(); e: ${id}(); f: ${id}() }`;
  const { values, warnings } = await compile(draws('random', 'unique_id'));
  t.is(new Set(values).size, 5);
  t.deepEqual(new Set(warnings.map(({ id }) => id)), new Set(['global-builtin']));
  t.deepEqual((await compile(draws('math.random', 'string.unique-id'), { release: 2 })).values, values);
});

test('a draw has the units that its release gives it', async (t) => {
  t.deepEqual((await compile('a { b: random(1px) }')).values, ['1']);
  t.deepEqual((await compile('a { b: random(1px) }', { release: 2 })).values, ['1px']);
});

test('draws stay the same when a variable moves ahead of other draws, or out of injected text', async (t) => {
  const before = await compile('a { b: random(1000) } $-seed: random(1000); a { c: $-seed }');
  const moved = await compile({
    'main.scss': '@use "s"; a { b: random(1000); c: s.$seed }',
    '_s.scss': '$seed: random(1000);',
  });
  const injected = await compile('a { b: random(1000); c: $seed }', { injected: '$seed: random(1000);' });
  t.deepEqual(moved.values, before.values);
  t.deepEqual(injected.values, before.values);
});

test("a stylesheet's own random() is left alone", async (t) => {
  const files = { 'main.scss': '@import "b"; a { b: random(1000) }', '_b.scss': '@function random($n) { @return 4 }' };
  t.deepEqual((await compile(files)).values, ['4']);
});

test('a host function known only by name stands for its arguments', async (t) => {
  const { values } = await compile('a { b: asset_url(a); c: asset-url(a); d: asset-url(b); e: asset-url(a, $x: 1) }', {
    functions: { asset_url: undefined },
  });
  t.is(values[0], values[1]);
  t.is(new Set(values).size, 3);
});

test('a real host function takes and gives every kind of value, from any copy of Sass', async (t) => {
  const { SassList, SassString } = HOSTS[2];
  const functions = {
    'echo($value)': ([value]) => value,
    wrap: async (args) =>
      new SassList([new SassString(args[0].assertString().text, { quotes: false })], { brackets: true }),
    'fail()': () => {
      throw new Error('No such asset');
    },
  };
  const values =
    '"a", b, 0, 1.5px, #123456, hsl(10 20% 30% / 0.5), oklch(50% 0.1 none), true, false, null, (), [a b], (a: (b, c))';
  const text = `@each $value in ${values} { a { b: echo($value) == $value } } a { b: wrap("x") }`;
  t.deepEqual((await compile(text, { functions })).values, [...Array(13).fill('true'), '[x]']);
  t.regex((await compile('a { b: fail() }', { functions })).error.message, /No such asset/);
});

test('the origin of a piece of CSS is found', async (t) => {
  const { project } = await compile({ 'main.scss': '@use "b";', '_b.scss': '\r\na { b: random(); top: 0 }' });
  const { source, span } = await shared.originOf(1, project, project.entries[0], { line: 3, column: 3 });
  t.is(project.source(source).text.slice(span.start), 'top: 0 }');
});

test('a stylesheet that never ends is stopped', async (t) => {
  const compilers = new Compilers({ seconds: 0.5 });
  t.teardown(() => compilers.close());
  const { error } = await compile('@while true {}', { compilers });
  t.true(error.overLimit);
  t.regex(error.message, /did not finish within 0\.5 s/);
});

test('a stylesheet that eats memory or stack is stopped, and those beside it finish', async (t) => {
  const compilers = new Compilers({ megabytes: 100, seconds: 120 });
  t.teardown(() => compilers.close());
  const [hungry, deep, innocent] = await Promise.all(
    [
      '$text: "a"; @while true { $text: $text + $text }',
      '@function f() { @return f() } a { b: f() }',
      '$sum: 0; @for $i from 1 through 1000000 { $sum: $sum + 1 } a { b: $sum }',
    ].map((text) => compile(text, { compilers })),
  );
  t.regex(hungry.error.message, /more than 100 MB/);
  t.regex(deep.error.message, /Stack Overflow/);
  t.deepEqual(innocent.values, ['1000000']);
});

test('packets are read wherever the stream is cut', (t) => {
  const texts = ['a', 'é'.repeat(200), '', 'b'.repeat(20000)];
  const stream = Buffer.concat(texts.map((text, index) => packet(index + 127, { 1: text })));
  for (const size of [1, 2, 7, 500, stream.length]) {
    const read = [];
    const feed = packetReader((id, message) => read.push([id, message.string(1)]));
    for (let at = 0; at < stream.length; at += size) feed(stream.subarray(at, at + size));
    t.deepEqual(
      read,
      texts.map((text, index) => [index + 127, text]),
    );
  }
});
