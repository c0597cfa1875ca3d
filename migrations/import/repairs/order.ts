// The same CSS must come out, in the same order.
import type { Emission, Step } from '../../../src/analysis/scope/steps.js';
import type { LoadRule } from '../program/program.js';
import type { Emitted, Rehearsal } from '../rehearsal.js';
import type { Repair } from './repair.js';
import { neededThrough, takeApart } from './split.js';
import { delay, rerun } from './timing.js';
import { unconfigurable } from '../obstacles.js';
import { isStatement, type Movable } from '../layout/homes.js';
import { repeatCss } from './repeats.js';

/** Each kind of output keeps an order of its own. Plain CSS imports, for one, go to the top. */
const CHANNELS: ((step: Step) => boolean)[] = [
  ({ output }) => output === 'css',
  ({ output, mayWriteAside }) => output === 'aside' || mayWriteAside === true,
  ({ output }) => output === 'import',
];

export function repairOrder(rehearsal: Rehearsal): Repair[] {
  const { layout } = rehearsal.programs;
  const [before, after] = visibleEmissions(rehearsal);
  const swap = firstSwap(before, after);
  const missing = [...before.values()].filter(({ key }) => !after.has(key));
  const gained = new Set([...after.values()].filter(({ key }) => !before.has(key)).map(({ step }) => step));
  if (!swap && missing.length === 0 && gained.size === 0) return stopDoubling(rehearsal, before, after);

  const isHarmful = ({ step }: Emitted): boolean => gained.has(step) || (swap !== undefined && step.output !== 'loose');
  const pulling = [...rehearsal.pulling].filter(([, emissions]) => emissions.some(isHarmful));
  const stop = ([rule, emissions]: [LoadRule, Emitted[]]): Repair =>
    stopPulling(rehearsal, rule, emissions.filter(isHarmful));
  // A `with` that stands a little ahead of its import is most often harmless, so it is blamed late.
  const likely = pulling.filter(([{ reason }]) => reason !== 'config');
  if (likely.length > 0) return likely.map(stop);

  const differing = missing.filter(({ step }) => !rehearsal.ranAlike(step));
  if (differing.length > 0) return differing.map(({ step }) => rerun(rehearsal, step));

  if (pulling.length > 0) return pulling.map(stop);

  const silenced = [...rehearsal.silenced].filter(
    (load) =>
      layout.facts.active.has(load) && rehearsal.programs.modeOf(load) === 'use' && rehearsal.wroteCssAgain(load),
  );
  if (silenced.length > 0) return silenced.map((load) => repeatCss(rehearsal, load));

  if (missing.length > 0) return missing.map(({ step }) => rerun(rehearsal, step));
  if (swap) return [delay(rehearsal, after.get(swap.early)!, after.get(swap.due)!)];
  return [...gained].map((step) => () => layout.defer(step.statement));
}

/** Placeholders count only for an entry point that has an `@extend`. */
function visibleEmissions({ trace, emissions }: Rehearsal): [Map<number, Emission>, Map<number, Emitted>] {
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
  for (const isInChannel of CHANNELS) {
    const keysOf = (own: Map<number, Emission>, other: Map<number, Emission>): number[] =>
      [...own.values()].filter(({ key, step }) => isInChannel(step) && other.has(key)).map(({ key }) => key);
    const [was, is] = [keysOf(before, after), keysOf(after, before)];
    const index = was.findIndex((key, at) => key !== is[at]);
    if (index >= 0) return { early: is[index]!, due: was[index]! };
  }
  return undefined;
}

function stopPulling(rehearsal: Rehearsal, rule: LoadRule, emissions: Emitted[]): Repair {
  const { programs } = rehearsal;
  const { layout } = programs;
  if (rule.reason === 'extend' || rule.reason === 'order') return () => layout.removeUse(rule.from, rule.target);
  for (const { step } of emissions) rehearsal.suspects.add(step);
  const needed = neededThrough(programs, rule);
  const statements = emissions.map(({ frame, step }) => ('ops' in frame.action ? frame.action : step.statement));
  if (rule.target.stylesheet.readOnly && rule.reason === 'config')
    return () => layout.giveUp(unconfigurable(rule.settings));
  if (rule.target.purpose || needed.size === 0 || statements.some((statement) => needed.has(statement))) {
    return () => statements.forEach((statement) => layout.defer(statement));
  }
  return () => takeApart(programs, rule, needed);
}

/** CSS that comes out more often than it did means the same, but is weight. It goes where a small move is enough. */
function stopDoubling(
  { programs, pulling }: Rehearsal,
  before: Map<number, Emission>,
  after: Map<number, Emitted>,
): Repair[] {
  const isDoubled = ({ key, step }: Emitted): boolean =>
    step.output === 'css' && !step.hidden && (after.get(key)?.times ?? 1) > (before.get(key)?.times ?? 1);
  return [...pulling].flatMap(([rule, emissions]) => {
    const { reason, target } = rule;
    if (reason !== 'member' || target.purpose || target.stylesheet.readOnly || !emissions.some(isDoubled)) return [];
    const needed = neededThrough(programs, rule);
    const canLeave = (one: Movable): boolean =>
      !isStatement(one) ||
      !(programs.layout.facts.active.has(one) || programs.layout.mustStay(one) || one.source !== one.stylesheet.source);
    return needed.size > 0 && [...needed].every(canLeave) ? [() => takeApart(programs, rule, needed)] : [];
  });
}
