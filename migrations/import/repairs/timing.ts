// Makes a statement run when it used to: not before another, and as often.
import type { Statement } from '../../../src/analysis/scope/model.js';
import type { Step } from '../../../src/analysis/scope/steps.js';
import { isStatement, type Layout } from '../layout/layout.js';
import { closureOf } from '../layout/needs.js';
import { Unconfigurable } from '../obstacles.js';
import { type Action, type LoadRule, isLoadRule } from '../program/programs.js';
import { type Frame, stackOf, type Trial } from '../trial.js';
import type { Repair } from './repair.js';
import { extract, neededThrough, takeApart } from './split.js';

export interface Moment {
  step: Step;
  frame: Frame;
}

const statementOf = (action: Action): Statement | undefined => (isLoadRule(action) ? action.load?.statement : action);
const standsForImport = ({ reason }: LoadRule): boolean => reason === 'import' || reason === 'kept';

/** `early` ran before `due`, but used to run after it. */
export function delay(trial: Trial, early: Moment, due: Moment): Repair {
  const { layout } = trial.programs;
  trial.suspects.add(early.step).add(due.step);
  const [earlyStack, dueStack] = [stackOf(early.frame), stackOf(due.frame)];
  const fork = earlyStack.findIndex(({ action }, depth) => action !== dueStack[depth]?.action);
  const host = early.frame.action;
  const deferHost: Repair = () => (isLoadRule(host) ? giveUpSettings(host) : layout.defer(host, [due.step.statement]));
  if (fork < 0 || !dueStack[fork]) return () => layout.defer(early.step.statement, [due.step.statement]);

  const [first, second] = [earlyStack[fork]!.action, dueStack[fork].action];
  const [firstStatement, secondStatement] = [statementOf(first), statementOf(second)];
  const added = earlyStack.slice(fork).find(({ action }) => isLoadRule(action) && !standsForImport(action));
  const overtook =
    firstStatement &&
    secondStatement &&
    firstStatement.stylesheet === secondStatement.stylesheet &&
    firstStatement.index >= secondStatement.index;
  if (overtook) return undoOvertaking(trial, first, second) ?? deferHost;
  if (!added) return deferHost;

  const rule = added.action as LoadRule;
  if (rule.reason === 'extend' || rule.reason === 'order') return () => removeOrdering(layout, rule);
  if (rule.reason === 'config') return () => giveUpSettings(rule);
  const culprit = statementOf(earlyStack[earlyStack.indexOf(added) + 1]!.action);
  const needed = neededThrough(trial.programs, rule);
  const culpritStays = culprit !== undefined && !needed.has(culprit) && !rule.target.purpose;
  if (culpritStays && needed.size > 0 && !layout.metaLoaded.has(rule.target))
    return () => takeApart(trial.programs, rule, needed);

  const { module } = early.frame;
  const awaited = due.frame.module;
  const canWait =
    !module.stylesheet.readOnly &&
    !earlyStack.some((frame) => frame.module === awaited) &&
    !layout.facts.active.has(awaited.stylesheet);
  if (canWait && layout.isUntried('order', module.id, awaited.id)) return () => layout.addUse(module, awaited, 'order');
  if (module.stylesheet.readOnly && !layout.metaLoaded.has(rule.target))
    return () => takeApart(trial.programs, rule, needed);
  return deferHost;
}

/** `first` went to the top of its file, past `second`. */
function undoOvertaking({ programs }: Trial, first: Action, second: Action): Repair | undefined {
  const { layout } = programs;
  const moveSetup = isLoadRule(second) ? undefined : runInPartial(layout, second);
  if (!isLoadRule(first)) {
    if (layout.hoisted.has(first)) return () => layout.keepInFile(first);
    if (moveSetup) return moveSetup;
    const settings = layout.members.settings.filter(({ sources }) =>
      [...sources].some(({ statement }) => statement.stylesheet === first.stylesheet),
    );
    if (settings.length === 0) return undefined;
    return () => {
      throw new Unconfigurable(settings.map(({ target }) => target));
    };
  }
  if (!isLoadRule(second) && second.role === 'variable' && !layout.staying.has(second) && !layout.hoisted.has(second)) {
    return () => layout.mark(layout.hoisted, second);
  }
  if (moveSetup) return moveSetup;
  const { load } = first;
  return load && programs.modeOf(load) === 'use' ? () => layout.mark(layout.inPlace, load) : undefined;
}

/** Control flow or a mixin that sets values for a later import can run in a partial, with the variables that it uses. */
function runInPartial(layout: Layout, statement: Statement): Repair | undefined {
  const module = layout.homeOf(statement);
  if (statement.role !== 'other' || module.purpose) return undefined;
  const movables = closureOf(layout, [statement], (home) => home === module);
  const canMove = (one: Statement): boolean =>
    !layout.staying.has(one) && !layout.facts.active.has(one) && one.loads.length === 0;
  if (![...movables].filter(isStatement).every(canMove)) return undefined;
  return () => extract(layout, movables, module, { kind: 'setup' }, () => true);
}

export function removeOrdering(layout: Layout, rule: LoadRule): void {
  const { version } = layout;
  layout.removeUse(rule.from, rule.target);
  if (layout.version > version) return;
  layout.advances.set(rule.from, layout.advances.get(rule.from)?.filter(({ target }) => target !== rule.target) ?? []);
  layout.markTried('unadvance', rule.from.id, rule.target.id);
}

export function giveUpSettings({ settings }: Pick<LoadRule, 'settings'>): never {
  throw new Unconfigurable(settings.map(({ target }) => target));
}

/** `step` used to run and no longer does: its file is not loaded, or runs once where it ran again with other values. */
export function rerun(trial: Trial, step: Step, culprit?: Statement): Repair {
  const { layout } = trial.programs;
  trial.suspects.add(step);
  return () => {
    const isRepeat = (run: Step['run']): boolean => trial.trace.firstRuns.get(run.stylesheet) !== run;
    let { statement, run } = step;
    for (let at: Step['run'] | undefined = run; at?.from; at = at.from.run) {
      if (layout.dropped.delete(at.from.load)) return void layout.version++;
    }
    if (layout.homeOf(statement).purpose) return layout.keepInFile(statement);
    do {
      layout.defer(statement, culprit ? [culprit] : []);
      if (!run.from) return;
      ({
        run,
        load: { statement },
      } = run.from);
    } while (isRepeat(run));
  };
}
