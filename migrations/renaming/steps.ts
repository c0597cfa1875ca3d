// What the stages of this folder hand to the proof.
import { append } from '../../src/collections.js';
import type { Decision, Plan, Site } from '../../src/plan/plan.js';
import type { Edit } from '../../src/print/edits.js';
import type { Notice, Source, StructuralChange } from '../../src/project/types.js';
import type { Span } from '../../src/syntax/nodes.js';

/** A change that is made whole or not at all. With a `refusal` it is only reported, and without sites it is none. */
export interface Step {
  sites: Site[];
  refusal?: string | undefined;
  edits?: [Source, Edit][];
  created?: [path: string, text: string][];
  structural?: StructuralChange[];
  notices?: Notice[];
}

export function siteAt(id: string, source: Source, { start, end }: Span, message: string, fix: string): Site {
  return { id, source: source.id, span: { start, end }, effect: 'warning', message, fix };
}

export function planOf(all: Step[], notices: Notice[] = []): Plan {
  const steps = all.filter(({ sites }) => sites.length > 0);
  const decisions = steps.map(({ sites, refusal }): Decision => ({ sites, refusal, forms: refusal ? 0 : 1 }));
  return {
    decisions,
    notices: [...notices, ...all.flatMap((step) => step.notices ?? [])],
    rewrite(choice) {
      const taken = steps.filter((_, index) => choice(decisions[index]!) < decisions[index]!.forms);
      const edits = new Map<string, Edit[]>();
      for (const [source, edit] of taken.flatMap((step) => step.edits ?? [])) append(edits, source.id, edit);
      return {
        edits,
        created: new Map(taken.flatMap(({ created = [] }) => created)),
        structural: taken.flatMap(({ structural = [] }) => structural),
      };
    },
  };
}

export const hint = (message: string): Notice => ({ message, blocking: false });
