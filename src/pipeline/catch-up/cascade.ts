// Runs `mixed-decls`, and proves each move against the order that the old compiler would give.
import { planMoves } from '../../../migrations/old-code/cascade/plan.js';
import { describeDrift, driftOf } from '../../compiler/drift/drift.js';
import { liftedStyles, type Trace, type Traces } from '../../compiler/drift/trace.js';
import { Proof, type Test } from '../../compiler/proof.js';
import { entryOf, keyOf } from '../../project/entry-key.js';
import type { Entry, Project } from '../../project/types.js';
import { Attempt } from '../attempt.js';
import { repair } from '../repair.js';
import type { Run } from '../run.js';

/** A move can bring the next conflict to light, in the block around it. */
const MAX_ROUNDS = 3;

/** Fails where a move changes what the old compiler prints, or lets another style lose on the new one. */
function keepsWinners(traces: Traces, before: Project): Test {
  return async (project, key) => {
    const [was, is] = await Promise.all([before, project].map((one) => traces.of(one, entryOf(one, key))));
    if (!was || was === is) return undefined;
    if (!is) return { summary: 'does not compile', detail: 'A statement needs what it was moved ahead of.' };
    const driftTo = ({ styles }: Pick<Trace, 'styles'>): string[] =>
      driftOf(liftedStyles(was), styles).map(describeDrift);
    const known = new Set(driftTo(was));
    const [detail] = [...driftTo({ styles: liftedStyles(is) }), ...driftTo(is).filter((one) => !known.has(one))];
    return detail === undefined ? undefined : { summary: 'gives other CSS', detail };
  };
}

/** `entries` are those that come from a compiler which lifts declarations. */
export async function keepCascade(run: Run, traces: Traces, start: Project, entries: Entry[]): Promise<Attempt[]> {
  const attempts: Attempt[] = [];
  let project = start;
  while (attempts.length < MAX_ROUNDS && entries.length > 0 && run.selection.covers('mixed-decls')) {
    const traced = await Promise.all(entries.map((entry) => traces.of(project, entry)));
    const attempt = new Attempt(
      project,
      planMoves(
        project,
        traced.filter((trace) => trace !== undefined),
        Boolean(run.options.library),
      ),
      run.selection,
    );
    if (attempt.taken.length === 0) break;
    const lifts = new Set(entries.map(keyOf));
    const proof = new Proof(traces.compilers, project, 1);
    const keeps = keepsWinners(traces, project);
    // A build that is on a new compiler already may share the file, and must keep its CSS as it is.
    const staysSame: Test = async (moved, key) =>
      (await proof.breakage(attempt.input, key)) ? undefined : proof.faultOn(1, moved, key);
    await repair(attempt, proof, (moved, key) => (lifts.has(key) ? keeps : staysSame)(moved, key));
    if (attempt.taken.length === 0) break;
    attempts.push(attempt);
    project = attempt.output.project;
  }
  return attempts;
}
