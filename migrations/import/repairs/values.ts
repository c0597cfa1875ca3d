// Every statement must read the values that it read before.
import type { Step } from '../../../src/analysis/scope/steps.js';
import { type Action, isLoadRule } from '../program/program.js';
import { type LoadedTooEarly, stackOf, type Rehearsal, type WrongValue } from '../rehearsal.js';
import type { Repair } from './repair.js';
import { takeApart } from './split.js';
import { delay, type Moment, rerun } from './timing.js';
import { unconfigurable } from '../obstacles.js';
import type { Statement } from '../../../src/analysis/scope/model.js';

export function repairValues(rehearsal: Rehearsal): Repair[] {
  const chosen = new Map<string, Repair>();
  for (const wrong of rehearsal.wrongValues) {
    const { reader, expected, found } = wrong;
    const cause = [reader.statement.id, expected?.writer.statement.id, found?.writer.statement.id].join();
    if (!chosen.has(cause)) chosen.set(cause, repairValue(rehearsal, wrong));
  }
  return [...chosen.values()];
}

function repairValue(rehearsal: Rehearsal, { member, reader, frame, expected, found }: WrongValue): Repair {
  const momentOf = (step: Step | undefined): Moment | undefined => {
    const at = step && rehearsal.frames.get(step);
    return at && { step, frame: at };
  };
  const reading = { step: reader, frame };
  const [wanted, got] = [momentOf(expected?.writer), momentOf(found?.writer)];
  const isStranger = (step: Step): boolean => !rehearsal.trace.firstRuns.has(step.statement.stylesheet);
  if (got && (!expected || isStranger(got.step) || got.step.time > reader.time)) return delay(rehearsal, got, reading);
  if (!wanted) return rerun(rehearsal, expected!.writer, reader.statement);
  const clause = rehearsal.configuredBefore(member, wanted.step);
  if (clause) return delay(rehearsal, { step: reader, frame: clause }, wanted);
  if (rehearsal.ranBefore(reader, wanted.step)) return delay(rehearsal, reading, wanted);
  if (!got) return rerun(rehearsal, wanted.step, reader.statement);
  if (got.step.time > wanted.step.time) {
    return rehearsal.ranBefore(got.step, wanted.step)
      ? delay(rehearsal, got, wanted)
      : rerun(rehearsal, got.step, reader.statement);
  }
  return rehearsal.ranBefore(wanted.step, got.step)
    ? delay(rehearsal, wanted, got)
    : rerun(rehearsal, wanted.step, reader.statement);
}

export function repairConfiguration(rehearsal: Rehearsal): Repair[] {
  return rehearsal.tooEarly.map((fault) => loadInTime(rehearsal, fault));
}

/** Puts the rule that configures or forwards a module ahead of whatever loads it first. */
function loadInTime({ programs }: Rehearsal, { module, settings, wanted, loaded }: LoadedTooEarly): Repair {
  const { layout } = programs;
  const importUpTo = (host: typeof module, action: Action): Action | undefined => {
    const { header } = programs.of(host);
    const index = header.indexOf(action);
    return header.slice(0, index < 0 ? undefined : index + 1).findLast((one) => isLoadRule(one) && one.load);
  };
  const statementAt = (action: Action | undefined): Statement | undefined =>
    action && (isLoadRule(action) ? action.load?.statement : action);

  if (!('action' in wanted)) {
    const before = statementAt(importUpTo(wanted, loaded!.action));
    // A rule that was advanced before this module came out of its file has to give way.
    const inTheWay = layout
      .advancesOf(wanted)
      .find(({ target }) => target !== module && isLoadRule(loaded!.action) && loaded!.action.target === target);
    return () => {
      if (inTheWay && module.stylesheet === inTheWay.target.stylesheet) layout.removeUse(wanted, inTheWay.target);
      layout.advance(wanted, { target: module, before, as: 'forward' });
    };
  }

  const needing = loaded && isLoadRule(loaded.action) && loaded.action.reason === 'member' ? loaded.action : undefined;
  if (needing && !isLoadRule(wanted.action)) return () => takeApart(programs, needing);

  const [wantedStack, loadedStack] = [stackOf(wanted), stackOf(loaded)];
  const fork = wantedStack.findIndex(({ action }, depth) => action !== loadedStack[depth]?.action);
  const frame = wantedStack[fork];
  const blocker = loadedStack[fork]?.action;
  if (frame && !isLoadRule(frame.action) && needing && !frame.module.stylesheet.readOnly) {
    // The import that configures the module runs late, and so after the `@use` of this file.
    const load = frame.action.loads.find((one) => layout.targetOf(one) === wantedStack[fork + 1]?.module);
    if (layout.facts.active.has(module.stylesheet) && !layout.isMetaLoaded(module))
      return () => takeApart(programs, needing);
    if (load && settings.some((setting) => setting.load !== load)) return () => layout.configureAt(settings, load);
  }
  const overtaking = blocker && isLoadRule(blocker) && blocker.reason === 'import' ? blocker.load : undefined;
  if (frame && !isLoadRule(frame.action) && overtaking && overtaking.statement.index > frame.action.index)
    return () => layout.loadInPlace(overtaking);
  if (!frame || !blocker || !isLoadRule(frame.action) || frame.module.stylesheet.readOnly)
    return () => layout.giveUp(unconfigurable(settings));
  const { target } = frame.action;
  const before = statementAt(importUpTo(frame.module, blocker));
  if (layout.hasTried('use', frame.module, target, before ?? 0)) return () => layout.giveUp(unconfigurable(settings));
  return () => layout.advance(frame.module, { target, before, as: 'use' });
}
