// An `@extend` reaches only its own module and those that it uses.
import type { Extension } from '../../../src/analysis/scope/model.js';
import { pathTo, type Step } from '../../../src/analysis/scope/steps.js';
import { type Blocker, blockersUpTo, moveAway } from '../layout/blockers.js';
import type { Module } from '../layout/homes.js';
import type { Layout } from '../layout/layout.js';
import { needsImport } from '../obstacles.js';
import { isLoadRule } from '../program/program.js';
import { type Emitted, stackOf, type Rehearsal } from '../rehearsal.js';
import { Reach, type Target } from './reach.js';
import { canRelocate, commonImporter, copiesPackageCode, hasTargetBeside, withHost } from './relocation.js';
import type { Repair } from './repair.js';

export function repairExtends(rehearsal: Rehearsal, cautious: boolean): Repair[] {
  const extending = [...rehearsal.emissions.values()].filter(({ step }) => step.extensions.length > 0);
  if (extending.length === 0) return [];
  const { layout } = rehearsal.programs;
  const reach = new Reach(rehearsal, cautious);
  const repairs: Repair[] = [];
  const shortfalls: Shortfall[] = [];
  for (const emission of extending) {
    for (const extension of new Set(emission.step.extensions)) {
      const copies = rehearsal.relocated.filter((one) => one.extension === extension).map(({ owner }) => owner);
      const owners = layout.relocations.get(extension)?.stays === false ? copies : [emission.owner, ...copies];
      const targets = reach.targetsOf(extension, emission.step);
      const missed = targets.filter((target) => !owners.some((owner) => reach.reaches(owner, target.owner)));
      if (missed.length === 0) {
        if (copies.length > 0 && reach.pilesUp(extension, emission.step)) {
          const later = reach.insidePseudos(extension).filter(({ step }) => step.time > emission.step.time);
          repairs.push(...later.flatMap((target) => copies.flatMap(({ module }) => loadInto(layout, module, target))));
        }
        continue;
      }
      for (const one of [emission, ...missed.flatMap((target) => target.emission ?? [])])
        rehearsal.suspects.add(one.step);
      const backwards = reach.pilesUp(extension, emission.step);
      shortfalls.push({ emission, extension, missed, targets, backwards, cautious });
    }
  }
  const blockers = shortfalls.flatMap((shortfall) => placeholdersAbove(layout, shortfall) ?? []);
  if (blockers.length > 0) return [() => moveAway(layout, blockers)];
  return [...repairs, ...shortfalls.flatMap((shortfall) => repairExtension(rehearsal, shortfall))];
}

/** Within one module, `@extend`s pile up. For a rule that came after them, that undoes their being written backwards. */
function loadInto(layout: Layout, host: Module, { owner, frame }: Emitted): Repair[] {
  const action = stackOf(frame).find(({ module }) => module === host)?.action;
  const load = owner.module !== host && action && isLoadRule(action) && action.reason === 'import' && action.load;
  return load ? [() => layout.loadInPlace(load)] : [];
}

interface Shortfall {
  emission: Emitted;
  extension: Extension;
  targets: Target[];
  missed: Target[];
  backwards: boolean;
  cautious: boolean;
}

function repairExtension(rehearsal: Rehearsal, shortfall: Shortfall): Repair[] {
  const { emission, extension, missed, targets, backwards, cautious } = shortfall;
  const { layout } = rehearsal.programs;
  const { owner, frame, step } = emission;
  const { module } = owner;
  const loading = new Set(stackOf(frame).map((one) => one.module));
  const isBehind = ({ owner: other, emission: target }: Target): boolean =>
    target !== undefined &&
    !loading.has(other.module) &&
    rehearsal.ranBefore(target.step, step) &&
    !layout.hasTried('extend', module, other.module);
  const hosts = layout.relocations.get(extension)?.hosts;
  const relocatable = canRelocate(layout, extension, step, cautious);
  if (!owner.copy && !hosts && !module.stylesheet.readOnly && !(backwards && relocatable) && missed.every(isBehind)) {
    return missed.map((target) => () => layout.addUse(module, target.owner.module, 'extend'));
  }

  const keepImports: Repair = () =>
    layout.giveUp(
      needsImport([[step.statement, ...missed.flatMap((target) => target.emission?.step.statement ?? [])]]),
    );
  const failsAlone = missed.length === targets.length && !extension.node.optional;
  if (frame.module.stylesheet.readOnly && failsAlone && missed.some((target) => isNamedIn(extension, target)))
    return [keepImports];

  const entry = layout.moduleOf(rehearsal.trace.run.stylesheet);
  if (relocatable && !hosts?.includes(entry)) {
    if (copiesPackageCode(extension)) return [keepImports];
    const traces = layout.facts.tracesOf.get(extension.statement.stylesheet)!;
    const shared = hosts ? undefined : commonImporter(layout, extension, targets, traces);
    const near = commonImporter(layout, extension, targets, [rehearsal.trace]);
    const host = shared ?? (near && !hosts?.includes(near) ? near : entry);
    // Repeated twice on one way down, an `@extend` that piles up would give other selectors.
    const hostsNow = (): Module[] =>
      backwards && !shared
        ? [...new Set(traces.map(({ run }) => layout.moduleOf(run.stylesheet)))]
        : withHost(layout, extension, host);
    const time = backwards ? -step.time - extension.node.start / 1e9 : step.time;
    const stays = extension.statement.stylesheet.readOnly || (!backwards && hasTargetBeside(extension, targets));
    return [() => layout.relocate(extension, { hosts: hostsNow(), order: time, stays })];
  }
  // A package's own `@extend` that cannot be repeated may well be after nothing of the project's; the proof will tell.
  if (frame.module.stylesheet.readOnly)
    return cautious && missed.some((target) => isNamedIn(extension, target)) ? [keepImports] : [];
  return [() => layout.defer('ops' in frame.action ? frame.action : step.statement)];
}

/** Placeholders that a file holds for the files that it imports below them are better off in a partial. */
function placeholdersAbove(layout: Layout, { emission, missed }: Shortfall): Blocker[] | undefined {
  const importers = new Set(pathTo(emission.step.run).map(({ statement }) => statement.stylesheet));
  const isAbove = (step: Step | undefined): step is Step =>
    step !== undefined && step.hidden && step.time < emission.step.time && importers.has(step.statement.stylesheet);
  const steps = missed.map((target) => target.emission?.step);
  if (emission.frame.module.stylesheet.readOnly || !steps.every(isAbove)) return undefined;
  return blockersUpTo(layout, steps.at(-1)!.statement, MOST_MOVED_LINES);
}

const MOST_MOVED_LINES = 200;

const isNamedIn = ({ targets }: Extension, { emission }: Target): boolean =>
  emission?.step.selectors.flat().some((one) => typeof one === 'string' && targets.includes(one)) ?? false;
