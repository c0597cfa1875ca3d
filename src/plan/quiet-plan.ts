import type { Edit } from '../print/edits.js';
import type { Decision, Plan } from './plan.js';

/** For edits that only change how a file reads. They are counted nowhere, and a file whose edits fail the proof goes without. */
export function quietPlan(editsById: ReadonlyMap<string, readonly Edit[]>): Plan {
  const files = [...editsById].filter(([, edits]) => edits.length > 0);
  const decisions = files.map((): Decision => ({ sites: [], forms: 1 }));
  return {
    decisions,
    rewrite: (choice) => ({
      edits: new Map(files.filter((_, index) => choice(decisions[index]!) === 0)),
      created: new Map(),
      structural: [],
    }),
  };
}
