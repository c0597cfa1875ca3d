// Each generated project migrates to the same CSS on both compilers, with no warning and so no Sass @import left.
// `SEEDS=1-500` chooses the projects. scripts/seeds.js runs many more, and shrinks those that fail.
import test from 'ava';
import { Compilers } from '../build/src/index.js';
import { printProject } from './generate/print.js';
import { generateProject } from './generate/project.js';
import { seedsIn } from './generate/random.js';
import { faultOf, INVALID } from './generate/verdict.js';
import { printHrx } from './support/hrx.js';
import { stopReferenceCompilers } from './support/reference-compilers.js';

const SEEDS_PER_TEST = 20;
const seeds = seedsIn(process.env.SEEDS ?? '1-120');
const compilers = new Compilers();
test.after.always(() => Promise.all([compilers.close(), stopReferenceCompilers()]));

test('a seed always gives the same project', (t) => {
  t.deepEqual(printProject(generateProject(7)), printProject(generateProject(7)));
  t.notDeepEqual(printProject(generateProject(7)), printProject(generateProject(8)));
});

for (let start = 0; start < seeds.length; start += SEEDS_PER_TEST) {
  const batch = seeds.slice(start, start + SEEDS_PER_TEST);
  test.serial(`seeds ${batch[0]} to ${batch.at(-1)} migrate to the same CSS`, async (t) => {
    let compiling = 0;
    for (const seed of batch) {
      const project = generateProject(seed);
      const fault = await faultOf(project, {}, compilers);
      if (fault?.kind === INVALID) continue;
      compiling++;
      t.falsy(fault, fault && `Seed ${seed}\n${printHrx(printProject(project))}`);
    }
    t.true(compiling > batch.length / 2, 'most of the projects compile');
  });
}
