// The search: start with the simplest layout, try it in the abstract, and repair it until it runs as the trace did.
import type { Definition, Statement } from '../../src/analysis/scope/model.js';
import type { Override } from '../../src/analysis/scope/steps.js';
import type { Facts } from './facts.js';
import { firstLayout } from './layout/first-layout.js';
import type { Layout } from './layout/layout.js';
import { Members } from './members/members.js';
import { isObstacle, needsImport, type Obstacle, stuck } from './obstacles.js';
import { polished } from './polish.js';
import { requiredExports } from './program/exports.js';
import { Programs } from './program/programs.js';
import { findRepairs } from './repairs/index.js';
import { wrapSuspects } from './repairs/last-resort.js';
import type { Strategy } from './strategy.js';

/** What users outside the project rely on. */
export interface Audience {
  /** They may call and configure anything. */
  library: boolean;
  /** The ids of the entry points through which they reach the members. */
  publicEntries: ReadonlySet<string>;
}

/**
 * Where `with` cannot reach a default, the search starts again with the override as an assignment. That ends, because
 * each new start has one more default that it does not try to configure.
 */
export function solve(facts: Facts, strategy: Strategy, { library, publicEntries }: Audience): Programs | Obstacle {
  const assigned = new Set<Definition>();
  const mayPass = ({ source, target }: Override): boolean => {
    const { stylesheet } = target.statement;
    if (stylesheet.readOnly) return true;
    if (assigned.has(target) || strategy.wraps === 'all' || stylesheet.parameters.size > 0) return false;
    // Users of a library configure it through its entry point, which they cannot do for a module configured below.
    return !library || facts.entries.has(source.statement.stylesheet);
  };
  const searchFrom: Search = (deferred) => {
    const members = new Members(facts, { mayPass, oneOwnerPerName: library });
    if (members.obstacle) return members.obstacle;
    const layout = firstLayout(facts, members, strategy);
    for (const statement of deferred) layout.defer(statement);
    return search(layout, strategy, publicEntries);
  };
  for (;;) {
    const result = searchFrom([]);
    if (!isObstacle(result)) return withoutIdleSplits(result, searchFrom);
    if (result.obstacle !== 'unconfigurable') return result;
    const readOnly = result.targets.filter(({ statement }) => statement.stylesheet.readOnly);
    if (readOnly.length > 0) return overridesNeedImport(facts, new Set(readOnly));
    if (result.targets.every((target) => assigned.has(target))) return result;
    for (const target of result.targets) assigned.add(target);
  }
}

/** A search in which some statements run in their file's mixin from the start. */
type Search = (deferred: Statement[]) => Programs | Obstacle;

/** A file whose rules became a mixin in the end can be loaded at any time, so it need not have been taken apart. */
function withoutIdleSplits(programs: Programs, searchFrom: Search): Programs {
  const { layout } = programs;
  const split = layout.modules.filter(
    (module) =>
      module.purpose?.kind === 'apart' &&
      layout.statementsOf(module).length > 0 &&
      layout.isWrapped(layout.moduleOf(module.stylesheet)),
  );
  if (split.length === 0) return programs;
  const again = searchFrom(split.flatMap(({ stylesheet }) => stylesheet.statements.filter(layout.isDeferred)));
  const wrappedIn = (one: Layout): number => one.modules.filter(one.isWrapped).length;
  return isObstacle(again) || wrappedIn(again.layout) > wrappedIn(layout) ? programs : again;
}

function overridesNeedImport({ analysis }: Facts, targets: Set<Definition>): Obstacle {
  const overrides = analysis.traces.flatMap((trace) => trace.overrides).filter(({ target }) => targets.has(target));
  return needsImport(overrides.map(({ source, target }) => [source.statement, target.statement]));
}

/** This ends, because a round that makes no new move is the last, and a layout has only so many: see `Layout`. */
function search(layout: Layout, strategy: Strategy, publicEntries: ReadonlySet<string>): Programs | Obstacle {
  const required = requiredExports(layout, publicEntries);
  let [obstacle] = layout.takeObstacles();
  while (!obstacle) {
    const programs = new Programs(layout, required);
    const { repairs, rehearsals } = findRepairs(programs, strategy);
    if (repairs.length === 0) return declaredInMixin(programs) ?? polished(programs, strategy);

    const { movesMade } = layout;
    for (const repair of repairs) repair();
    const met = layout.takeObstacles();
    // Other moves may clear any obstacle but these two.
    obstacle = met.find((one) => one.obstacle === 'needs-import' || one.obstacle === 'unconfigurable');
    if (obstacle || layout.movesMade > movesMade) continue;

    wrapSuspects(layout, rehearsals);
    [obstacle] = layout.takeObstacles();
    if (layout.movesMade === movesMade)
      obstacle ??= met[0] ?? stuck('No arrangement of modules runs its statements in the same order.');
  }
  return obstacle;
}

function declaredInMixin(programs: Programs): Obstacle | undefined {
  const inMixins = programs.layout.modules.flatMap((module) => programs.of(module).mixin);
  const statements = inMixins.filter(({ declaresLocally }) => declaresLocally);
  return statements.length > 0 ? { obstacle: 'declared-in-mixin', statements } : undefined;
}
