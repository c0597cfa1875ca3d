import type { Edit } from '../print/edits.js';
import type { StructuralChange } from '../project/types.js';
import type { Decision, Plan } from './plan.js';

/** For edits that only change how a file reads. They are counted nowhere, and a file whose edits fail the proof goes without. */
export function quietPlan(
  editsById: ReadonlyMap<string, readonly Edit[]>,
  explain: (id: string) => StructuralChange[] = () => [],
): Plan {
  const files = [...editsById].filter(([, edits]) => edits.length > 0);
  const decisions = files.map((): Decision => ({ sites: [], forms: 1 }));
  return {
    decisions,
    rewrite(choice) {
      const edits = new Map(files.filter((_, index) => choice(decisions[index]!) === 0));
      return { edits, created: new Map(), structural: [...edits.keys()].flatMap((id) => explain(id)) };
    },
  };
}
