// Migrates generated projects, and writes each that fails, shrunk, as an archive. Run `npm run build:quick` first.
//
//   node scripts/seeds.js 1-500 --out found [--no-shrink] [--options '{"library":true}']
//   node scripts/seeds.js 17 --print
//
// An archive is named after its fault: crash, hang, wrong, refused, warns or api. With `unverified-` before that, only the run
// with --no-verify failed: the analysis was mistaken, and the proof made up for it.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { isolatedFaultOf, stopIsolated } from '../test/generate/isolated.js';
import { printProject } from '../test/generate/print.js';
import { generateProject } from '../test/generate/project.js';
import { seedsIn } from '../test/generate/random.js';
import { shrink } from '../test/generate/shrink.js';
import { INVALID } from '../test/generate/verdict.js';
import { printHrx } from '../test/support/hrx.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    out: { type: 'string' },
    options: { type: 'string', default: '{}' },
    'no-shrink': { type: 'boolean' },
    print: { type: 'boolean' },
  },
});
const verified = JSON.parse(flags.options);
const unverified = { ...verified, verify: false };

/** A refusal must keep the start of its reason while it shrinks, or it drifts to one that is known. */
const causeOf = (fault) => (fault?.kind === 'refused' ? fault.detail.slice(0, 24) : fault?.kind);

async function save(project, options, fault, name) {
  const failsAlike = async (smaller) => causeOf(await isolatedFaultOf(smaller, options)) === causeOf(fault);
  const smallest = flags['no-shrink'] || fault.kind === 'hang' ? project : await shrink(project, failsAlike);
  const { detail, written = {} } = smallest === project ? fault : await isolatedFaultOf(smallest, options);
  const output = Object.entries(written).map(([file, text]) => `--- ${file}\n${text}`);
  const archive = { '': [`${detail.trim()}\n`, ...output].join(''), ...printProject(smallest) };
  if (Object.keys(options).length > 0) archive['case.json'] = `${JSON.stringify({ options })}\n`;
  fs.mkdirSync(flags.out, { recursive: true });
  fs.writeFileSync(path.join(flags.out, `${name}.hrx`), printHrx(archive));
}

async function outcomeOf(seed) {
  const project = generateProject(seed);
  for (const options of [verified, unverified]) {
    const fault = await isolatedFaultOf(project, options);
    if (!fault) continue;
    if (fault.kind === INVALID) return INVALID;
    const outcome = (options === unverified ? 'unverified-' : '') + fault.kind;
    console.log(`${seed} ${outcome} (${project.kinds.join(', ')}): ${fault.detail.split('\n')[0]}`);
    if (flags.out) await save(project, options, fault, `${outcome}-${seed}`);
    return outcome;
  }
  return 'right';
}

const seeds = positionals.flatMap(seedsIn);
if (flags.print) {
  for (const seed of seeds) console.log(printHrx(printProject(generateProject(seed))));
} else {
  const counts = {};
  for (const seed of seeds) {
    const outcome = await outcomeOf(seed);
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  console.log(counts);
  if (Object.keys(counts).some((outcome) => outcome !== 'right' && outcome !== INVALID)) process.exitCode = 1;
}
stopIsolated();
