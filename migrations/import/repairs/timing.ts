// Makes a statement run when it used to: not before another, and as often.
import type { Statement } from '../../../src/analysis/scope/model.js';
import { pathTo, type Run, type Step } from '../../../src/analysis/scope/steps.js';
import { isStatement, runsInPlace } from '../layout/homes.js';
import type { Layout } from '../layout/layout.js';
import { closureOf } from '../layout/needs.js';
import { unconfigurable } from '../obstacles.js';
import { type Action, isLoadRule, type LoadRule } from '../program/program.js';
import { type Frame, stackOf, type Rehearsal } from '../rehearsal.js';
import type { Repair } from './repair.js';
import { extract, neededThrough, takeApart } from './split.js';

export interface Moment {
  step: Step;
  frame: Frame;
}

const statementOf = (action: Action): Statement | undefined => (isLoadRule(action) ? action.load?.statement : action);
const standsForImport = ({ reason }: LoadRule): boolean => reason === 'import' || reason === 'kept';

/** `early` ran before `due`, but used to run after it. */
export function delay(rehearsal: Rehearsal, early: Moment, due: Moment): Repair {
  const { layout } = rehearsal.programs;
  rehearsal.suspects.add(early.step).add(due.step);
  const [earlyStack, dueStack] = [stackOf(early.frame), stackOf(due.frame)];
  const fork = earlyStack.findIndex(({ action }, depth) => action !== dueStack[depth]?.action);
  const host = early.frame.action;
  const deferHost: Repair = () =>
    isLoadRule(host) ? layout.giveUp(unconfigurable(host.settings)) : layout.defer(host, [due.step.statement]);
  if (fork < 0 || !dueStack[fork]) return () => layout.defer(early.step.statement, [due.step.statement]);

  const [first, second] = [earlyStack[fork]!.action, dueStack[fork].action];
  const [firstStatement, secondStatement] = [statementOf(first), statementOf(second)];
  const added = earlyStack.slice(fork).find(({ action }) => isLoadRule(action) && !standsForImport(action));
  const overtook =
    firstStatement &&
    secondStatement &&
    firstStatement.stylesheet === secondStatement.stylesheet &&
    firstStatement.index >= secondStatement.index;
  if (overtook) return undoOvertaking(rehearsal, first, second) ?? deferHost;
  const wasMovedPast =
    isLoadRule(first) && runsInPlace(first.target) && !isLoadRule(second) && early.frame.module === first.target;
  if (wasMovedPast) return undoOvertaking(rehearsal, first, second) ?? deferHost;
  if (!added) return deferHost;

  const rule = added.action as LoadRule;
  if (rule.reason === 'extend' || rule.reason === 'order') return () => layout.removeUse(rule.from, rule.target);
  if (rule.reason === 'config') return () => layout.giveUp(unconfigurable(rule.settings));
  const culprit = statementOf(earlyStack[earlyStack.indexOf(added) + 1]!.action);
  const needed = neededThrough(rehearsal.programs, rule);
  const culpritStays = culprit !== undefined && !needed.has(culprit) && !rule.target.purpose;
  if (culpritStays && needed.size > 0 && !layout.isMetaLoaded(rule.target))
    return () => takeApart(rehearsal.programs, rule, needed);

  const { module } = early.frame;
  const awaited = due.frame.module;
  const canWait =
    !module.stylesheet.readOnly &&
    !earlyStack.some((frame) => frame.module === awaited) &&
    !layout.facts.active.has(awaited.stylesheet);
  if (canWait && !layout.hasTried('order', module, awaited)) return () => layout.addUse(module, awaited, 'order');
  if (module.stylesheet.readOnly && !layout.isMetaLoaded(rule.target))
    return () => takeApart(rehearsal.programs, rule, needed);
  return deferHost;
}

/** `first` went to the top of its file, past `second`. */
function undoOvertaking({ programs }: Rehearsal, first: Action, second: Action): Repair | undefined {
  const { layout } = programs;
  const moveSetup = isLoadRule(second) ? undefined : runInPartial(layout, second);
  if (!isLoadRule(first)) {
    if (layout.isHoisted(first)) return () => layout.keepInFile(first);
    if (moveSetup) return moveSetup;
    const settings = layout.members.settings.filter(({ sources }) =>
      [...sources].some(({ statement }) => statement.stylesheet === first.stylesheet),
    );
    if (settings.length === 0) return undefined;
    return () => layout.giveUp(unconfigurable(settings));
  }
  if (!isLoadRule(second) && second.role === 'variable' && !layout.mustStay(second) && !layout.isHoisted(second)) {
    return () => layout.hoist(second);
  }
  if (moveSetup) return moveSetup;
  const { load } = first;
  return load && programs.modeOf(load) === 'use' ? () => layout.loadInPlace(load) : undefined;
}

/** Control flow or a mixin that sets values for a later import can run in a partial, with the variables that it uses. */
function runInPartial(layout: Layout, statement: Statement): Repair | undefined {
  const module = layout.homeOf(statement);
  if (statement.role !== 'other' || module.purpose) return undefined;
  const movables = closureOf(layout, [statement], (home) => home === module);
  const canMove = (one: Statement): boolean =>
    !layout.mustStay(one) && !layout.facts.active.has(one) && one.loads.length === 0;
  if (![...movables].filter(isStatement).every(canMove)) return undefined;
  return () => extract(layout, movables, module, { kind: 'setup' }, () => true);
}

/** `step` used to run and no longer does: its file is not loaded, or runs once where it ran again with other values. */
export function rerun(rehearsal: Rehearsal, step: Step, culprit?: Statement): Repair {
  const { layout } = rehearsal.programs;
  rehearsal.suspects.add(step);
  const dropped = pathTo(step.run).findLast(layout.isDropped);
  if (dropped) return () => layout.restore(dropped);
  if (layout.homeOf(step.statement).purpose) return () => layout.keepInFile(step.statement);

  // Each import on the way that is a repeat has to run again too.
  const statements = [step.statement];
  const isRepeat = (run: Run): boolean => rehearsal.trace.firstRuns.get(run.stylesheet) !== run;
  for (let { from } = step.run; from && isRepeat(from.run) && layout.canWrap(from.load.target); from = from.run.from)
    statements.push(from.load.statement);
  return () => statements.forEach((statement) => layout.defer(statement, culprit ? [culprit] : []));
}
