// Migrates each project in projects/, with the options in its `case.json`. `expected/` holds every file that changes,
// and `expected/outcome.txt` what the result says of the compilers. `UPDATE=1` writes them.
import test from 'ava';
import { Compilers, migrate } from '../../build/src/index.js';
import { archivesIn, changedFiles } from '../builds/archives.js';
import { readTree, relative, scratch } from '../support/scratch.js';

const compilers = new Compilers();
test.after.always(() => compilers.close());

function outcomeOf(cwd, result) {
  const lines = [
    `exit ${result.exitCode}`,
    ...result.compilers.map(
      ({ name, evidence, assumed, next }) =>
        `${assumed ? 'assumed' : 'found'} ${name}: ${evidence}${next ? `; then ${next}` : ''}`,
    ),
    ...new Set(result.leftovers.map(({ id, reason }) => `left ${id}: ${reason}`)),
    ...result.notices
      .filter(({ message }) => /The build has|Node\.js|`render`|corrupts/.test(message))
      .map(({ blocking, message }) => `${blocking ? 'to do' : 'note'}: ${message.replaceAll('\n', '\n  ')}`),
    ...result.installs.map(({ command, folder }) => `${command} in ${relative(cwd, folder) || '.'}`),
  ];
  return `${lines.join('\n')}\n`;
}

for (const { name, files, compare } of archivesIn('../toolchain/projects')) {
  test.serial(name, async (t) => {
    const cwd = scratch(t, files);
    const options = { cwd, allowDirty: true, ...JSON.parse(files['case.json'] ?? '{}') };
    const result = await migrate(options, { compilers });
    compare(t, { ...changedFiles(files, readTree(cwd)), 'outcome.txt': outcomeOf(cwd, result) });

    // Nothing has been installed since.
    const again = await migrate({ ...options, dryRun: true }, { compilers });
    t.deepEqual(again.files, []);
  });
}
