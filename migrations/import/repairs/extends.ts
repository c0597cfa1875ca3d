// Rung 6: an `@extend` reaches only its own module and those that it uses.
import type { Extension, Reference, Sheet, Unit } from '../../../src/analysis/scope/model.js';
import { insidePseudo, isVague, overlap, type Pattern } from '../../../src/analysis/scope/patterns.js';
import { pathTo, type Step } from '../../../src/analysis/scope/steps.js';
import { append, getOrAdd, reachable } from '../../../src/collections.js';
import { contains } from '../../../src/print/edits.js';
import type { Node } from '../../../src/syntax/nodes.js';
import { walk } from '../../../src/syntax/walk.js';
import type { Layout, Module } from '../layout.js';
import { headsAround, referencesAround } from '../needs.js';
import { Entangled } from '../obstacles.js';
import { isEdge } from '../program.js';
import { type Owner, type Placed, stackOf, type Trial } from '../trial.js';
import type { Repair } from './repair.js';

/** A rule that an `@extend` may be after. Without a place, it is a relocated `@extend`. */
interface Target {
  owner: Owner;
  emission?: Placed;
}

/** `cautious` counts a wholly interpolated selector as a match for anything. */
export function repairExtends(trial: Trial, cautious: boolean): Repair[] {
  const extending = [...trial.emissions.values()].filter(({ step }) => step.extensions.length > 0);
  if (extending.length === 0) return [];
  const { layout } = trial.programs;
  const reach = new Reach(trial, cautious);
  const repairs: Repair[] = [];
  for (const emission of extending) {
    for (const extension of new Set(emission.step.extensions)) {
      const copies = trial.relocated.filter((one) => one.extension === extension).map(({ owner }) => owner);
      const owners = layout.relocated.get(extension)?.stays === false ? copies : [emission.owner, ...copies];
      const targets = reach.targetsOf(extension, emission.step);
      const missed = targets.filter((target) => !owners.some((owner) => reach.reaches(owner, target.owner)));
      if (missed.length === 0) continue;
      for (const one of [emission, ...missed.flatMap((target) => target.emission ?? [])]) trial.suspects.add(one.step);
      const backwards = reach.piledUpInPseudo(extension, emission.step);
      repairs.push(...repairExtension(trial, { emission, extension, missed, targets, backwards, cautious }));
    }
  }
  return repairs;
}

class Reach {
  private readonly exact = new Map<string, Target[]>();
  private readonly partial: { pattern: Pattern; target: Target }[] = [];
  private readonly upstream = new Map<Module, Set<Module>>();

  constructor(
    private readonly trial: Trial,
    private readonly cautious: boolean,
  ) {
    const add = (patterns: Iterable<Pattern>, target: Target): void => {
      for (const pattern of patterns) {
        if (typeof pattern === 'string') append(this.exact, pattern, target);
        else if (cautious || !isVague(pattern)) this.partial.push({ pattern, target });
      }
    };
    for (const emission of trial.emissions.values())
      add(new Set(emission.step.selectors.flat()), { owner: emission.owner, emission });
    for (const { extension, owner } of trial.relocated) add(extension.extenders, { owner });
  }

  targetsOf(extension: Extension, step: Step): Target[] {
    const found = new Set<Target>();
    for (const wanted of this.patternsOf(extension)) {
      const names =
        typeof wanted === 'string' ? [wanted] : [...this.exact.keys()].filter((name) => overlap(name, wanted));
      for (const name of names) for (const target of this.exact.get(name) ?? []) found.add(target);
      for (const { pattern, target } of this.partial) if (overlap(pattern, wanted)) found.add(target);
    }
    // What was in a module already reached no further then.
    const { root } = step.run;
    return [...found].filter(({ emission }) => !root.from || emission?.step.run.root === root);
  }

  /**
   * Several `@extend`s of something inside an earlier `:not()` each go in ahead of the one before, whereas across
   * modules they go in all at once. Repeating them backwards gives the very same selector.
   */
  piledUpInPseudo({ targets }: Extension, step: Step): boolean {
    return targets.some((target) => {
      const inside = insidePseudo(target);
      const isEarlier =
        typeof inside === 'string' &&
        this.exact.get(inside)?.some(({ emission }) => emission && emission.step.time < step.time);
      return (
        isEarlier &&
        [...this.trial.emissions.values()]
          .flatMap((one) => one.step.extensions)
          .filter((other) => other.targets.includes(target)).length > 1
      );
    });
  }

  private patternsOf({ targets, node, unit }: Extension): Pattern[] {
    const [part] = node.selector.parts;
    if (!part || !targets.some(isVague) || this.cautious) return targets;
    const strings = this.trial.programs.layout.facts.analysis.strings().patternsOf(part.value, unit.source);
    const sigil = unit.source.text.slice(node.selector.start, part.start);
    return strings.flatMap((one) =>
      typeof one === 'string' ? sigil + one : isVague(one) ? [] : { ...one, prefix: sigil + one.prefix },
    );
  }

  reaches(from: Owner, to: Owner): boolean {
    if (from.copy) return from.copy.id === to.copy?.id && this.reaches(from.copy.of, to.copy.of);
    const { programs } = this.trial;
    const uses = (module: Module): Module[] =>
      programs
        .of(module)
        .header.filter(isEdge)
        .map(({ target }) => target);
    return getOrAdd(this.upstream, from.module, () => reachable([from.module], uses)).has(to.module);
  }
}

interface Shortfall {
  emission: Placed;
  extension: Extension;
  targets: Target[];
  missed: Target[];
  backwards: boolean;
  cautious: boolean;
}

function repairExtension(trial: Trial, shortfall: Shortfall): Repair[] {
  const { emission, extension, missed, targets, backwards, cautious } = shortfall;
  const { layout } = trial.programs;
  const { owner, place, step } = emission;
  const { module } = owner;
  const loading = new Set(stackOf(place).map((one) => one.module));
  const isBehind = ({ owner: other, emission: target }: Target): boolean =>
    target !== undefined &&
    !loading.has(other.module) &&
    trial.ranBefore(target.step, step) &&
    layout.isUntried('extend', module.id, other.module.id);
  const hosts = layout.relocated.get(extension)?.hosts;
  const relocatable = canRelocate(layout, extension, step, cautious);
  if (!owner.copy && !hosts && !module.sheet.frozen && !(backwards && relocatable) && missed.every(isBehind)) {
    return missed.map((target) => () => layout.addUse(module, target.owner.module, 'extend'));
  }

  const entangle = (): never => {
    throw new Entangled([[step.unit, ...missed.flatMap((target) => target.emission?.step.unit ?? [])]]);
  };
  const failsAlone = missed.length === targets.length && !extension.node.optional;
  if (place.module.sheet.frozen && failsAlone && missed.some((target) => isNamedIn(extension, target)))
    return [entangle];

  const entry = layout.moduleOf(trial.trace.run.sheet);
  if (relocatable && !hosts?.has(entry)) {
    const host = hosts ? undefined : commonImporter(layout, extension, targets);
    const entries = layout.facts.tracesOf.get(extension.unit.sheet)!.map(({ run }) => layout.moduleOf(run.sheet));
    return [
      () => {
        layout.markTried('relocate', extension.unit.id, extension.node.start, host?.id ?? -1);
        const time = backwards ? -step.time - extension.node.start / 1e9 : step.time;
        const stays = extension.unit.sheet.frozen || (!backwards && hasTargetBeside(extension, targets));
        layout.relocated.set(extension, { hosts: new Set(host ? [host] : entries), order: time, stays });
      },
    ];
  }
  // A package's own `@extend` that cannot be repeated may well be after nothing of the project's; the proof will tell.
  if (place.module.sheet.frozen)
    return cautious && missed.some((target) => isNamedIn(extension, target)) ? [entangle] : [];
  return [() => layout.defer('ops' in place.action ? place.action : step.unit)];
}

const isNamedIn = ({ targets }: Extension, { emission }: Target): boolean =>
  emission?.step.selectors.flat().some((one) => typeof one === 'string' && targets.includes(one)) ?? false;

/** Whether its own file surely holds each selector that an `@extend` names, so that it cannot fail there. */
function hasTargetBeside({ unit, targets: wanted }: Extension, targets: Target[]): boolean {
  const beside = targets.flatMap(({ emission }) =>
    emission && (emission.step.unit === unit || (emission.step.unit.sheet === unit.sheet && emission.step.certain))
      ? emission.step.selectors.flat()
      : [],
  );
  return wanted.every((one) => typeof one === 'string' && beside.includes(one));
}

/** A mixin that notes each of its calls in a global, and passes its content on as it is or not at all. */
function isOnceGuard({ cells }: Layout, { references }: Unit, include: Node): boolean {
  const reference = references.find(({ node }) => node === include);
  const cell = reference && cells.of(reference);
  if (cell?.type !== 'callable') return false;
  const { node, unit } = cell.definitions[0]!;
  let transparent = true;
  walk(node, (one, ancestors) => {
    if (one.kind === 'ContentRule')
      transparent &&= !one.arguments && ancestors.every((outer) => outer === node || CONDITIONAL.includes(outer.kind));
  });
  return transparent && unit.definitions.some(({ form }) => form === 'global');
}

const CONDITIONAL = ['Block', 'IfRule', 'IfClause'];
const REPEATABLE = [...CONDITIONAL, 'StyleRule', 'EachRule', 'ForRule'];

/** Whether the selectors and conditions around an `@extend` say the same when repeated in another file. */
function canRelocate(layout: Layout, extension: Extension, step: Step, cautious: boolean): boolean {
  const { ancestors, unit } = extension;
  const isRepeatable = (node: Node): boolean =>
    REPEATABLE.includes(node.kind) || (!cautious && node.kind === 'IncludeRule' && isOnceGuard(layout, unit, node));
  if (unit !== step.unit || !ancestors.every(isRepeatable)) return false;
  if (
    pathTo(step.run).some((load) => load.nested) ||
    layout.facts.tracesOf.get(unit.sheet)!.some(({ run }) => run.sheet.frozen)
  )
    return false;

  // Only a loop's variable, or a global that never changes, has the same value there.
  const isSteady = (reference: Reference): boolean => layout.cells.of(reference)?.definitions.length === 1;
  const globals = new Set<Node | undefined>(
    referencesAround(extension)
      .filter(isSteady)
      .map((reference) => reference.node),
  );
  const loopNames = ancestors
    .flatMap((one) => (one.kind === 'EachRule' ? one.variables : one.kind === 'ForRule' ? [one.variable] : []))
    .map(({ key }) => key);
  const heads = headsAround(extension);
  let selfContained = true;
  walk(unit.node, (one) => {
    if (one.kind !== 'Variable' || one.namespace || !heads.some((head) => contains(head, one))) return;
    selfContained &&= globals.has(one) || loopNames.includes(one.name.key);
  });
  return selfContained;
}

/** The innermost file that loads the `@extend` and all its targets, if it loads the `@extend` for every entry point. */
function commonImporter(layout: Layout, { unit }: Extension, targets: Target[]): Module | undefined {
  const sheetsTo = (run: Step['run']): Sheet[] => [...pathTo(run).map((load) => load.unit.sheet), run.sheet];
  const paths = [
    ...layout.facts.tracesOf.get(unit.sheet)!.map((trace) => sheetsTo(trace.firstRuns.get(unit.sheet)!)),
    ...targets.map(({ emission, owner }) => (emission ? sheetsTo(emission.step.run) : [owner.module.sheet])),
  ];
  const sheet = paths[0]!.findLast(
    (one) =>
      one !== unit.sheet &&
      !one.frozen &&
      !layout.wrapped.has(layout.moduleOf(one)) &&
      paths.every((path) => path.includes(one)),
  );
  return sheet && layout.moduleOf(sheet);
}
