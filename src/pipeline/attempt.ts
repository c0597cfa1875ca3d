// A plan, the form chosen for each of its decisions, and the snapshot that results.
import type { Project, StructuralChange } from '../project/types.js';
import type { Decision, Plan } from '../plan/plan.js';
import type { Selection } from './selection.js';
import { reconciled } from '../project/templates/reconcile.js';

export type Forms = ReadonlyMap<Decision, number>;

/** Why a decision's sites stay as they are. */
export interface Setback {
  reason: string;
  difference?: string;
}

export interface Output {
  project: Project;
  structural: StructuralChange[];
}

function ruledOut(decision: Decision, project: Project, selection: Selection): string | undefined {
  if (decision.forms === 0) return decision.refusal ?? 'There is no rewrite that keeps its meaning.';
  if (decision.sites.some((site) => selection.excludes(project, site))) {
    return 'It can only change together with a site that is ignored.';
  }
  return decision.sites
    .map(({ id, source }) => selection.heldBack(id, project.settingsOf(source), decision.needs))
    .find(Boolean);
}

export class Attempt {
  readonly setbacks = new Map<Decision, Setback>();
  /** The decisions that may be carried out if the proof calls for them. */
  readonly reserve: Decision[] = [];
  #forms: Forms;
  #output: Output | undefined;

  constructor(
    readonly input: Project,
    readonly plan: Plan,
    selection: Selection,
  ) {
    const forms = new Map<Decision, number>();
    for (const decision of plan.decisions) {
      const reason = ruledOut(decision, input, selection);
      forms.set(decision, reason || decision.inReserve ? decision.forms : 0);
      if (!decision.inReserve && reason) this.setbacks.set(decision, { reason });
      if (decision.inReserve && !reason) this.reserve.push(decision);
    }
    this.#forms = forms;
  }

  get forms(): Forms {
    return this.#forms;
  }

  /** The decisions that are carried out. */
  get taken(): Decision[] {
    return this.#takenWith(this.#forms);
  }

  get output(): Output {
    return (this.#output ??= this.outputWith(this.#forms));
  }

  choose(forms: Forms): void {
    this.#forms = forms;
    this.#output = undefined;
  }

  outputWith(forms: Forms): Output {
    if (this.#takenWith(forms).length === 0) return { project: this.input, structural: [] };
    const rewrite = this.plan.rewrite((decision) => forms.get(decision)!);
    return { project: reconciled(this.input, this.input.with(rewrite)), structural: rewrite.structural };
  }

  #takenWith(forms: Forms): Decision[] {
    return this.plan.decisions.filter((decision) => forms.get(decision)! < decision.forms);
  }
}

/** `forms`, with other forms for some decisions. */
export function withForms(forms: Forms, decisions: readonly Decision[], formOf: (one: Decision) => number): Forms {
  const changed = new Map(forms);
  for (const decision of decisions) changed.set(decision, formOf(decision));
  return changed;
}
