// Input past a limit gets a short refusal from the executable, under a cap on memory and processor time.
import test from 'ava';
import { EXECUTABLE, run } from '../support/executable.js';
import { readTree, scratch } from '../support/scratch.js';

const chainOf = (length) =>
  Object.fromEntries(Array.from({ length }, (_, index) => [`_${index}.scss`, index ? `@import "${index - 1}";` : '']));

// The text of main.scss, the refusal, and other files.
const REFUSED = {
  'a file that is too large': ['a { b: c }\n'.repeat(1_600_000), /main.scss is larger than the limit of 16 MB/],
  'a binary file': [Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), /main.scss is a binary file/],
  'rules nested too deeply': ['a{'.repeat(20_000) + '}'.repeat(20_000), /main.scss:1:\d+: .*nested more than \d+/],
  'brackets nested too deeply': [`$a: ${'('.repeat(50_000)}`, /main.scss:1:\d+: .*nested more than \d+/],
  'loads nested too deeply': ['@import "599";', /_501.scss:1:9: .*more than 500 files deep/, chainOf(600)],
  'an import loop': [
    '@import "a";',
    /_b.scss:1:9: .*_a.scss → _b.scss → _a.scss/,
    { '_a.scss': '@import "b";', '_b.scss': '@import "a";' },
  ],
  '@while true': ['a {\n  @while true { b: (1 / 2); }\n}', /main.scss:2:10: .*never ends/],
  'a loop that only the compiler can see is endless': ['$i: 1; @while $i > 0 { $i: $i / 1; }', /within 1 s/],
  'endless recursion': ['@function f($a) { @return f($a / 1); } a { b: f(1); }', /recursion that never ends/],
};

const capped = process.platform === 'linux' ? test.serial : test.skip;

for (const [title, [main, refusal, others]] of Object.entries(REFUSED)) {
  capped(title, async (t) => {
    const cwd = scratch(t, { 'main.scss': main, ...others });
    const before = readTree(cwd);
    const command = [process.execPath, '--max-old-space-size=256', EXECUTABLE, 'migrate', '--compile-timeout', '1'];
    const { status, stderr } = await run('sh', ['-c', 'ulimit -t 20; ulimit -d 2000000; exec "$@"', 'sh', ...command], {
      cwd,
    });
    t.is(status, 2);
    t.regex(stderr, refusal);
    t.true(stderr.length < 1000, stderr);
    t.deepEqual(readTree(cwd), before);
  });
}

test('a function may leave a `@while true`', async (t) => {
  const cwd = scratch(t, { 'main.scss': '@function f() { @while true { @return 1; } }\na { b: f(); }' });
  t.is((await run(process.execPath, [EXECUTABLE, 'check'], { cwd })).status, 0);
});
