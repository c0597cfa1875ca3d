// The commands that the manual gives, run as they are written.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { parse } from 'yaml';
import { COMMANDS } from '../../build/src/cli/commands/index.js';
import { CHECKOUT, EXECUTABLE, run, sasslift } from '../support/executable.js';
import { readTree, writeTree } from '../support/scratch.js';
import { LEGACY, project } from './support.js';

const page = (name) => fs.readFileSync(path.join(CHECKOUT, name), 'utf8');
const blocks = (name, language) =>
  [...page(name).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, code]) => code);
const recipe = (file) => parse(blocks('docs/check.md', 'yaml').find((code) => code.startsWith(`# ${file}\n`)));

/** A project that has sasslift installed, and a way to run commands in it as a CI job would. */
function job(t, checkoutVariable) {
  const site = project(t, { 'package.json': '{}', 'scss/a.scss': LEGACY, 'scss/b.scss': LEGACY });
  fs.mkdirSync(path.join(site.folder, 'node_modules/.bin'), { recursive: true });
  fs.symlinkSync(EXECUTABLE, path.join(site.folder, 'node_modules/.bin/sasslift'));
  const env = { GITHUB_WORKSPACE: undefined, [checkoutVariable]: site.folder, npm_config_offline: 'true' };
  const script = (commands) => commands.filter((command) => command !== 'npm ci').join('\n');
  return { ...site, runSteps: (commands) => run('sh', ['-ec', script(commands)], { cwd: site.folder, env }) };
}

test('the GitHub Actions recipe annotates and fails, then passes after the migration', async (t) => {
  const steps = recipe('.github/workflows/sass.yml').jobs.sasslift.steps.flatMap((step) => step.run ?? []);
  const site = job(t, 'GITHUB_WORKSPACE');
  const { status, stdout } = await site.runSteps(steps);
  t.is(status, 1);
  t.regex(stdout, /^::error file=scss\/a\.scss,line=3,/);
  await site.run(['migrate']);
  t.like(await site.runSteps(steps), { status: 0, stdout: '' });
});

test('the GitLab recipe fails, and leaves the report that it names', async (t) => {
  const { script, artifacts } = recipe('.gitlab-ci.yml').sasslift;
  const site = job(t, 'CI_PROJECT_DIR');
  t.is((await site.runSteps(script)).status, 1);
  t.is(JSON.parse(site.read(artifacts.reports.codequality)).length, 4);
});

test('the pre-commit hook checks the files that it is given', async (t) => {
  const [{ id }] = recipe('.pre-commit-config.yaml').repos[0].hooks;
  const { entry, files } = parse(page('.pre-commit-hooks.yaml')).find((hook) => hook.id === id);
  const staged = ['package.json', 'scss/b.scss'].filter((name) => new RegExp(files).test(name));
  const { status, stdout } = await job(t, 'PRE_COMMIT').runSteps([[entry, '--format=text', ...staged].join(' ')]);
  t.is(status, 1);
  t.deepEqual(stdout.match(/^scss\/\w\.scss/gm), ['scss/b.scss', 'scss/b.scss']);
});

test('the ignore comments do what the manual says', async (t) => {
  const site = project(t, { 'a.scss': blocks('docs/check.md', 'scss')[0] });
  t.deepEqual((await site.findings()).found, ['a.scss:5:16 slash-div']);
});

test('the manual lists every flag', (t) => {
  const groups = Object.values(COMMANDS).flatMap(({ flags }) => Object.values(flags));
  const shown = groups.flatMap(Object.entries).filter(([, { describe }]) => describe);
  t.deepEqual(
    shown.map(([name]) => `\`--${name}`).filter((flag) => !page('docs/cli.md').includes(flag)),
    [],
  );
});

test("the README's before and after are lines of the example's migration", async (t) => {
  const args = /^npm ci && node bin\/sasslift\.js (.+?) *(#.*)?$/m.exec(page('README.md'))[1].split(' ');
  const { status, stdout, stderr } = await sasslift(args, { cwd: CHECKOUT });
  t.is(status, 0, stderr);
  const shown = blocks('README.md', 'diff')[0]
    .split('\n')
    .filter((line) => /^[-+]/.test(line));
  t.true(shown.length > 4);
  t.deepEqual(
    shown.filter((line) => !stdout.split('\n').includes(line)),
    [],
  );
});

test('the example fails the check, migrates, and then passes', async (t) => {
  const site = project(t);
  writeTree(site.folder, readTree(path.join(CHECKOUT, 'examples/bakery')));
  const statuses = [];
  for (const command of ['check', 'migrate', 'check']) statuses.push((await site.run([command])).status);
  t.deepEqual(statuses, [1, 0, 0]);
});

test('the README links to every page of the manual', (t) => {
  const linked = new Set([...page('README.md').matchAll(/\]\(docs\/([\w-]+\.md)/g)].map(([, name]) => name));
  t.deepEqual(
    [...linked].sort(),
    fs
      .readdirSync(path.join(CHECKOUT, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .sort(),
  );
});
