// Trials: code that no entry point runs is called, or its setting is switched, and the result is held against it.
import test from 'ava';
import { Compilers, migrate } from '../build/src/index.js';
import { sasslift } from './support/executable.js';
import { relative, scratch } from './support/scratch.js';

const compilers = new Compilers();
test.after.always(() => compilers.close());

/** A migration that offers each of `spellings` in turn for a call of `old()`, with `@` for its argument. */
const rewriting = (...spellings) => ({
  id: 'rewrite',
  summary: '',
  explanation: '',
  examples: [],
  effect: 'warning',
  needs: '1.0.0',
  nodes: {
    Call(call, context) {
      if (call.name.key !== 'old') return;
      const argument = context.textOf(call.arguments.items[0]);
      const forms = spellings.map((text) => (writer) => writer.replace(call, text.replaceAll('@', argument)));
      context.report(call, { message: 'A call of old().', fix: 'Write it out.', forms });
    },
  },
});
const OLD = '@function old($n) {\n  @return $n + $n;\n}\n';

async function run(t, files, options = {}, migrations = []) {
  const cwd = scratch(t, files);
  const paths = Object.keys(files).slice(0, 1);
  const result = await migrate({ cwd, paths, dryRun: true, ...options }, { compilers, migrations });
  const places = (edits) => edits.map(({ file, line }) => `${relative(cwd, file)}:${line}`);
  const texts = Object.fromEntries(result.files.map(({ path, afterText }) => [relative(cwd, path), afterText]));
  return { ...result, texts, tried: places(result.provenByTrials), open: places(result.unproven) };
}

test.serial('a wrong edit in an uncalled mixin is caught and dropped', async (t) => {
  const files = { 'main.scss': `${OLD}@mixin pad($gap) {\n  padding: old($gap);\n}\n.a {\n  top: 0;\n}\n` };
  const result = await run(t, files, {}, [rewriting('@ * 3')]);

  t.like(result, { exitCode: 1, files: [], tried: [], open: [] });
  t.like(result.leftovers[0], { id: 'rewrite', line: 5 });
  t.regex(result.leftovers[0].reason, /gives other CSS on Sass 1\.109\.0 with @include pad\(2\)/);
  t.regex(result.leftovers[0].difference, /padding: 4.*\n.*padding: 6/);
});

test.serial('a difference takes the next form, and the modules are planned again', async (t) => {
  const files = {
    'main.scss': '@import "sizes";\n@import "tools";\n',
    '_sizes.scss': `$gap: 3px;\n${OLD}`,
    '_tools.scss': '@function -wide() {\n  @return old($gap);\n}\n',
  };
  const result = await run(t, files, {}, [rewriting('@', '$missing', '@ * 2')]);

  t.like(result, { exitCode: 0, tried: ['_tools.scss:2'], open: [] });
  t.regex(result.texts['_tools.scss'], /@return sizes\.\$gap \* 2;/);
});

test.serial('a wrong edit behind a setting is caught', async (t) => {
  const files = {
    'main.scss': `${OLD}$flat: true !default;\n$size: small !default;\n@if not $flat and $size == large {\n  .a { top: old(1px); }\n}\n`,
  };
  const result = await run(t, files, {}, [rewriting('@')]);

  t.is(result.leftovers.length, 1);
  t.regex(result.leftovers[0].reason, /with \$flat: false, \$size: large/);
});

test.serial('arguments come from doc comments, tests in the body and the keys of maps', async (t) => {
  const library = [
    '$sizes: (huge: 3px);',
    '$shadows: false !default;',
    '/// @example scss',
    '///   width: part(3 of 7);',
    '@function part($ratio) {',
    '  @return nth($ratio, 1) * 100% / nth($ratio, 3);',
    '}',
    '@mixin box($size, $mode: plain) {',
    '  @if not map-has-key($sizes, $size) { @error "Unknown."; }',
    '  @if $mode == fancy and $shadows { box-shadow: 0 0 map-get($sizes, $size); }',
    '  @content;',
    '}',
    '@mixin never { @if 1 > 2 { top: percentage(1); } }',
  ];
  const result = await run(t, { 'lib.scss': library.join('\n') }, { library: true });

  t.deepEqual([...new Set(result.tried)], ['lib.scss:6', 'lib.scss:9', 'lib.scss:10']);
  t.like(result, { exitCode: 0, open: ['lib.scss:13'] });
});

test.serial('calls that fail, never end or give no valid CSS are dropped', async (t) => {
  const library = [
    '@function steps($n)',
    '  @while $n != 24',
    '    $n: $n + 5',
    '  @return percentage($n)',
    '=show($value: (a: b))',
    '  content: $value',
    '  width: percentage(0.5)',
    '',
  ];
  t.like(await run(t, { 'lib.sass': library.join('\n') }, { library: true }), {
    exitCode: 0,
    tried: ['lib.sass:4', 'lib.sass:7'],
  });
});

test.serial('an argument that makes no sense does not change the form', async (t) => {
  // The first form is right for numbers alone, and the original takes a string too.
  const files = { 'lib.scss': `${OLD}@mixin pad($gap) {\n  padding: old($gap);\n  @if 1 > 2 { top: old($gap); }\n}\n` };
  const result = await run(t, files, { library: true }, [rewriting('@ * 2', '@ + @')]);

  t.regex(result.texts['lib.scss'], /padding: \$gap \* 2;/);
  t.like(result, { exitCode: 0, tried: ['lib.scss:5'], open: ['lib.scss:6'] });
});

test.serial('defaults of parameters and conditions that are not reached count as code that did not run', async (t) => {
  const text = '@mixin a($w: percentage(1)) { top: $w; }\n.a { @include a(0); @if true {} @else if unitless(1) {} }\n';
  t.like(await run(t, { 'main.scss': text }), { provenByEntries: 0, tried: ['main.scss:1'], open: ['main.scss:2'] });
});

test.serial('the budget holds outside --library', async (t) => {
  const picky = (_, index) =>
    `@function f${index}($a) { @if "#{$a}" != "#336699" { @error "No."; } @return percentage(0.5); }\n`;
  const hard = { 'lib.scss': Array.from({ length: 30 }, picky).join('') };

  t.not((await run(t, hard)).open.length, 0);
  t.deepEqual((await run(t, hard, { library: true })).open, []);
});

test.serial('the summary counts the three kinds apart', async (t) => {
  const text = '.a { top: percentage(1); }\n@mixin b { top: percentage(1); @if 1 > 2 { left: percentage(1); } }\n';
  const { stderr } = await sasslift(['migrate', '--dry-run'], { cwd: scratch(t, { 'main.scss': text }) });

  t.regex(stderr, /1 edit is proven by entry points, and 1 by trial calls\.\n1 edit is .* unproven/);
});
