// Looks for calls and settings with which the original runs the unproven edits. It stops when they are reached.
import type { Bindings } from '../../analysis/bindings.js';
import { append, getOrAdd, groupBy } from '../../collections.js';
import type { Compilers, Release } from '../../compiler/compilers.js';
import type { Gate } from '../../plan/rules/coverage.js';
import type { Entry, Project } from '../../project/types.js';
import type { Node } from '../../syntax/nodes.js';
import { interleaved, valuesFor } from './arguments.js';
import { isPlausible, type TrialCall } from './calls.js';
import { Explorer } from './explorer.js';
import { Rig, type Setup } from './rig.js';
import { type Budget, sift } from './sift.js';
import { showSwitches, type Switches, switchesFor } from './switches.js';
import type { Callee, Target } from './targets.js';

/** A further entry point: one of the project's with other settings, or with calls at its end, or both. */
export interface Trial {
  entry: Entry;
  switches: Switches;
  calls: TrialCall[];
}

/** The calls for each callee in the compile that all callees share, and in each of its own. */
const BATCH = { shared: 3, own: 12 };
/** How many calls are kept for one edit. */
const WITNESSES = 4;
/** What proving a trial takes besides its search: the result on both compilers. */
const PROOF_COMPILES = 2;

const NO_SWITCHES: Switches = new Map();

export function gatesOf(targets: readonly Target[]): Map<string, Gate[]> {
  const gates = new Map<string, Gate[]>();
  for (const { source, gate } of targets) append(gates, source.id, gate);
  return gates;
}

export class Search {
  readonly #gates: Map<string, Gate[]>;
  readonly #trials = new Map<string, Trial>();
  /** How many calls or settings are known to reach each. */
  readonly #reached = new Map<Target, number>();
  readonly #explorers = new Map<Callee, Explorer>();

  /** All `targets` are of one entry point. */
  constructor(
    private readonly compilers: Compilers,
    private readonly original: Project,
    private readonly release: Release,
    private readonly targets: readonly Target[],
    private readonly budget: Budget,
    private readonly bindings: Bindings,
  ) {
    this.#gates = gatesOf(targets);
  }

  async trials(): Promise<Trial[]> {
    const inCallees = this.targets.filter(({ callee }) => callee);
    const switchesOf = new Map(this.targets.map((target) => [target, switchesFor(target, this.bindings)]));
    const byCallee = (targets: Target[]): Map<Callee, Target[]> => groupBy(targets, ({ callee }) => callee!);
    for (const callee of byCallee(inCallees).keys()) this.#explorers.set(callee, this.#explorer(callee));

    await this.#call([...this.#explorers.values()], NO_SWITCHES);
    // Settings that do not contradict each other are switched together first, and then one edit's at a time.
    for (const outside of [false, true]) {
      const open = this.#open(this.targets).filter((one) => !one.callee === outside && switchesOf.get(one)![0]);
      const together = new Map(open.toReversed().flatMap((target) => [...switchesOf.get(target)![0]!]));
      if (open.length > 0) await this.#switch(open, together);
    }
    const isAlone = !this.original.entries.includes(this.targets[0]!.entry);
    if (isAlone && this.targets.some(({ callee }) => !callee)) await this.#load(NO_SWITCHES);

    for (const [callee, targets] of byCallee(inCallees)) {
      await this.#explore(this.#explorers.get(callee)!, targets, NO_SWITCHES);
    }
    const attempts = this.targets.flatMap((target) =>
      switchesOf.get(target)!.map((switches) => ({ target, switches })),
    );
    for (const alike of groupBy(attempts, ({ switches }) => showSwitches(switches)).values()) {
      const { switches } = alike[0]!;
      for (const [callee, targets] of byCallee(this.#open(alike.map(({ target }) => target)))) {
        await (callee ? this.#explore(this.#explorer(callee), targets, switches) : this.#load(switches));
      }
    }
    return [...this.#trials.values()];
  }

  #open(targets: readonly Target[]): Target[] {
    return targets.filter((target) => !this.#reached.has(target));
  }

  #explorer(callee: Callee): Explorer {
    return new Explorer(callee, valuesFor(this.bindings, callee), this.#explorers.get(callee)?.fruitful);
  }

  #rig(switches: Switches, callees: Callee[]): Rig {
    const setup: Setup = { entry: this.targets[0]!.entry, switches, callees, whole: callees.length === 0 };
    return new Rig(this.compilers, this.original, setup, this.#gates);
  }

  #switch(targets: Target[], switches: Switches): Promise<void> {
    const callees = [...new Set(targets.flatMap(({ callee }) => callee ?? []))];
    return callees[0]
      ? this.#call(
          callees.map((callee) => this.#explorer(callee)),
          switches,
        )
      : this.#load(switches);
  }

  /** The likeliest calls of many callees, in one compile. */
  async #call(explorers: Explorer[], switches: Switches): Promise<void> {
    if (explorers.length === 0 || this.budget.isSpent) return;
    const rig = this.#rig(
      switches,
      explorers.map(({ callee }) => callee),
    );
    await this.#run(rig, switches, explorers, interleaved(explorers.map((one) => one.next(BATCH.shared, true))));
  }

  async #explore(explorer: Explorer, targets: Target[], switches: Switches): Promise<void> {
    let rig: Rig | undefined;
    while (this.#open(targets).length > 0 && !this.budget.isSpent) {
      const calls = explorer.next(BATCH.own);
      if (calls.length === 0) return;
      await this.#run((rig ??= this.#rig(switches, [explorer.callee])), switches, [explorer], calls);
    }
  }

  async #run(rig: Rig, switches: Switches, explorers: Explorer[], calls: TrialCall[]): Promise<void> {
    const { accepted, rejected } = await sift(rig, this.release, calls, this.budget);
    const explorerOf = (call: TrialCall): Explorer => explorers.find(({ callee }) => callee === call.callee)!;
    for (const [call, passed] of rejected) explorerOf(call).note(call, passed, 'rejected');
    for (const [call, passed] of accepted) {
      explorerOf(call).note(call, passed, 'accepted');
      // A doubtful call is kept only where there is no other.
      if (!this.#count(passed, isPlausible(call) ? WITNESSES : 1)) continue;
      const trial = (): Trial => ({ entry: this.targets[0]!.entry, switches, calls: [] });
      getOrAdd(this.#trials, `calls ${showSwitches(switches)}`, trial).calls.push(call);
    }
  }

  /** The whole entry point with other settings, for edits outside any callee. */
  async #load(switches: Switches): Promise<void> {
    if (this.budget.isSpent) return;
    const rig = this.#rig(switches, []);
    if (!this.budget.take(rig, 1 + PROOF_COMPILES)) return;
    const { onLoad, css } = await sift(rig, this.release, []);
    if (css === undefined || !this.#count(onLoad, 1)) return;
    this.#trials.set(showSwitches(switches), { entry: this.targets[0]!.entry, switches, calls: [] });
  }

  /** Tells whether an edit was reached that had fewer than `enough` witnesses. */
  #count(passed: ReadonlySet<Node>, enough: number): boolean {
    const wanting = reachedBy(this.targets, passed).filter((target) => (this.#reached.get(target) ?? 0) < enough);
    for (const target of wanting) this.#reached.set(target, (this.#reached.get(target) ?? 0) + 1);
    return wanting.length > 0;
  }
}

export const reachedBy = (targets: readonly Target[], passed: ReadonlySet<Node>): Target[] =>
  targets.filter(({ gate }) => passed.has(gate.node));
