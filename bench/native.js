// How far `migrate` is from one build by the native compiler, for projects with many entry points.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import os from 'node:os';
import glob from 'fast-glob';
import { findBinary } from '../build/src/compiler/binary.js';
import { layOut } from './download.js';
import { bestOf, cost, printHead, printRow, SASSLIFT_RUNS } from './measure.js';

const METHOD = `The build is Sass 1.109's own command line, quiet, with the entry points dealt out to one process for each core. Every run
is cold, except for the last column, where a dry run has filled the cache. The application is generated: a sheet that
imports all of Bootstrap, and 100 components that each import the settings, which load its functions, variables and mixins.`;

const component = (index) => `@import "../settings";

.widget-${index} {
  padding: $spacer / ${(index % 4) + 1};
  color: darken($brand, ${index % 20}%);

  @include media-breakpoint-up(md) {
    margin: map-get($spacers, ${index % 6});
  }
}
`;

const APPLICATION = {
  'src/_settings.scss': `$brand: #205080;\n\n${['functions', 'variables', 'mixins'].map((name) => `@import "bootstrap/scss/${name}";\n`).join('')}`,
  'src/site.scss': '$primary: #205080;\n\n@import "bootstrap/scss/bootstrap";\n',
  ...Object.fromEntries(
    Array.from({ length: 100 }, (_, index) => [`src/widgets/widget-${index}.scss`, component(index)]),
  ),
};

const PROJECTS = {
  'vanilla-framework 2.37.1': { package: 'vanilla-framework@2.37.1' },
  'An application on Bootstrap 5.3.3': { dependencies: ['bootstrap@5.3.3'], files: APPLICATION },
};

const entriesIn = (cwd) => glob.sync('**/[!_]*.scss', { cwd, ignore: ['node_modules'] });

async function build(cwd) {
  const { dart, snapshot } = findBinary(1);
  const entries = entriesIn(cwd);
  const cores = os.availableParallelism();
  const started = performance.now();
  const compile = async (core) => {
    const pairs = entries.filter((_, index) => index % cores === core).map((entry) => `${entry}:out/${entry}.css`);
    const args = [snapshot, '--quiet', '--no-source-map', '--load-path=node_modules', ...pairs];
    const [status] = await once(spawn(dart, args, { cwd, stdio: 'inherit' }), 'exit');
    if (status !== 0) throw new Error('The build failed.');
  };
  await Promise.all(Array.from({ length: Math.min(cores, entries.length) }, (_, core) => compile(core)));
  return { seconds: (performance.now() - started) / 1000, entries: entries.length };
}

export async function benchNative({ only, runs }) {
  printHead(['Project', 'Entry points', 'The build', '`migrate`', 'Builds', 'After `--dry-run`']);
  for (const [name, project] of Object.entries(PROJECTS).filter(([title]) => only.test(title))) {
    const fresh = (folder) => layOut(project, folder);
    const migrate = (folder, ...flags) => SASSLIFT_RUNS.migrate(flags, folder);
    const native = await bestOf(runs, fresh, build);
    const cold = await bestOf(runs, fresh, migrate);
    const warm = await bestOf(runs, fresh, (folder) => migrate(folder, '--dry-run').then(() => migrate(folder)));
    const builds = (cold.seconds / native.seconds).toFixed(1);
    printRow([
      name,
      native.entries,
      `${native.seconds.toFixed(2)} s`,
      `${cost(cold)}, exit ${cold.status}`,
      builds,
      `${warm.seconds.toFixed(2)} s`,
    ]);
  }
  console.log(`\n${METHOD}`);
}
