// sasslift against the whole chain of sass-migrator, on real packages from npm.
import fs from 'node:fs';
import path from 'node:path';
import { ExpectedCss } from '../build/src/compiler/css/difference.js';
import { compileOnDisk, stopReferenceCompilers, withoutChance } from '../test/support/reference-compilers.js';
import { readTree, writeTree } from '../test/support/scratch.js';
import { cached, layOut } from './download.js';
import { bestOf, cost, printHead, printRow, SASSLIFT_RUNS, timed } from './measure.js';

const PACKAGES = JSON.parse(fs.readFileSync(new URL('packages.json', import.meta.url), 'utf8'));
const PEER = 'sass-migrator@2.6.1';
const PEER_VALUES = ['strict-unary', 'calc-interpolation', 'division', 'color', 'if-function'];

const METHOD = `Each run is timed as whole processes on a fresh copy of the package; memory is the sum of their peaks, compilers
included. sass-migrator runs \`module\` (and \`module --built-in-only\` if that fails), then its five other migrations.
The outcome comes from Sass's official hosts: _ready_ is the same CSS on 1.109 and 2.1 with no deprecation warning outside
\`node_modules\`, _still warns_ the same CSS with warnings, _Sass 1 only_ an error or other CSS on 2.1, and _broken_ the
same on 1.109.`;

function addTo(total, { seconds, megabytes }) {
  total.seconds += seconds;
  total.megabytes = Math.max(total.megabytes, megabytes);
}

async function peerChain(args, folder) {
  const home = cached(PEER, (run) => run('npm', 'install', '--prefix=.', '--ignore-scripts', '--silent', PEER));
  const script = path.join(home, 'node_modules/sass-migrator/sass-migrator.js');
  const total = { seconds: 0, megabytes: 0 };
  const step = async (...command) => {
    const result = await timed(script, [...command, '--migrate-deps', ...args], folder);
    addTo(total, result);
    return result.status === 0;
  };
  // Where it refuses the imports, it can still migrate the built-in functions.
  if (!(await step('module'))) await step('module', '--built-in-only');
  for (const migration of PEER_VALUES) await step(migration);
  return total;
}

/** Compiles every entry point. For a package that draws random numbers, it first fixes them in the folder. */
function compileAll(release, row, folder) {
  const sheets = row.random ? Object.entries(readTree(folder)).filter(([name]) => /\.s[ac]ss$/.test(name)) : [];
  writeTree(folder, Object.fromEntries(sheets.map(([name, text]) => [name, withoutChance(text)])));
  return Promise.all(row.entries.map((entry) => compileOnDisk(release, folder, entry, row)));
}

async function outcomeOf(row, original, folder) {
  let warns = false;
  for (const release of [1, 2]) {
    for (const [index, { css, error, warnings }] of (await compileAll(release, row, folder)).entries()) {
      const differs = error ?? (await new ExpectedCss(original[index].css).differenceTo(css));
      if (differs) return release === 1 ? 'broken' : 'Sass 1 only';
      warns ||= warnings.length > 0;
    }
  }
  return warns ? 'still warns' : 'ready';
}

function tally(words) {
  const counted = (word) => `${words.filter((other) => other === word).length} ${word}`;
  return [...new Set(words)].sort().map(counted).join(', ');
}

export async function benchPackages({ only, runs }) {
  const tools = { 'sass-migrator': peerChain, ...SASSLIFT_RUNS };
  const totals = Object.fromEntries(
    Object.keys(tools).map((name) => [name, { seconds: 0, megabytes: 0, outcomes: [] }]),
  );
  printHead(['Package', ...Object.keys(tools).map((name) => `\`${name}\``)]);

  for (const row of PACKAGES.filter(({ name }) => only.test(name))) {
    const loadPaths = [...(row.loadPaths ?? []), ...(row.dependencies ? ['node_modules'] : [])];
    const args = [...row.entries, ...loadPaths.map((one) => `--load-path=${one}`)];
    const fresh = (folder) => layOut(row, folder);
    const { original } = await bestOf(1, fresh, async (folder) => ({ original: await compileAll(1, row, folder) }));
    const cells = [];
    for (const [name, tool] of Object.entries(tools)) {
      const result = await bestOf(runs, fresh, (folder) => tool(args, folder));
      addTo(totals[name], result);
      const outcome = name === 'check' ? `exit ${result.status}` : await outcomeOf(row, original, result.folder);
      totals[name].outcomes.push(outcome);
      cells.push(`${cost(result)}, ${outcome}`);
    }
    printRow([row.package, ...cells]);
  }
  await stopReferenceCompilers();

  const peerSeconds = totals['sass-migrator'].seconds;
  const printTotals = (title, cellOf) => printRow([`**${title}**`, ...Object.values(totals).map(cellOf)]);
  printTotals('Total time, highest peak', cost);
  printTotals('Times as fast', ({ seconds }) => (peerSeconds / seconds).toFixed(1));
  printTotals('Outcomes', ({ outcomes }) => tally(outcomes));
  console.log(`\n${METHOD}`);
}
