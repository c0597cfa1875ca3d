import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { StoredResults } from '../../build/src/compiler/stored-results.js';
import { project } from '../cli/support.js';
import { readTree, scratch, writeTree } from '../support/scratch.js';

const FILES = {
  'a.scss': '@import "b";\na { top: ($gap / 2); color: lighten($ink, 10%); }\n',
  '_b.scss': '$gap: 8px;\n$ink: #369;\n',
};
const resultWith = (css) => ({ css, warnings: [], debug: [], loaded: [] });

function cached(t) {
  const cache = scratch(t);
  const site = project(t, FILES);
  const dryRun = () => site.run(['migrate', '--dry-run'], { env: { SASSLIFT_CACHE: cache } });
  const file = () => path.join(cache, fs.readdirSync(cache)[0]);
  return { ...site, cache, dryRun, file };
}

test('a second dry run finds every result, and so has none to add', async (t) => {
  const { dryRun, file } = cached(t);
  const first = await dryRun();
  fs.utimesSync(file(), 1, 1);
  t.deepEqual(await dryRun(), first);
  t.is(fs.statSync(file()).mtimeMs, 1000);
});

test('a change in a file that is only loaded is a miss', async (t) => {
  const { dryRun, folder } = cached(t);
  t.notRegex((await dryRun()).stdout, /compat/);
  writeTree(folder, { '_b.scss': '$gap: 8px;\n$ink: #fff;\n' });
  t.regex((await dryRun()).stdout, /compat|clamp/);
});

for (const [what, damage] of Object.entries({
  'other CSS': (text) => text.replace('4px', '5px'),
  'a cut': (text) => text.slice(0, text.length / 2),
  noise: () => '\0\n'.repeat(100),
})) {
  test(`${what} in the cache is only a miss`, async (t) => {
    const { dryRun, file } = cached(t);
    const first = await dryRun();
    const text = fs.readFileSync(file(), 'utf8');
    t.not(damage(text), text);
    fs.writeFileSync(file(), damage(text));
    t.deepEqual(await dryRun(), first);
  });
}

test('a cache that cannot be written is no error', async (t) => {
  const { run, folder } = cached(t);
  t.like(await run(['migrate', '-n'], { env: { SASSLIFT_CACHE: path.join(folder, 'a.scss') } }), { status: 0 });
});

test('past the size limit, the projects that were stored first go', (t) => {
  const cache = scratch(t);
  const open = (name) => new StoredResults(cache, name, { keeps: true, maxBytes: 2500 });
  for (const name of ['a', 'b', 'c']) {
    for (const file of Object.keys(readTree(cache)).map((one) => path.join(cache, one))) {
      fs.utimesSync(file, 1, fs.statSync(file).mtimeMs / 1000 - 10);
    }
    const stored = open(name);
    stored.set(stored.keyOf(1), resultWith(name.repeat(1000)));
    stored.save();
  }
  t.deepEqual(
    ['a', 'b', 'c'].map((name) => open(name).get(open(name).keyOf(1))?.css[0]),
    [undefined, 'b', 'c'],
  );
});
