// Each exact form against the code that it replaces, for every kind of value that Sass 1 takes there.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { ExpectedCss } from '../build/src/compiler/css/difference.js';
import { Compilers, migrate } from '../build/src/index.js';
import { HOSTS } from './support/reference-compilers.js';
import { readTree, scratch } from './support/scratch.js';

const NUMBERS = ['0', '1', '2', '0.5', '-3', '60', '0.5%', '60%', '-10%', '2px', '0.5em', '30deg', '0.5rad'];
const COLORS = ['#369', '#eee', '#111', 'gray', 'rgba(200, 0, 0, 0.4)', 'hsl(10, 95%, 33.3%)', 'hwb(90 10% 20%)'];
const OTHERS = ['oklch(0.5 0.1 20)', 'var(--x)', 'calc(1px + 2%)', 'auto', '"text"', 'null', '(1px 2px)'];
const ANY = [...NUMBERS, ...COLORS, ...OTHERS];
const SHIFTS = 'lighten darken saturate desaturate adjust-hue opacify transparentize'.split(' ');

/** The value of a declaration that reads `$v`, and what `$v` may be. */
const VALUES = [
  ...SHIFTS.flatMap((name) => [`${name}(rgba(#369, 0.8), $v)`, `${name}($v, ${/^[ot]/.test(name) ? 0.7 : '40%'})`]),
  ...'red hue saturation lightness alpha opacity invert grayscale abs round'.split(' ').map((name) => `${name}($v)`),
  'hsl($v, 50%, 50%)',
  'hsl(10, $v, 50%)',
  'hsla(10, 50%, $v, 0.5)',
  'hsl(10 $v 50%)',
  'hwb($v 10% 10%)',
  'mix(red, blue, $v)',
  'invert(red, $v)',
  'nth(a b c, $v)',
  'set-nth(a b c, $v, d)',
  ...['hue', 'saturation', 'lightness', 'alpha'].flatMap((channel) => [
    `adjust-color(rgba(#369, 0.2), $${channel}: $v)`,
    `change-color(#369, $${channel}: $v)`,
  ]),
  'adjust-color($v, $lightness: $amount)',
  'rgb(9 9 9 / $v)',
  'hsl(10 50% 50% / $v)',
  'oklch(0.5 0.1 $v / 0.5)',
  'url("#{$v/$name}.png")',
  'calc(#{$v / 2} + 1px)',
  'if($v, 1/2, $v)',
].map((value) => [value, value.startsWith('round') ? NUMBERS : value.startsWith('calc') ? ['4px', 'var(--x)'] : ANY]);
VALUES.push(['call($v or darken, red, 10%)', ['null', 'darken', '"lighten"', 'saturate', 'rgba']]);

const compilers = new Compilers();
const hosts = { 1: await HOSTS[1].initAsyncCompiler(), 2: await HOSTS[2].initAsyncCompiler() };
test.after.always(() => Promise.all([compilers.close(), hosts[1].dispose(), hosts[2].dispose()]));

const compile = (release, text, loadPaths = []) =>
  hosts[release].compileStringAsync(text, { loadPaths, logger: HOSTS[release].Logger.silent }).then(
    ({ css }) => ({ css }),
    (error) => ({ error: error.sassMessage }),
  );

for (const [value, candidates] of VALUES) {
  test.serial(value, async (t) => {
    const library = `@mixin try($v, $amount: 0.1, $name: logo) {\n  content: ${value};\n}\n`;
    const cwd = scratch(t, { 'lib.scss': library });
    const options = { cwd, paths: ['lib.scss'], library: true, verify: false, allowDirty: true };
    const { exitCode, undoPatch } = await migrate(options, { compilers });
    if (undoPatch) fs.rmSync(path.dirname(undoPatch), { recursive: true });
    t.is(exitCode, 0);

    const uses = candidates.map((candidate, index) => `.use-${index} { @include try(${candidate}); }\n`);
    const originals = await Promise.all(uses.map((use) => compile(1, library + use)));
    const taken = uses.filter((_, index) => !originals[index].error).join('');
    t.not(taken, '');
    const expected = new ExpectedCss((await compile(1, library + taken)).css);
    for (const release of [1, 2]) {
      const { css, error } = await compile(release, `@import "lib";\n${taken}`, [cwd]);
      const problem = error ?? (await expected.differenceTo(css))?.description;
      t.is(problem, undefined, `on Sass ${release}: ${readTree(cwd)['lib.scss']}`);
    }
    const again = await migrate({ ...options, dryRun: true }, { compilers });
    t.is(again.files[0]?.afterText, undefined, 'a second run changes nothing');
  });
}
