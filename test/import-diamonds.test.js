// Sass runs a diamond of imports once for each path, so the deep ones here can only be migrated from the text.
import test from 'ava';
import { migrate } from '../build/src/index.js';
import { scratch } from './support/scratch.js';

/** Each level has two files that both import both of the next. */
function diamond(depth, bodyOf) {
  const importsOf = (level) => (level < depth ? `@import "left-${level}";\n@import "right-${level}";\n` : '');
  const partials = Array.from({ length: depth }, (_, level) =>
    ['left', 'right'].map((side) => [`_${side}-${level}.scss`, importsOf(level + 1) + bodyOf(side, level)]),
  );
  return { ...Object.fromEntries(partials.flat()), 'main.scss': importsOf(0) };
}

const BODIES = {
  'their own variables': (side, level) => `$${side}-${level}: 1px;\n`,
  'their own rules': (side, level) => `.${side}-${level} { top: 0; }\n`,
  'one variable a level': (side, level) => `$side-${level}: ${side};\n.${side}-${level} { float: $side-${level}; }\n`,
};

for (const [name, bodyOf] of Object.entries(BODIES)) {
  test(`files with ${name} are migrated 30 levels deep`, async (t) => {
    const result = await migrate({ cwd: scratch(t, diamond(30, bodyOf)), dryRun: true, verify: false });
    t.deepEqual(result.leftovers, []);
    t.false(result.files.some(({ afterText }) => afterText.includes('@import')));
  });

  test(`files with ${name} keep their CSS 7 levels deep`, async (t) => {
    const cwd = scratch(t, diamond(7, bodyOf));
    const [proven, unproven] = await Promise.all([true, false].map((verify) => migrate({ cwd, dryRun: true, verify })));
    const textsOf = ({ files }) => files.map(({ afterText }) => afterText);
    t.is(proven.exitCode, 0);
    t.deepEqual(textsOf(unproven), textsOf(proven));
  });
}

test('files that count their runs are refused', async (t) => {
  const cwd = scratch(
    t,
    diamond(30, () => '$runs: 0 !default;\n$runs: $runs + 1;\n'),
  );
  const { exitCode, files, leftovers } = await migrate({ cwd, dryRun: true, verify: false });
  t.is(exitCode, 1);
  t.deepEqual(files, []);
  t.regex(leftovers[0].reason, /imported again too many times/);
});
