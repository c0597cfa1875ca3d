// npm run bench -- [packages | scaling] [--only <regex>] [--runs <n>]
import os from 'node:os';
import { parseArgs } from 'node:util';
import { benchPackages } from './packages.js';
import { benchScaling } from './scaling.js';

const PARTS = { packages: benchPackages, scaling: benchScaling };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string', default: '' }, runs: { type: 'string', default: '1' } },
});
const parts = positionals.length > 0 ? positionals : Object.keys(PARTS);
const runs = Number(values.runs);
if (!parts.every((part) => Object.hasOwn(PARTS, part)) || !(runs >= 1)) {
  console.error('Usage: npm run bench -- [packages | scaling] [--only <regex>] [--runs <n>]');
  process.exit(2);
}

console.log(`${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, Node ${process.version}, best of ${runs}`);
for (const part of parts) await PARTS[part]({ only: new RegExp(values.only), runs });
