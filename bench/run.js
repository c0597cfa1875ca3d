// npm run bench -- [packages | native | scaling] [--only <regex>] [--runs <n>]
import os from 'node:os';
import { parseArgs } from 'node:util';
import { benchNative } from './native.js';
import { benchPackages } from './packages.js';
import { benchScaling } from './scaling.js';

const PARTS = { packages: benchPackages, native: benchNative, scaling: benchScaling };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', default: '' }, runs: { type: 'string', default: '1' } },
});
const parts = positionals.length > 0 ? positionals : Object.keys(PARTS);
const runs = Number(values.runs);
if (!parts.every((part) => Object.hasOwn(PARTS, part)) || !(runs >= 1)) {
  console.error('Usage: npm run bench -- [packages | native | scaling] [--only <regex>] [--runs <n>]');
  process.exit(2);
}

const machine = `${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${os.type()}, Node ${process.version}`;
console.log(`Measured on ${machine}; ${runs > 1 ? `the best of ${runs} runs` : 'one run'} each.`);
for (const part of parts) await PARTS[part]({ only: new RegExp(values.only), runs });
