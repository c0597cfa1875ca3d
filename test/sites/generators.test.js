// Builds each site in jekyll/ and hugo/ with the real generator, before and after. `case.json` may give `args`, and
// `configs`: further builds, each with the files that it replaces. `expected/` holds every file that changes.
import path from 'node:path';
import { archivesIn, changedFiles } from '../builds/archives.js';
import { run, sasslift } from '../support/executable.js';
import { readTree, scratch } from '../support/scratch.js';
import { hugoBuild, jekyllBuild, testsWith } from '../support/site-tools.js';

const GENERATORS = {
  jekyll: { setUp: jekyllBuild, target: '1.109.0' },
  hugo: { setUp: hugoBuild, target: '1.62.0' },
};

async function build(t, { command: [program, ...args], env, output }, files) {
  const cwd = scratch(t, files);
  const { status, stdout, stderr } = await run(program, args, { cwd, env });
  t.is(status, 0, stdout + stderr);
  const built = Object.entries(readTree(path.join(cwd, output))).filter(([name]) => /\.(?:css|html)$/.test(name));
  return {
    output: Object.fromEntries(built.map(([name, text]) => [name, text.replace(/\s+/g, ' ')])),
    warnings: (stdout + stderr).match(/deprecat.*/gi) ?? [],
  };
}

for (const [tool, { setUp, target }] of Object.entries(GENERATORS)) {
  const test = testsWith(tool);
  for (const { name, files, compare } of archivesIn(`../sites/${tool}`)) {
    test(`${tool}: ${name}`, async (t) => {
      const { args = [], configs = [] } = JSON.parse(files['case.json'] ?? '{}');
      const cwd = scratch(t, files);
      const flags = ['--from=1', `--target=${target}`, ...args];
      const { status, stderr } = await sasslift(['migrate', ...flags], { cwd });
      t.is(status, 0, stderr);
      const migrated = readTree(cwd);
      compare(t, changedFiles(files, migrated));
      t.like(await sasslift(['migrate', '--dry-run', ...flags], { cwd }), { status: 0, stdout: '' });

      const generator = await setUp();
      for (const config of [{}, ...configs]) {
        const [before, after] = await Promise.all(
          [files, migrated].map((site) => build(t, generator, { ...site, ...config })),
        );
        t.regex(Object.values(before.output).join(), /\{/);
        t.deepEqual(after.output, before.output);
        t.deepEqual(after.warnings, []);
      }
    });
  }
}
