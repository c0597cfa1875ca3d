// Runs the edits that no entry point runs, in further entry points that exist only in memory. See docs/trials.md.
import { Bindings } from '../../analysis/bindings.js';
import { groupBy } from '../../collections.js';
import type { Proof } from '../../compiler/proof.js';
import type { Decision } from '../../plan/plan.js';
import type { Notice } from '../../project/types.js';
import type { Attempt } from '../attempt.js';
import { mendSass2, repair } from '../repair.js';
import type { Run } from '../run.js';
import { isPlausible } from './calls.js';
import { type Failure, Jury, type Standard } from './jury.js';
import { Search, type Trial } from './search.js';
import { BUDGET, Budget } from './sift.js';
import { type Target, targetsIn } from './targets.js';

export interface Tried {
  attempts: Attempt[];
  /** Those that no entry point runs, and a trial does. */
  proven: ReadonlySet<Decision>;
  /** Differences that no form mends. */
  notices: Notice[];
}

async function findTrials({ options }: Run, proof: Proof, { input }: Attempt, targets: Target[]): Promise<Trial[]> {
  const budget = new Budget(options.library ? Infinity : BUDGET.compiles);
  const bindings = Bindings.of(input, [...new Set(targets.map(({ source }) => source))]);
  const trials: Trial[] = [];
  // In turn, so that the budget goes to the same compiles on every machine.
  for (const alike of groupBy(targets, ({ entry }) => entry).values()) {
    if (budget.isSpent) break;
    trials.push(...(await new Search(proof.compilers, input, proof.release, alike, budget, bindings).trials()));
  }
  return trials;
}

/** As for an entry point: never worse than the original, and ready for Sass 2 unless it runs sites that had to stay. */
function standardFor({ selection }: Run, attempts: Attempt[]): Standard {
  const { project } = attempts.at(-1)!.output;
  return async (proof) => {
    const fault = await proof.unreadiness(project, proof.key);
    if (!fault) return undefined;
    const { warnings } = await proof.compile(proof.release, project);
    const isKeptBack = warnings.some(({ id }) => selection.effectOf(id) !== 'warning');
    return isKeptBack ? proof.regression(project, proof.key) : fault;
  };
}

/** Gives the edits behind a failure their next forms, and tells whether there were any. */
async function mend({ proof }: Failure, attempts: Attempt[]): Promise<boolean> {
  const [values] = attempts as [Attempt];
  for (const attempt of attempts) {
    const { forms, output } = attempt;
    if (attempt.taken.length === 0 || !(await proof.unreadiness(output.project, proof.key))) continue;
    // One edit of a value can be left to a person. Giving up all modules for a made-up call would be out of proportion.
    if (attempt === values) await repair(attempt, proof, proof.regression);
    if (proof.trial.calls.every(isPlausible)) await mendSass2(attempt, proof.sparing(values.input));
    return [...forms].some(([decision, form]) => attempt.forms.get(decision) !== form);
  }
  return false;
}

function noticeOf({ fault, reached: [target] }: Failure, { input }: Attempt): Notice {
  return {
    message: `In a trial of code that no entry point runs, the result ${fault.summary}. Check this by hand.\n${fault.detail}`,
    location: target && input.locate(target.source.id, target.callee?.node.name ?? target.decision.sites[0]!.span),
    blocking: false,
  };
}

/**
 * `attempts` have passed `proof`, and one of them has unproven edits. `resettle` plans the later stages again after one
 * has changed, and proves the entry points.
 */
export async function runTrials(
  run: Run,
  proof: Proof,
  given: Attempt[],
  resettle: (attempts: Attempt[]) => Promise<Attempt[]>,
): Promise<Tried> {
  run.progress('Trying the code that no entry point runs');
  const first = given.findIndex(({ taken }) => taken.some(({ unproven }) => unproven));
  const values = given[first]!;
  const targets = targetsIn(
    values.input,
    values.taken.filter(({ unproven, sites }) => unproven && sites[0]),
  );
  const trials = await findTrials(run, proof, values, targets);

  // Each round that goes on has given up a form, so the rounds end.
  for (let attempts = given; ; attempts = await resettle(attempts)) {
    const jury = new Jury(proof, values.input, attempts.at(-1)!.output.project, targets, standardFor(run, attempts));
    const failures = await jury.failuresIn(trials);
    let mended = false;
    // The stages after one that has changed are out of date.
    for (const failure of failures)
      mended = (await mend(failure, attempts.slice(first, mended ? first + 1 : undefined))) || mended;
    if (mended) continue;

    const refuted = new Set(failures.flatMap(({ reached }) => reached));
    return {
      attempts,
      proven: new Set([...jury.proven].flatMap((target) => (refuted.has(target) ? [] : target.decision))),
      notices: failures.filter((one) => one.proof.trial.calls.every(isPlausible)).map((one) => noticeOf(one, values)),
    };
  }
}
