// Drops the calls that the original rejects. Sass cannot catch an error, so each of those costs a compile.
import type { Release } from '../../compiler/compilers.js';
import type { Node } from '../../syntax/nodes.js';
import type { TrialCall } from './calls.js';
import type { Rig } from './rig.js';

/** Outside `--library`: how many compiles the search may take, and the characters for which one counts once. */
export const BUDGET = { compiles: 24, characters: 20_000 };

export class Budget {
  constructor(private left: number) {}

  get isSpent(): boolean {
    return this.left <= 0;
  }

  /** False if they do not fit. */
  take({ size }: Rig, compiles = 1): boolean {
    const cost = compiles * Math.max(1, Math.ceil(size / BUDGET.characters));
    if (cost > this.left) return false;
    this.left -= cost;
    return true;
  }
}

export interface Sifted {
  /** The calls that went through, with the gates that each passed. */
  accepted: Map<TrialCall, Set<Node>>;
  /** Those that failed, with the gates that each passed before that. */
  rejected: Map<TrialCall, Set<Node>>;
  /** The gates that loading passed. */
  onLoad: Set<Node>;
  /** Of the accepted calls together. Undefined if loading fails or the budget ran out. */
  css?: string;
}

export async function sift(rig: Rig, release: Release, given: readonly TrialCall[], budget?: Budget): Promise<Sifted> {
  let calls = given;
  const rejected = new Map<TrialCall, Set<Node>>();
  let sifted: Sifted = { accepted: new Map(), rejected, onLoad: new Set() };
  while (budget?.take(rig) ?? true) {
    const { css, error, passed } = await rig.run(release, calls);
    const [onLoad, ...byCall] = passed;
    const ended = calls.slice(0, Math.max(0, byCall.length - 1));
    const accepted = new Map(ended.map((call, index) => [call, byCall[index]!]));
    if (!error) return { accepted, rejected, onLoad: onLoad!, css };
    if (byCall.length === 0 || calls.length === 0) break;

    if (ended.length < calls.length) {
      sifted = { accepted, rejected, onLoad: new Set() };
      rejected.set(calls[ended.length]!, byCall.at(-1)!);
      calls = calls.toSpliced(ended.length, 1);
    } else {
      calls = await printable(rig, release, calls, budget);
    }
    if (calls.length === 0) break;
  }
  return sifted;
}

/** For an error that comes only when the CSS is printed, and so names no call. */
async function printable(
  rig: Rig,
  release: Release,
  calls: readonly TrialCall[],
  budget?: Budget,
): Promise<TrialCall[]> {
  if (calls.length === 1) return [];
  const half = Math.ceil(calls.length / 2);
  const first = [...(await sift(rig, release, calls.slice(0, half), budget)).accepted.keys()];
  const second = [...(await sift(rig, release, calls.slice(half), budget)).accepted.keys()];
  return first.length + second.length < calls.length ? [...first, ...second] : first;
}
