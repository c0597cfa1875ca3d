// Chooses the next calls of one callee. A call that enters new code is varied, one argument at a time.
import type { Node } from '../../syntax/nodes.js';
import { interleaved, type Value } from './arguments.js';
import { isPlausible, showCall, type TrialCall } from './calls.js';
import type { Callee } from './targets.js';

const MAX_CALLS = 150;
/** It gives up after this many calls in a row that enter no new code. */
const PATIENCE = 48;
/** How many calls take the first values of all parameters, the second of all, and so on. */
const OPENING = 4;

export class Explorer {
  readonly #tried = new Set<string>();
  readonly #entered = { accepted: new Set<Node>(), rejected: new Set<Node>() };
  #queue: TrialCall[];
  #limit = PATIENCE;
  /** The accepted calls that entered new code. */
  readonly fruitful: TrialCall[] = [];

  /** `known` are calls that the callee took under other settings. */
  constructor(
    readonly callee: Callee,
    private readonly values: readonly Value[][],
    known: readonly TrialCall[] = [],
  ) {
    const opening = Array.from({ length: OPENING }, (_, index): TrialCall => {
      const nth = (all: Value[]): Value => all[index % all.filter(({ plausible }) => plausible).length]!;
      return { callee, values: values.map(nth), atRoot: false };
    });
    this.#queue = [...known, ...opening, ...this.#variationsOf(opening[0]!)];
  }

  /** Up to `count` calls that were not made yet. */
  next(count: number, onlyPlausible = false): TrialCall[] {
    const calls: TrialCall[] = [];
    while (calls.length < count && this.#tried.size < this.#limit && this.#queue[0]) {
      if (onlyPlausible && !isPlausible(this.#queue[0])) break;
      const call = this.#queue.shift()!;
      const key = `${call.atRoot} ${showCall(call)}`;
      if (this.#tried.size < this.#tried.add(key).size) calls.push(call);
    }
    return calls;
  }

  /** One that was rejected may need only one other argument. */
  note(call: TrialCall, passed: ReadonlySet<Node>, outcome: 'accepted' | 'rejected'): void {
    const { accepted, [outcome]: entered } = this.#entered;
    if ([...passed].every((node) => entered.has(node) || accepted.has(node))) return;
    for (const node of passed) entered.add(node);
    this.#limit = Math.min(this.#tried.size + PATIENCE, MAX_CALLS);
    if (outcome === 'accepted') this.fruitful.push(call);
    const queue = interleaved([this.#queue, this.#variationsOf(call)]);
    this.#queue = [...queue.filter(isPlausible), ...queue.filter((one) => !isPlausible(one))];
  }

  #variationsOf(call: TrialCall): TrialCall[] {
    const byParameter = this.values.map((values, position) =>
      values.map((value) => ({ ...call, values: call.values.with(position, value) })),
    );
    const moved = call.callee.node.kind === 'MixinRule' ? [{ ...call, atRoot: !call.atRoot }] : [];
    return interleaved([...byParameter, moved]);
  }
}
