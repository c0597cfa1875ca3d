// Holds the planner to the example on the architecture page.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { Facts } from '../build/migrations/import/facts.js';
import { firstLayout } from '../build/migrations/import/layout/first-layout.js';
import { Members } from '../build/migrations/import/members/members.js';
import { Programs } from '../build/migrations/import/program/programs.js';
import { findRepairs } from '../build/migrations/import/repairs/index.js';
import { STRATEGIES } from '../build/migrations/import/strategy.js';
import { analyzeScope } from '../build/src/analysis/scope/index.js';
import { migrate } from '../build/src/index.js';
import { withRun } from '../build/src/pipeline/run.js';
import { CHECKOUT } from './support/executable.js';
import { scratch } from './support/scratch.js';

const page = fs.readFileSync(path.join(CHECKOUT, 'docs/architecture.md'), 'utf8');
const [BEFORE, AFTER] = [...page.matchAll(/```scss\n\/\/ ([^]*?)```/g)].map(([, code]) =>
  Object.fromEntries(code.split(/\n\/\/ /).map((file) => /^(.*)\n([^]*)$/.exec(file).slice(1))),
);

const fileOf = ({ stylesheet }) => path.basename(stylesheet.source.path);
const nameOf = (module) => (module.purpose ? 'new' : fileOf(module));

test('each step does what the page says', async (t) => {
  const options = { cwd: scratch(t, BEFORE), verify: false };
  const project = await withRun('migrate', options, {}, async ({ workspace }) => workspace.project);
  const [hopeful] = STRATEGIES;

  const rules = { isReadOnly: () => false, staysImported: () => false, assumptions: {}, library: false };
  const facts = new Facts(analyzeScope(project, project.entries, rules));
  t.deepEqual(
    facts.analysis.traces[0].overrides.map(({ source, target }) => [
      fileOf(source.statement),
      fileOf(target.statement),
    ]),
    [['main.scss', '_theme.scss']],
  );

  const members = new Members(facts, { mayPass: () => true, oneOwnerPerName: false });
  t.deepEqual(
    members.settings.map(({ load }) => fileOf({ stylesheet: load.target })),
    ['_theme.scss'],
  );

  const layout = firstLayout(facts, members, hopeful);
  const plan = () => new Programs(layout, new Map());
  const loadsIn = (programs) =>
    Object.fromEntries(layout.modules.map((one) => [nameOf(one), programs.dependenciesOf(one).map(nameOf).sort()]));
  t.is(layout.movesMade, 0);
  t.deepEqual(loadsIn(plan()), {
    'main.scss': ['_card.scss', '_theme.scss'],
    '_theme.scss': [],
    '_card.scss': ['_theme.scss', 'main.scss'],
  });

  for (const repair of findRepairs(plan(), hopeful).repairs) repair();
  t.is(layout.movesMade, 1);
  t.deepEqual(loadsIn(plan())['_card.scss'], ['_theme.scss', 'new']);

  const { repairs, rehearsals } = findRepairs(plan(), hopeful);
  t.deepEqual([repairs.length, rehearsals.length], [0, 1]);
});

test('the result is the one on the page', async (t) => {
  const { files, exitCode } = await migrate({ cwd: scratch(t, BEFORE), dryRun: true });
  t.is(exitCode, 0);
  t.deepEqual(Object.fromEntries(files.map((file) => [path.basename(file.path), file.afterText])), AFTER);
});
