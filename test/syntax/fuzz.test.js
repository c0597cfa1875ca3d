// Mutates the stylesheets of our own cases. `FUZZ_SEEDS=1-500` chooses the seeds; each stands for 2,000 inputs.
import test from 'ava';
import { parse, print, SassSyntaxError } from '../../build/src/index.js';
import { Random, seedsIn } from '../generate/random.js';
import { archivesIn, stylesheetsOf } from './archives.js';
import { mutate } from './mutate.js';
import { childrenOf } from './outline.js';

const INPUTS_PER_SEED = 2000;
const stylesheets = [...archivesIn('syntax'), ...archivesIn('cases')].flatMap(({ files }) => stylesheetsOf(files));
const donors = stylesheets.map(({ text }) => text);

/** Children lie within their parent, one after the other. */
function isWellNested(node) {
  let reached = node.start;
  for (const child of childrenOf(node)) {
    if (child.start < reached || !isWellNested(child)) return false;
    reached = child.end;
  }
  return reached <= node.end;
}

function outcomeOf(text, syntax) {
  try {
    const tree = parse(text, { syntax });
    if (print(tree) !== text) return 'prints another text';
    return isWellNested(tree) ? 'parsed' : 'has overlapping nodes';
  } catch (error) {
    if (!(error instanceof SassSyntaxError)) return error.stack;
    const line = text.replace(/^\uFEFF/, '').split(/\r\n|\r|\n/)[error.line - 1];
    const isPlaced = line === error.sourceLine && error.column >= 1 && error.column <= [...line].length + 1;
    return isPlaced && error.message ? 'refused' : `has an error at ${error.line}:${error.column}`;
  }
}

for (const seed of seedsIn(process.env.FUZZ_SEEDS ?? '1-15')) {
  test(`seed ${seed}: each input prints back exactly or gives a positioned error`, (t) => {
    const random = new Random(seed);
    const counts = { parsed: 0, refused: 0 };
    for (let count = 0; count < INPUTS_PER_SEED; count++) {
      const original = random.pick(stylesheets);
      const text = mutate(original.text, random, donors);
      const syntax = random.chance(0.1) ? random.pick(['scss', 'indented', 'css']) : original.syntax;
      const outcome = outcomeOf(text, syntax);
      if (!(outcome in counts)) t.fail(`As ${syntax}, ${JSON.stringify(text)} ${outcome}`);
      counts[outcome]++;
    }
    t.true(Math.min(counts.parsed, counts.refused) > INPUTS_PER_SEED / 20, 'both outcomes are common');
  });
}
