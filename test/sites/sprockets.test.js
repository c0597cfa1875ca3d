// Holds the Rails adapter against real Sprockets. Debian has it with LibSass only, which cannot build the result.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import { migrate } from '../../build/src/index.js';
import { archivesIn, changedFiles } from '../builds/archives.js';
import { run } from '../support/executable.js';
import { readTree, relative, scratch } from '../support/scratch.js';
import { testsWith } from '../support/site-tools.js';

const SCRIPT = fileURLToPath(new URL('sprockets.rb', import.meta.url));
const [{ files, compare }] = archivesIn('../sites/rails');

testsWith('sprockets')('the same stylesheets are read as Sprockets reads', async (t) => {
  const cwd = scratch(t, files);
  const { verdicts, loads } = await migrate({ cwd, dryRun: true, skip: ['import'] });
  const own = new Set([...verdicts.map(({ file }) => file), ...loads.map(({ to }) => to)]);

  const { status, stdout, stderr } = await run('ruby', [SCRIPT, 'application.css', 'mail.css'], { cwd });
  t.is(status, 0, stderr);
  const names = (paths) => paths.filter((file) => !file.includes('?')).map((file) => relative(cwd, path.resolve(file)));
  t.deepEqual(names([...own]).sort(), names(JSON.parse(stdout)).sort());
});

test('the application is migrated, with its directives at the top', async (t) => {
  const cwd = scratch(t, files);
  const { exitCode, notices } = await migrate({ cwd });
  t.is(exitCode, 0, JSON.stringify(notices));
  compare(t, changedFiles(files, readTree(cwd)));
});
