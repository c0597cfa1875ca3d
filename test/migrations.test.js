// What the migrations say about themselves: their ids, their examples and the page made from them.
import fs from 'node:fs';
import test from 'ava';
import { migrations } from '../build/migrations/index.js';
import { oldCodeMigrations } from '../build/migrations/old-code/index.js';
import { UNMIGRATED } from '../build/migrations/unmigrated.js';
import { DEPRECATED_IN } from '../build/src/compiler/deprecations.js';
import { Compilers, migrate } from '../build/src/index.js';
import { migrationsPage, PAGE } from '../scripts/docs.js';
import { HOSTS } from './support/reference-compilers.js';
import { relative, scratch } from './support/scratch.js';

const compilers = new Compilers();
test.after.always(() => compilers.close());

// The official hosts are of the same versions as the bundled compilers, and list their deprecations.
const known = new Map(
  [HOSTS[2], HOSTS[1]]
    .flatMap(({ deprecations }) => Object.values(deprecations))
    .filter(({ status }) => status !== 'user')
    .map(({ id, deprecatedIn: { major, minor, patch } }) => [id, `${major}.${minor}.${patch}`]),
);

test('each deprecation that the compilers know has a migration or a stated reason', (t) => {
  const migrated = migrations.filter(({ deprecatedIn }) => deprecatedIn).map(({ id }) => id);
  t.deepEqual([...migrated, ...UNMIGRATED.keys()].sort(), [...known.keys()].sort());
});

test('each deprecation is dated as the compilers date it', (t) => {
  t.deepEqual(Object.fromEntries(DEPRECATED_IN), Object.fromEntries(known));
  for (const { id, deprecatedIn } of migrations) t.is(deprecatedIn, known.get(id), id);
});

test('docs/migrations.md is current', async (t) => {
  t.is(fs.readFileSync(PAGE, 'utf8'), await migrationsPage(), 'Run `npm run docs`.');
});

for (const { id, examples, optIn } of migrations) {
  for (const [index, { files = {}, ...entry }] of examples.entries()) {
    test.serial(`example ${index + 1} of ${id}`, async (t) => {
      const all = Object.entries({ 'entry.scss': entry, ...files });
      const cwd = scratch(t, Object.fromEntries(all.map(([name, { before }]) => [name, before])));
      const options = { cwd, paths: ['entry.scss'], dryRun: true, ...(optIn && { only: [id] }) };
      if (oldCodeMigrations.some((old) => old.id === id))
        Object.assign(options, { from: 'libsass', target: '1.109.0' });
      const result = await migrate(options, { compilers });

      t.deepEqual(
        Object.fromEntries(result.files.map(({ path, afterText }) => [relative(cwd, path), afterText])),
        Object.fromEntries(all.flatMap(([name, { after }]) => (after ? [[name, after]] : []))),
      );
      t.true(result.files.some(({ counts }) => id in counts));
      t.like(result, { exitCode: 0, verdicts: [{ provenOn: ['1.109.0', '2.1.0'] }] });
    });
  }
}
