// Builds each site in jekyll/ and hugo/ with the real generator, before and after. `case.json` may give `args`, and
// `configs`: further builds, each with the files that it replaces. `expected/` holds every file that changes.
import path from 'node:path';
import { archivesIn, changedFiles } from '../builds/archives.js';
import { commitAll } from '../cli/support.js';
import { run, sasslift } from '../support/executable.js';
import { readTree, scratch, writeTree } from '../support/scratch.js';
import { hugoBuild, jekyllBuild, testsWith } from '../support/site-tools.js';

const MAIN = '@import "settings";\n.card { padding: ($gap / 2); }\n';
const GENERATORS = {
  jekyll: {
    setUp: jekyllBuild,
    target: '1.109.0',
    site: {
      partial: '_sass/_settings.scss',
      files: { '_config.yml': 'title: Notes\n', 'main.scss': `---\n---\n${MAIN}` },
    },
  },
  hugo: {
    setUp: hugoBuild,
    target: '1.62.0',
    site: {
      partial: 'assets/_settings.scss',
      files: {
        'config.toml': 'baseURL = "/"\n',
        'layouts/index.html':
          '{{ (resources.Get "main.scss" | toCSS (dict "transpiler" "dartsass") | fingerprint).RelPermalink }}',
        'assets/main.scss': MAIN,
      },
    },
  },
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

for (const [tool, { setUp, target, site }] of Object.entries(GENERATORS)) {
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
          [files, migrated].map((state) => build(t, generator, { ...state, ...config })),
        );
        t.regex(Object.values(before.output).join(), /\{/);
        t.deepEqual(after.output, before.output);
        t.deepEqual(after.warnings, []);
      }
    });
  }

  test(`${tool}: --build and verify compare the CSS that it writes`, async (t) => {
    const { command, env, output } = await setUp();
    const cwd = scratch(t, { ...site.files, [site.partial]: '$gap: 8px;\n', '.gitignore': `${output}\nresources\n` });
    commitAll(cwd);
    const realBuild = ['--build', command.map((word) => `'${word}'`).join(' ')];
    const migration = await sasslift(['migrate', '--from=1', `--target=${target}`, ...realBuild], { cwd, env });
    t.is(migration.status, 0, migration.stderr);
    t.regex(migration.stderr, /Proven: the real build/);
    t.regex(Object.values(readTree(cwd)).join(), /math\.div\(settings\.\$gap, 2\)/);

    writeTree(cwd, { [site.partial]: '$gap: 16px;\n' });
    const { status, stdout } = await sasslift(['verify', ...realBuild], { cwd, env });
    t.is(status, 1);
    t.regex(stdout, new RegExp(`^${output}/.*\\n {2}- .*padding: ?4px.*\\n {2}\\+ .*padding: ?8px`, 'm'));
  });
}
