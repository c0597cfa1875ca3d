// Runs the executable in each project in projects/, as its user would. `expected/` holds every file that changes, and
// `case.json` may give `args`, the `exit` code, and patterns for what the command `says`.
import test from 'ava';
import { sasslift } from '../support/executable.js';
import { readTree, scratch } from '../support/scratch.js';
import { archivesIn, changedFiles } from './archives.js';

for (const { name, files, compare } of archivesIn('projects')) {
  test.serial(name, async (t) => {
    const { 'case.json': settings = '{}', ...sources } = files;
    const { args = [], exit = 0, says = [] } = JSON.parse(settings);
    const cwd = scratch(t, sources);
    const { status, stderr } = await sasslift(['migrate', ...args], { cwd });
    t.is(status, exit, stderr);
    for (const pattern of says) t.regex(stderr, new RegExp(pattern));
    const migrated = readTree(cwd);
    compare(t, changedFiles(files, migrated));
    if (exit !== 0) return;

    const again = await sasslift(['migrate', '--dry-run', ...args], { cwd });
    t.like(again, { status: 0, stdout: '' }, again.stderr);
  });
}
