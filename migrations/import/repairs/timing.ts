// Makes a statement run when it used to: not before another, and as often.
import type { Unit } from '../../../src/analysis/scope/model.js';
import type { Step } from '../../../src/analysis/scope/steps.js';
import { isUnit, type Layout } from '../layout.js';
import { closureOf } from '../needs.js';
import { Unconfigurable } from '../obstacles.js';
import { type Action, type Edge, isEdge } from '../program.js';
import { type Place, stackOf, type Trial } from '../trial.js';
import type { Repair } from './repair.js';
import { extract, neededThrough, takeApart } from './split.js';

export interface Moment {
  step: Step;
  place: Place;
}

const unitOf = (action: Action): Unit | undefined => (isEdge(action) ? action.load?.unit : action);
const standsForImport = ({ reason }: Edge): boolean => reason === 'import' || reason === 'kept';

/** `early` ran before `due`, but used to run after it. */
export function delay(trial: Trial, early: Moment, due: Moment): Repair {
  const { layout } = trial.programs;
  trial.suspects.add(early.step).add(due.step);
  const [earlyStack, dueStack] = [stackOf(early.place), stackOf(due.place)];
  const fork = earlyStack.findIndex(({ action }, depth) => action !== dueStack[depth]?.action);
  const host = early.place.action;
  const deferHost: Repair = () => (isEdge(host) ? giveUpLinks(host) : layout.defer(host, [due.step.unit]));
  if (fork < 0 || !dueStack[fork]) return () => layout.defer(early.step.unit, [due.step.unit]);

  const [first, second] = [earlyStack[fork]!.action, dueStack[fork].action];
  const [firstUnit, secondUnit] = [unitOf(first), unitOf(second)];
  const added = earlyStack.slice(fork).find(({ action }) => isEdge(action) && !standsForImport(action));
  const overtook =
    firstUnit && secondUnit && firstUnit.sheet === secondUnit.sheet && firstUnit.index >= secondUnit.index;
  if (overtook) return undoOvertaking(trial, first, second) ?? deferHost;
  if (!added) return deferHost;

  const edge = added.action as Edge;
  if (edge.reason === 'extend' || edge.reason === 'order') return () => removeOrdering(layout, edge);
  if (edge.reason === 'config') return () => giveUpLinks(edge);
  const culprit = unitOf(earlyStack[earlyStack.indexOf(added) + 1]!.action);
  const needed = neededThrough(trial.programs, edge);
  const culpritStays = culprit !== undefined && !needed.has(culprit) && !edge.target.purpose;
  if (culpritStays && needed.size > 0 && !layout.opened.has(edge.target))
    return () => takeApart(trial.programs, edge, needed);

  const { module } = early.place;
  const awaited = due.place.module;
  const canWait =
    !module.sheet.frozen &&
    !earlyStack.some((place) => place.module === awaited) &&
    !layout.facts.active.has(awaited.sheet);
  if (canWait && layout.isUntried('order', module.id, awaited.id)) return () => layout.addUse(module, awaited, 'order');
  if (module.sheet.frozen && !layout.opened.has(edge.target)) return () => takeApart(trial.programs, edge, needed);
  return deferHost;
}

/** `first` went to the top of its file, past `second`. */
function undoOvertaking({ programs }: Trial, first: Action, second: Action): Repair | undefined {
  const { layout } = programs;
  const moveSetup = isEdge(second) ? undefined : runInPartial(layout, second);
  if (!isEdge(first)) {
    if (layout.raised.has(first)) return () => layout.pin(first);
    if (moveSetup) return moveSetup;
    const links = layout.cells.links.filter(({ sources }) =>
      [...sources].some(({ unit }) => unit.sheet === first.sheet),
    );
    if (links.length === 0) return undefined;
    return () => {
      throw new Unconfigurable(links.map(({ target }) => target));
    };
  }
  if (!isEdge(second) && second.role === 'variable' && !layout.pinned.has(second) && !layout.raised.has(second)) {
    return () => layout.mark(layout.raised, second);
  }
  if (moveSetup) return moveSetup;
  const { load } = first;
  return load && programs.modeOf(load) === 'use' ? () => layout.mark(layout.positional, load) : undefined;
}

/** Control flow or a mixin that sets values for a later import can run in a partial, with the variables that it uses. */
function runInPartial(layout: Layout, unit: Unit): Repair | undefined {
  const module = layout.homeOf(unit);
  if (unit.role !== 'other' || module.purpose) return undefined;
  const anchors = closureOf(layout, [unit], (home) => home === module);
  const canMove = (one: Unit): boolean =>
    !layout.pinned.has(one) && !layout.facts.active.has(one) && one.loads.length === 0;
  if (![...anchors].filter(isUnit).every(canMove)) return undefined;
  return () => extract(layout, anchors, module, { kind: 'setup' }, () => true);
}

export function removeOrdering(layout: Layout, edge: Edge): void {
  const { version } = layout;
  layout.removeUse(edge.from, edge.target);
  if (layout.version > version) return;
  layout.advances.set(edge.from, layout.advances.get(edge.from)?.filter(({ target }) => target !== edge.target) ?? []);
  layout.markTried('unadvance', edge.from.id, edge.target.id);
}

export function giveUpLinks({ links }: Pick<Edge, 'links'>): never {
  throw new Unconfigurable(links.map(({ target }) => target));
}

/** `step` used to run and no longer does: its file is not loaded, or runs once where it ran again with other values. */
export function rerun(trial: Trial, step: Step, culprit?: Unit): Repair {
  const { layout } = trial.programs;
  trial.suspects.add(step);
  return () => {
    const isRepeat = (run: Step['run']): boolean => trial.trace.firstRuns.get(run.sheet) !== run;
    let { unit, run } = step;
    for (let at: Step['run'] | undefined = run; at?.from; at = at.from.run) {
      if (layout.dropped.delete(at.from.load)) return void layout.version++;
    }
    if (layout.homeOf(unit).purpose) return layout.pin(unit);
    do {
      layout.defer(unit, culprit ? [culprit] : []);
      if (!run.from) return;
      ({
        run,
        load: { unit },
      } = run.from);
    } while (isRepeat(run));
  };
}
