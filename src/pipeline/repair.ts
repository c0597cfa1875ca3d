// Finds the decisions behind a fault by bisection, and gives each a safer form or drops it.
import { relativePosix } from '../disk/paths.js';
import { entryOf } from '../project/entry-key.js';
import { type Attempt, type Forms, withForms } from './attempt.js';
import type { Decision } from '../plan/plan.js';
import type { Fault, Proof, Test } from '../compiler/proof.js';

/** The form at which a search starts out, since it is the likeliest to pass. */
type Fallback = (decision: Decision) => number;

const dropped: Fallback = (decision) => decision.forms;
const safest: Fallback = (decision) => decision.forms - 1;

/** One search, on one entry point, so that each step costs one compile per release. */
class Search {
  /** Passes the test at all times, once `from` has. */
  #accepted: Forms;

  constructor(
    private readonly attempt: Attempt,
    private readonly entry: string,
    private readonly test: Test,
    private readonly fallback: Fallback,
  ) {
    this.#accepted = attempt.forms;
  }

  /** Settles the fault among `suspects`. Returns false, having changed nothing, if it lies elsewhere. */
  async among(suspects: Decision[]): Promise<boolean> {
    const fault = await this.#faultWith(this.attempt.forms);
    if (!fault) return true;
    this.#accepted = withForms(this.attempt.forms, suspects, this.fallback);
    if (suspects.length === 0 || (await this.#faultWith(this.#accepted))) return false;
    await this.#restore(suspects, fault);
    this.attempt.choose(this.#accepted);
    return true;
  }

  #faultWith(forms: Forms): Promise<Fault | undefined> {
    const { project } = forms === this.attempt.forms ? this.attempt.output : this.attempt.outputWith(forms);
    return this.test(project, this.entry);
  }

  async #try(group: Decision[], formOf: (decision: Decision) => number): Promise<Fault | undefined> {
    const forms = withForms(this.#accepted, group, formOf);
    const fault = await this.#faultWith(forms);
    if (!fault) this.#accepted = forms;
    return fault;
  }

  /** Gives as many of `group` as it can their form back, and tells whether that was all of them. */
  async #restore(group: Decision[], knownFault?: Fault): Promise<boolean> {
    const fault = knownFault ?? (await this.#try(group, (decision) => this.attempt.forms.get(decision)!));
    if (!fault) return true;
    if (group.length === 1) {
      await this.#takeSaferForm(group[0]!, fault);
    } else {
      const half = Math.ceil(group.length / 2);
      const firstHalfPassed = await this.#restore(group.slice(0, half));
      await this.#restore(group.slice(half), firstHalfPassed ? fault : undefined);
    }
    return false;
  }

  async #takeSaferForm(decision: Decision, fault: Fault): Promise<void> {
    for (let form = this.attempt.forms.get(decision)! + 1; form < this.fallback(decision); form++) {
      const next = await this.#try([decision], () => form);
      if (!next) return;
      fault = next;
    }
    if (this.fallback(decision) < decision.forms) return;
    const { input } = this.attempt;
    const { id, variant } = entryOf(input, this.entry);
    const name = relativePosix(input.root, input.source(id).path) + (variant ? ` (${variant})` : '');
    this.attempt.setbacks.set(decision, {
      reason: `With the rewrite, ${name} ${fault.summary}.`,
      difference: fault.detail,
    });
  }
}

/** Those of `decisions` that have a site in what the entry point loads. */
async function near(decisions: Decision[], attempt: Attempt, proof: Proof, entry: string): Promise<Decision[]> {
  const loaded = new Set((await proof.compile(proof.release, attempt.output.project, entry)).loaded);
  return decisions.filter(({ sites }) => sites.length === 0 || sites.some(({ source }) => loaded.has(source)));
}

/** Makes every entry point pass `test`, which the attempt's input must pass. */
export async function repair(attempt: Attempt, proof: Proof, test: Test): Promise<void> {
  // Mending one entry point can break another. Each round gives up at least one form, so the rounds end.
  for (;;) {
    const failing = await proof.failing(test, attempt.output.project);
    if (failing.length === 0) return;
    for (const entry of failing) {
      const search = new Search(attempt, entry, test, dropped);
      if (await search.among(await near(attempt.taken, attempt, proof, entry))) continue;
      if (!(await search.among(attempt.taken))) throw new Error(`${entry} fails its proof with no edit at all`);
    }
  }
}

/** Where Sass 2 fails and the safest forms and the reserve would mend that, takes as few of them as it can. */
export async function mendSass2(attempt: Attempt, proof: Proof): Promise<void> {
  const withSaferForm = (): Decision[] =>
    [...new Set([...attempt.taken, ...attempt.reserve])].filter((one) => attempt.forms.get(one) !== safest(one));
  if (withSaferForm().length === 0) return;
  for (const entry of await proof.failing(proof.unreadiness, attempt.output.project)) {
    const search = new Search(attempt, entry, proof.unreadiness, safest);
    await search.among(await near(withSaferForm(), attempt, proof, entry));
  }
  await repair(attempt, proof, proof.regression);
}
