// Proves a result in the trials that the search found, and tells which edits that covers and which calls fail.
import type { Fault, Proof } from '../../compiler/proof.js';
import { entryOf, keyOf } from '../../project/entry-key.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Project } from '../../project/types.js';
import { isPlausible } from './calls.js';
import { Rig } from './rig.js';
import { gatesOf, reachedBy, type Trial } from './search.js';
import { sift } from './sift.js';
import { counterpartOf, type Target } from './targets.js';
import { setupOf, TrialProof } from './trial-proof.js';

export interface Failure {
  proof: TrialProof;
  fault: Fault;
  reached: Target[];
}

/** Tests the result in one trial. */
export type Standard = (proof: TrialProof) => Promise<Fault | undefined>;

export class Jury {
  readonly proven = new Set<Target>();

  constructor(
    private readonly proof: Proof,
    private readonly original: Project,
    private readonly result: Project,
    private readonly targets: readonly Target[],
    private readonly standard: Standard,
  ) {}

  /** Each failure is that of one call, or of the settings alone, in the whole entry point. */
  async failuresIn(trials: readonly Trial[]): Promise<Failure[]> {
    const suspected = (await Promise.all(trials.map((trial) => this.#suspectsIn(this.#runnable(trial))))).flat();
    const failures: Failure[] = [];
    const explained = new Set<Target>();
    for (const { proof, reached } of suspected) {
      // An argument that may make no sense counts for nothing against one that passes.
      const counts = proof.trial.calls.every(isPlausible) || reached.every((target) => !this.proven.has(target));
      if (!counts || reached.every((target) => explained.has(target))) continue;
      // What the excerpt leaves out may be all that differs.
      const failure = await this.#try(proof.trial, true);
      if (!failure) continue;
      failures.push(failure);
      for (const target of reached) explained.add(target);
    }
    return failures;
  }

  #runnable(trial: Trial): Trial | undefined {
    const sources = loadGraph(this.result).closureOf(entryOf(this.result, keyOf(trial.entry)) ?? trial.entry);
    const calls = trial.calls.filter(({ callee }) => counterpartOf(callee, sources));
    return calls.length === 0 && trial.calls.length > 0 ? undefined : { ...trial, calls };
  }

  /** Where only the excerpt is at fault, one run of all calls in the whole entry point clears them together. */
  async #suspectsIn(trial: Trial | undefined): Promise<Failure[]> {
    const failure = trial && (await this.#try(trial, false));
    if (!failure || (trial.calls.length > 1 && !(await this.#try(trial, true)))) return [];
    return this.#narrow(trial, failure);
  }

  async #narrow(trial: Trial, failure: Failure | undefined): Promise<Failure[]> {
    if (!failure) return [];
    const { calls } = failure.proof.trial;
    if (calls.length < 2) return [failure];
    const half = Math.ceil(calls.length / 2);
    const halves = [calls.slice(0, half), calls.slice(half)]
      .map((some) => ({ ...trial, calls: some }))
      .map(async (part) => this.#narrow(part, await this.#try(part, false)));
    return (await Promise.all(halves)).flat();
  }

  async #try(trial: Trial, whole: boolean): Promise<Failure | undefined> {
    const rig = new Rig(this.proof.compilers, this.original, setupOf(trial, whole), gatesOf(this.targets));
    const { accepted, onLoad, css } = await sift(rig, this.proof.release, trial.calls);
    if (css === undefined) return undefined;
    const passed = trial.calls.length > 0 ? [...accepted.values()] : [onLoad];
    const reached = passed.flatMap((gates) => reachedBy(this.targets, gates));
    const proof = new TrialProof(this.proof, this.original, { ...trial, calls: [...accepted.keys()] }, whole, css);
    const fault = await this.standard(proof);
    if (fault) return { proof, fault, reached };
    for (const target of reached) this.proven.add(target);
    return undefined;
  }
}
