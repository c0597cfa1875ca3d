// Rungs 2, 3 and 7: every statement must read the values that it read before.
import type { Step } from '../../../src/analysis/scope/steps.js';
import { type Action, isEdge } from '../program.js';
import { type LoadedTooEarly, stackOf, type Trial, type WrongValue } from '../trial.js';
import type { Repair } from './repair.js';
import { takeApart } from './split.js';
import { delay, giveUpLinks, type Moment, rerun } from './timing.js';

export function repairValues(trial: Trial): Repair[] {
  const chosen = new Map<string, Repair>();
  for (const wrong of trial.wrongValues) {
    const { reader, expected, found } = wrong;
    const cause = [reader.unit.id, expected?.writer.unit.id, found?.writer.unit.id].join();
    if (!chosen.has(cause)) chosen.set(cause, repairValue(trial, wrong));
  }
  return [...chosen.values()];
}

function repairValue(trial: Trial, { cell, reader, place, expected, found }: WrongValue): Repair {
  const momentOf = (step: Step | undefined): Moment | undefined => {
    const at = step && trial.places.get(step);
    return at && { step, place: at };
  };
  const reading = { step: reader, place };
  const [wanted, got] = [momentOf(expected?.writer), momentOf(found?.writer)];
  const isStranger = (step: Step): boolean => !trial.trace.firstRuns.has(step.unit.sheet);
  if (got && (!expected || isStranger(got.step) || got.step.time > reader.time)) return delay(trial, got, reading);
  if (!wanted) return rerun(trial, expected!.writer, reader.unit);
  const clause = trial.configuredBefore(cell, wanted.step);
  if (clause) return delay(trial, { step: reader, place: clause }, wanted);
  if (trial.ranBefore(reader, wanted.step)) return delay(trial, reading, wanted);
  if (!got) return rerun(trial, wanted.step, reader.unit);
  if (got.step.time > wanted.step.time) {
    return trial.ranBefore(got.step, wanted.step) ? delay(trial, got, wanted) : rerun(trial, got.step, reader.unit);
  }
  return trial.ranBefore(wanted.step, got.step) ? delay(trial, wanted, got) : rerun(trial, wanted.step, reader.unit);
}

export function repairConfiguration(trial: Trial): Repair[] {
  return trial.tooEarly.map((fault) => loadInTime(trial, fault));
}

/** Puts the rule that configures or forwards a module ahead of whatever loads it first. */
function loadInTime({ programs }: Trial, { module, links, wanted, loaded }: LoadedTooEarly): Repair {
  const { layout } = programs;
  const anchorOf = (host: typeof module, action: Action): Action | undefined => {
    const { header } = programs.of(host);
    const index = header.indexOf(action);
    return header.slice(0, index < 0 ? undefined : index + 1).findLast((one) => isEdge(one) && one.load);
  };
  const unitAt = (action: Action | undefined): ReturnType<typeof layout.unitsOf>[number] | undefined =>
    action && (isEdge(action) ? action.load?.unit : action);

  if (!('action' in wanted)) {
    const before = unitAt(anchorOf(wanted, loaded!.action));
    return () => {
      layout.markTried('forward', wanted.id, module.id, before?.id ?? 0);
      layout.advance(wanted, { target: module, before, as: 'forward' });
    };
  }

  const needing = loaded && isEdge(loaded.action) && loaded.action.reason === 'member' ? loaded.action : undefined;
  if (needing && !isEdge(wanted.action)) return () => takeApart(programs, needing);

  const [wantedStack, loadedStack] = [stackOf(wanted), stackOf(loaded)];
  const fork = wantedStack.findIndex(({ action }, depth) => action !== loadedStack[depth]?.action);
  const place = wantedStack[fork];
  const blocker = loadedStack[fork]?.action;
  if (place && !isEdge(place.action) && needing && !place.module.sheet.frozen) {
    // The import that configures the module runs late, and so after the `@use` of this file.
    const load = place.action.loads.find((one) => layout.targetOf(one) === wantedStack[fork + 1]?.module);
    if (layout.facts.active.has(module.sheet) && !layout.opened.has(module)) return () => takeApart(programs, needing);
    if (load && links.some((link) => link.load !== load)) return () => layout.raiseLinks(links, load);
  }
  const overtaking = blocker && isEdge(blocker) && blocker.reason === 'import' ? blocker.load : undefined;
  if (place && !isEdge(place.action) && overtaking && overtaking.unit.index > place.action.index)
    return () => layout.mark(layout.positional, overtaking);
  if (!place || !blocker || !isEdge(place.action) || place.module.sheet.frozen) return () => giveUpLinks({ links });
  const { target } = place.action;
  const before = unitAt(anchorOf(place.module, blocker));
  if (!layout.isUntried('advance', place.module.id, target.id, before?.id ?? 0)) return () => giveUpLinks({ links });
  return () => {
    layout.markTried('advance', place.module.id, target.id, before?.id ?? 0);
    layout.advance(place.module, { target, before, as: 'use' });
  };
}
