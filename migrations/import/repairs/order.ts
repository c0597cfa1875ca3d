// Rungs 4, 5 and 8: the same CSS must come out, in the same order.
import type { Emission } from '../../../src/analysis/scope/output.js';
import type { Step } from '../../../src/analysis/scope/steps.js';
import type { Edge } from '../program.js';
import type { Placed, Trial } from '../trial.js';
import type { Repair } from './repair.js';
import { neededThrough, takeApart } from './split.js';
import { delay, giveUpLinks, removeOrdering, rerun } from './timing.js';

/** Each kind of output keeps an order of its own. Plain CSS imports, for one, go to the top. */
const CHANNELS: Step['output'][] = ['css', 'aside', 'import'];

export function repairOrder(trial: Trial): Repair[] {
  const { layout } = trial.programs;
  const [before, after] = visibleEmissions(trial);
  const swap = firstSwap(before, after);
  const missing = [...before.values()].filter(({ key }) => !after.has(key));
  const gained = new Set([...after.values()].filter(({ key }) => !before.has(key)).map(({ step }) => step));
  if (!swap && missing.length === 0 && gained.size === 0) return [];

  const isHarmful = ({ step }: Placed): boolean => gained.has(step) || (swap !== undefined && step.output !== 'loose');
  const pulling = [...trial.pulling].filter(([, emissions]) => emissions.some(isHarmful));
  const stop = ([edge, emissions]: [Edge, Placed[]]): Repair => stopPulling(trial, edge, emissions.filter(isHarmful));
  // A `with` that stands a little ahead of its import is most often harmless, so it is blamed late.
  const likely = pulling.filter(([{ reason }]) => reason !== 'config');
  if (likely.length > 0) return likely.map(stop);

  const differing = missing.filter(({ step }) => !trial.ranAlike(step));
  if (differing.length > 0) return differing.map(({ step }) => rerun(trial, step));

  if (pulling.length > 0) return pulling.map(stop);

  const silenced = [...trial.silenced].filter(
    (load) => layout.facts.active.has(load) && trial.programs.modeOf(load) === 'use' && trial.wroteCssAgain(load),
  );
  if (silenced.length > 0) return silenced.map((load) => () => layout.mark(layout.positional, load));

  if (missing.length > 0) return missing.map(({ step }) => rerun(trial, step));
  if (swap) return [delay(trial, after.get(swap.early)!, after.get(swap.due)!)];
  return [...gained].map((step) => () => layout.defer(step.unit));
}

/** Placeholders count only for an entry point that has an `@extend`. */
function visibleEmissions({ trace, emissions }: Trial): [Map<number, Emission>, Map<number, Placed>] {
  if ([...trace.emissions.values()].some(({ step }) => step.extensions.length > 0)) return [trace.emissions, emissions];
  const visible = <E extends Emission>(all: Map<number, E>): Map<number, E> =>
    new Map([...all].filter(([, { step }]) => !step.hidden));
  return [visible(trace.emissions), visible(emissions)];
}

/** The first place at which emissions that both sides have come in another order. */
function firstSwap(
  before: Map<number, Emission>,
  after: Map<number, Emission>,
): { early: number; due: number } | undefined {
  for (const channel of CHANNELS) {
    const keysOf = (own: Map<number, Emission>, other: Map<number, Emission>): number[] =>
      [...own.values()].filter(({ key, step }) => step.output === channel && other.has(key)).map(({ key }) => key);
    const [was, is] = [keysOf(before, after), keysOf(after, before)];
    const index = was.findIndex((key, at) => key !== is[at]);
    if (index >= 0) return { early: is[index]!, due: was[index]! };
  }
  return undefined;
}

function stopPulling(trial: Trial, edge: Edge, emissions: Placed[]): Repair {
  const { programs } = trial;
  const { layout } = programs;
  if (edge.reason === 'extend' || edge.reason === 'order') return () => removeOrdering(layout, edge);
  for (const { step } of emissions) trial.suspects.add(step);
  const needed = neededThrough(programs, edge);
  const units = emissions.map(({ place, step }) => ('ops' in place.action ? place.action : step.unit));
  if (edge.target.sheet.frozen && edge.reason === 'config') return () => giveUpLinks(edge);
  if (edge.target.purpose || needed.size === 0 || units.some((unit) => needed.has(unit))) {
    return () => units.forEach((unit) => layout.defer(unit));
  }
  return () => takeApart(programs, edge, needed);
}
