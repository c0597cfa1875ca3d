// Builds each application in apps/ with its real tool: as it is on Sass 1, and migrated on Sass 1 and on Sass 2.
// An archive's `expected/` folder holds its build config after the migration.
import path from 'node:path';
import test from 'ava';
import { run, sasslift } from '../support/executable.js';
import { readTree, scratch } from '../support/scratch.js';
import { installTools, linkTools } from '../support/tools.js';
import { archivesIn, changedFiles } from './archives.js';

let tools;

test.before('install the build tools', async () => {
  tools = await installTools('builds');
});

/** A copy of the application that sees the tools, and the given Sass under the name `sass`. */
function install(t, files, sass) {
  const folder = scratch(t, files);
  linkTools(tools, folder, { sass });
  return folder;
}

async function build(t, files, sass, [tool, ...args]) {
  const cwd = install(t, files, sass);
  const { status, stdout, stderr } = await run(process.execPath, [path.join(tools, tool), ...args], { cwd });
  t.is(status, 0, stdout + stderr);
  const built = readTree(path.join(cwd, 'dist'));
  const css = Object.keys(built).flatMap((name) => (name.endsWith('.css') ? [built[name]] : []));
  // A bundle prints what its CSS Modules export.
  const exported = built['main.js'] && (await run(process.execPath, ['dist/main.js'], { cwd })).stdout;
  const warnings = [...(stdout + stderr).matchAll(/deprecation warning.*/gi)].map(([line]) => line);
  return {
    // Sass 2 prints spaces around a slash, and a tool may keep the blank lines between files.
    output: { css: css.join('').replace(/\s+/g, ' ').replaceAll(' / ', '/'), exported },
    deprecations: warnings.filter((line) => !line.includes('legacy-js-api')),
  };
}

for (const { name, files, compare } of archivesIn('apps')) {
  test.serial(name, async (t) => {
    const { command, sass2 } = JSON.parse(files['case.json']);

    const cwd = scratch(t, files);
    const [before, migration] = await Promise.all([build(t, files, 'sass', command), sasslift(['migrate'], { cwd })]);
    t.notDeepEqual(before.deprecations, []);
    t.regex(before.output.css, /\{/);
    t.is(migration.status, 0, migration.stderr);
    const migrated = readTree(cwd);

    const compilers = sass2 ? ['sass', 'sass2'] : ['sass'];
    for (const after of await Promise.all(compilers.map((sass) => build(t, migrated, sass, command)))) {
      t.deepEqual(after, { output: before.output, deprecations: [] });
    }

    compare(t, changedFiles(files, migrated, /\.config\./));

    t.is((await sasslift(['migrate'], { cwd })).status, 0);
    t.deepEqual(readTree(cwd), migrated);
    t.is((await sasslift(['check'], { cwd })).status, 0);
  });
}
