// Starts with every import on the lowest rung, tries the result in the abstract, and repairs it until it runs true.
import type { Definition } from '../../src/analysis/scope/model.js';
import type { Override } from '../../src/analysis/scope/steps.js';
import { routedVariants } from './program/index-files.js';
import { Members } from './members/members.js';
import { requiredExports } from './program/exports.js';
import type { Facts } from './facts.js';
import { Layout } from './layout/layout.js';
import { DeclaredInMixin, Entangled, Stuck, Unconfigurable } from './obstacles.js';
import { Programs } from './program/programs.js';
import { repairExtends } from './repairs/extends.js';
import { repairLoops } from './repairs/loops.js';
import { repairOrder } from './repairs/order.js';
import type { Repair } from './repairs/repair.js';
import { repairConfiguration, repairValues } from './repairs/values.js';
import { wrapSuspects } from './repairs/last-resort.js';
import { seed } from './layout/first-layout.js';
import { Trial } from './trial.js';

export interface Strategy {
  /** Assumes nothing that only a compile can confirm. */
  cautious: boolean;
  /**
   * The files that become mixins from the start. With `extending`, each `@extend` meets all rules in the entry point,
   * as it did before. `all` keeps any meaning, at the price of the largest diff.
   */
  wraps: 'none' | 'extending' | 'all';
}

/** From the smallest diff to the surest. */
export const STRATEGIES: readonly Strategy[] = [
  { cautious: false, wraps: 'none' },
  { cautious: true, wraps: 'none' },
  { cautious: true, wraps: 'extending' },
  { cautious: true, wraps: 'all' },
];

/** What users outside the project rely on. */
export interface Audience {
  /** They may call and configure anything. */
  library: boolean;
  /** The ids of the entry points through which they reach the members. */
  gateways: ReadonlySet<string>;
}

export function solve(facts: Facts, strategy: Strategy, { library, gateways }: Audience): Programs {
  const unconfigurable = new Set<Definition>();
  const mayPass = ({ source, target }: Override): boolean => {
    if (target.statement.stylesheet.readOnly) return true;
    if (unconfigurable.has(target) || strategy.wraps === 'all' || target.statement.stylesheet.parameters.size > 0)
      return false;
    // Users of a library configure it through its entry point, which they cannot do for a module configured below.
    return !library || facts.entries.has(source.statement.stylesheet);
  };
  for (;;) {
    try {
      return settle(new Layout(facts, new Members(facts, { mayPass, oneOwnerPerName: library })), strategy, gateways);
    } catch (error) {
      if (!(error instanceof Unconfigurable)) throw error;
      const readOnly = error.targets.filter(({ statement }) => statement.stylesheet.readOnly);
      if (readOnly.length > 0) throw new Entangled(entangledBy(facts, new Set(readOnly)));
      if (error.targets.every((target) => unconfigurable.has(target)))
        throw new Stuck('An override cannot reach its default.');
      for (const target of error.targets) unconfigurable.add(target);
    }
  }
}

function entangledBy({ analysis }: Facts, targets: Set<Definition>): Definition['statement'][][] {
  const overrides = analysis.traces.flatMap((trace) => trace.overrides);
  return overrides
    .filter(({ target }) => targets.has(target))
    .map(({ source, target }) => [source.statement, target.statement]);
}

const MOST_ROUNDS = 2000;
const NO_ARRANGEMENT = 'No arrangement of modules runs its statements in the same order.';

function settle(layout: Layout, strategy: Strategy, gateways: ReadonlySet<string>): Programs {
  seed(layout, strategy.wraps);
  const required = requiredExports(layout, gateways);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const programs = new Programs(layout, required);
    const { repairs, trials } = findRepairs(programs, strategy);
    if (repairs.length === 0) {
      const declaring = [...layout.wrapped]
        .flatMap((module) => programs.of(module).mixin)
        .filter((statement) => statement.declaresLocally);
      if (declaring.length > 0) throw new DeclaredInMixin(declaring);
      return throughIndexFiles(programs, strategy);
    }
    const { version } = layout;
    const [obstacle] = repairs.flatMap((repair) => obstacleTo(repair) ?? []);
    if (layout.version === version && !wrapSuspects(layout, trials)) throw obstacle ?? new Stuck(NO_ARRANGEMENT);
  }
  throw new Stuck(NO_ARRANGEMENT);
}

/** Carries out a repair, or says why it cannot be. */
function obstacleTo(repair: Repair): Stuck | undefined {
  try {
    return void repair();
  } catch (error) {
    if (error instanceof Stuck) return error;
    throw error;
  }
}

/** The repairs of the first kind of fault that there is, since each kind can cause those after it. */
function findRepairs(programs: Programs, { cautious }: Strategy): { repairs: Repair[]; trials: Trial[] } {
  const loops = repairLoops(programs);
  if (loops.length > 0) return { repairs: loops, trials: [] };
  const trials = programs.layout.facts.analysis.traces.map((trace) => new Trial(programs, trace));
  for (const check of [
    repairConfiguration,
    repairOrder,
    repairValues,
    (trial: Trial) => repairExtends(trial, cautious),
  ]) {
    const repairs = trials.flatMap(check);

    if (repairs.length > 0) return { repairs, trials };
  }
  return { repairs: [], trials };
}

/** The same plan with fewer namespaces, as far as it still runs true. */
function throughIndexFiles(direct: Programs, strategy: Strategy): Programs {
  for (const programs of routedVariants(direct)) {
    try {
      if (findRepairs(programs, strategy).repairs.length === 0) return programs;
    } catch (error) {
      if (!(error instanceof Stuck || error instanceof Unconfigurable)) throw error;
    }
  }
  return direct;
}
