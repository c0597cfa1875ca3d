// Runs the planned modules of one entry point in the abstract, and notes where they part from its trace.
import type { Extension, Load, Unit } from '../../src/analysis/scope/model.js';
import { type Emission, flatten, nestedIn, type Output } from '../../src/analysis/scope/output.js';
import { isVisit, type Run, type Step, type Trace, type Value } from '../../src/analysis/scope/steps.js';
import type { Cell } from './cells.js';
import type { Layout, Module } from './layout.js';
import type { Link } from './links.js';
import { Stuck } from './obstacles.js';
import { type Action, type Edge, isEdge, type Programs } from './program.js';

/** What each module on the stack was doing, innermost first. */
export interface Place {
  module: Module;
  action: Action;
  outer: Place | undefined;
}

/** Whose CSS an emission is. `meta.load-css` makes a copy that belongs to the loading module. */
export interface Owner {
  module: Module;
  copy?: { of: Owner; id: object };
}

export interface Placed extends Emission {
  place: Place;
  owner: Owner;
}

export interface WrongValue {
  cell: Cell;
  reader: Step;
  place: Place;
  expected: Value | undefined;
  found: Value | undefined;
}

/** A module that was loaded before the rule that should have configured or forwarded it. */
export interface LoadedTooEarly {
  module: Module;
  links: Link[];
  /** Where it should have been loaded, or the module that should have forwarded it. */
  wanted: Place | Module;
  loaded: Place | undefined;
}

const MOST_STEPS = 1_000_000;

export class Trial {
  readonly emissions: Map<number, Placed>;
  readonly wrongValues: WrongValue[] = [];
  readonly tooEarly: LoadedTooEarly[] = [];
  /** `@use` rules that no import stood for, with the CSS that they bring in. */
  readonly pulling = new Map<Edge, Placed[]>();
  /** Imports that bring no CSS now, because their module was loaded before. */
  readonly silenced = new Set<Load>();
  /** Where a `with` clause set each cell, and how many steps had run by then. */
  private readonly configurations = new Map<Cell, { place: Place; after: number }>();
  readonly places = new Map<Step, Place>();
  /** The steps that repairs were sought for. */
  readonly suspects = new Set<Step>();
  readonly relocated: { extension: Extension; owner: Owner }[] = [];
  private readonly layout: Layout;
  private readonly values = new Map<Cell, Value>();
  private readonly loaded = new Map<Module, { output: Output<Placed, Edge>; place: Place | undefined }>();

  private readonly order = new Map<Step, number>();
  private readonly signatures = new Set<number>();
  private steps = 0;

  constructor(
    readonly programs: Programs,
    readonly trace: Trace,
  ) {
    this.layout = programs.layout;
    this.emissions = this.flatten(this.load(this.layout.moduleOf(trace.run.sheet), undefined, new Map()));
  }

  ranBefore(first: Step, second: Step): boolean {
    return this.order.get(first)! < this.order.get(second)!;
  }

  /** The place of the `with` clause that set a cell, if `writer` had not run by then. */
  configuredBefore(cell: Cell, writer: Step): Place | undefined {
    const { place, after = Infinity } = this.configurations.get(cell) ?? {};
    return after < this.order.get(writer)! &&
      writer.writes.every(({ definition }) => this.layout.cells.writtenBy(definition) !== cell)
      ? place
      : undefined;
  }

  /** Whether the statement ran with the values that it had in `step`, wherever its CSS went. */
  ranAlike(step: Step): boolean {
    return this.signatures.has(step.signature);
  }

  /** Whether an import wrote CSS in the original, although its file had been imported before. */
  wroteCssAgain({ unit, target }: Load): boolean {
    const visits = this.trace.firstRuns.get(unit.sheet)?.items[unit.index]!.filter(isVisit) ?? [];
    return visits.some(
      ({ run }) =>
        run.sheet === target && [...flatten(run.output).values()].some(({ step }) => step.output !== 'loose'),
    );
  }

  private flatten(output: Output<Placed, Edge>): Map<number, Placed> {
    const blamed = new Set<Placed>();
    return flatten(output, (edge, added) => {
      if (added === 'loaded before') {
        if (edge.reason === 'import' && edge.load) this.silenced.add(edge.load);
      } else if (edge.reason !== 'import' && edge.reason !== 'kept') {
        const own = added.filter((emission) => !blamed.has(emission));
        for (const emission of own) blamed.add(emission);
        if (own.length > 0) this.pulling.set(edge, [...(this.pulling.get(edge) ?? []), ...own]);
      }
    });
  }

  private load(
    module: Module,
    outer: Place | undefined,
    configured: Map<Cell, Value | undefined>,
  ): Output<Placed, Edge> {
    const known = this.loaded.get(module);
    if (known) return known.output;
    const output: Output<Placed, Edge> = { parts: [] };
    this.loaded.set(module, { output, place: outer });
    for (const [cell, value] of configured) {
      if (this.layout.ownerOf(cell) !== module) continue;
      if (value) this.values.set(cell, value);
      configured.delete(cell);
    }

    const { header, body, extensions } = this.programs.of(module);
    for (const action of [...header, ...body]) {
      const place = { module, action, outer };
      if (isEdge(action)) {
        const used = this.configure(action.target, action.links, place, action.forward && configured);
        output.parts.push({ used, why: action });
      } else {
        const run = this.layout.facts.runOf(action.sheet, this.trace);
        if (run) this.runUnit(action, run, place, output);
      }
    }
    for (const extension of extensions) this.relocated.push({ extension, owner: { module } });
    this.checkForwarded(module, outer);
    return output;
  }

  private configure(
    target: Module,
    links: Link[],
    place: Place,
    passedOn?: Map<Cell, Value | undefined>,
  ): Output<Placed, Edge> {
    const { cells } = this.layout;
    const configured = passedOn ?? new Map<Cell, Value | undefined>();
    for (const link of links) {
      const cell = cells.writtenBy(link.target)!;
      configured.set(cell, this.values.get(cells.sourceOf(link)));
      this.configurations.set(cell, { place, after: this.steps });
    }
    const output = this.load(target, place, configured);
    const unreached = links.filter((link) => configured.delete(cells.writtenBy(link.target)!));
    if (unreached.length > 0) {
      const module = this.layout.ownerOf(cells.writtenBy(unreached[0]!.target)!);
      this.tooEarly.push({ module, links: unreached, wanted: place, loaded: this.loaded.get(module)?.place });
    }
    return output;
  }

  /** `with` reaches a variable only if `@forward` rules alone lead to the first load of its module. */
  private checkForwarded(module: Module, loaded: Place | undefined): void {
    let forwardsOnly = true;
    for (let place = loaded; place; place = place.outer) {
      forwardsOnly &&= isEdge(place.action) && place.action.forward !== undefined;
      if (forwardsOnly || !this.programs.configurable(place.module).has(module)) continue;
      this.tooEarly.push({ module, links: [], wanted: place.module, loaded: place });
    }
  }

  private runUnit(unit: Unit, run: Run, place: Place, output: Output<Placed, Edge>): void {
    for (const item of run.items[unit.index]!) {
      if (!isVisit(item)) {
        this.runStep(item, place);
        if (item.output) output.parts.push({ key: item.signature, step: item, place, owner: { module: place.module } });
        continue;
      }
      const { load } = item;
      const mode = this.programs.modeOf(load);
      const target = this.layout.targetOf(load);
      if (mode === 'include') {
        const inner: Output<Placed, Edge> = { parts: [] };
        for (const cell of this.programs.localsOf(target)) this.values.delete(cell);
        for (const deferred of this.programs.of(target).mixin) this.runUnit(deferred, item.run, place, inner);
        for (const emission of flatten(inner).values()) output.parts.push(nestedIn(load, emission));
      } else if (mode === 'load-css' || mode === 'kept') {
        const id = {};
        for (const emission of this.flatten(
          this.configure(target, this.programs.linksOfLoadCss(load), place),
        ).values()) {
          output.parts.push({
            ...nestedIn(load, emission),
            owner: { module: place.module, copy: { of: emission.owner, id } },
          });
        }
      }
    }
  }

  private runStep(step: Step, place: Place): void {
    if (++this.steps > MOST_STEPS) throw new Stuck('Its files are imported again too many times.');
    const { cells } = this.layout;
    this.places.set(step, place);
    this.order.set(step, this.steps);
    this.signatures.add(step.signature);
    const [only] = step.writes;
    const isDefault = step.unit.role === 'variable' && step.writes.length === 1 && only!.definition.guarded;
    if (isDefault && this.values.get(cells.writtenBy(only!.definition)!)?.nullness === 'never') return;
    // A statement that the original skipped, or never loaded, only has to find its variables declared.
    const anyValueWillDo = (isDefault && !only!.value) || !this.trace.firstRuns.has(step.unit.sheet);

    for (const { reference, definition, value } of step.reads) {
      const cell = reference ? cells.of(reference) : cells.writtenBy(definition!);
      const expected = definition === cell?.fallback ? undefined : value;
      const owner = cell && this.layout.ownerOf(cell);
      if (owner && this.layout.opened.has(owner)) this.load(owner, place, new Map());
      if (!cell || cell.type === 'callable' || (!cell.optional && (!expected || reference?.role === 'exists')))
        continue;
      if (this.layout.opened.has(owner!)) continue;
      const found = this.values.get(cell);
      const bothNull = (expected?.nullness ?? 'null') === 'null' && (found?.nullness ?? 'null') === 'null';
      if (bothNull || found?.number === expected?.number || (anyValueWillDo && (found || cell.optional))) continue;
      this.wrongValues.push({ cell, reader: step, place, expected, found });
    }
    for (const { definition, value, number } of step.writes) {
      const cell = cells.writtenBy(definition);
      if (!cell) continue;
      const nullness = this.values.get(cell)?.nullness ?? 'null';
      if (definition.guarded && (nullness === 'never' || (nullness === 'maybe' && !value))) continue;
      this.values.set(
        cell,
        value ?? { number, nullness: definition.nullness === 'null' ? 'null' : 'never', writer: step },
      );
    }
  }
}

/** The places from the entry point inwards. */
export function stackOf(place: Place | undefined): Place[] {
  const stack: Place[] = [];
  for (; place; place = place.outer) stack.push(place);
  return stack.reverse();
}
