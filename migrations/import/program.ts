// Turns a layout into what each module will hold, in order. The trial run and the printer both read this.
import { type Extension, isImport, type Load, type Unit } from '../../src/analysis/scope/model.js';
import { append, getOrAdd, groupBy, reachable } from '../../src/collections.js';
import type { Cell } from './cells.js';
import { Exports, type Forward } from './exports.js';
import { HeaderBuilder } from './header.js';
import { type Layout, type Module, runsInPlace } from './layout.js';
import type { Link } from './links.js';
import { boundBy } from './needs.js';

/** A `@use` or `@forward` rule. */
export interface Edge {
  from: Module;
  target: Module;
  /** `kept` is a rule that is there already. */
  reason: 'import' | 'kept' | 'member' | 'config' | 'export' | 'extend' | 'order';
  /** The rule or import that it stands for. */
  load?: Load;
  forward?: Forward;
  links: Link[];
}

export type Action = Edge | Unit;
export const isEdge = (action: Action): action is Edge => 'reason' in action;

export type Mode = 'use' | 'load-css' | 'include' | 'dropped' | 'kept';

export interface Program {
  /** What may stand among `@use` rules. */
  header: Action[];
  body: Unit[];
  /** What runs where the file was imported. */
  mixin: Unit[];
  /** The cells that it names in each other module. */
  needs: Map<Module, Set<Cell>>;
  /** `@extend` rules of other files that it repeats. */
  extensions: Extension[];
}

/** The module through which another reaches a cell, and the prefix that the name has there. */
export type Router = (from: Module, cell: Cell) => { module: Module; prefix: string } | undefined;

export class Programs {
  readonly exports: Exports;
  private readonly programs = new Map<Module, Program>();
  private readonly modes = new Map<Load, Mode>();
  private readonly configurables = new Map<Module, Set<Module>>();
  private readonly upstreams = new Map<Module, Set<Module>>();
  private readonly locals = new Map<Module, Set<Cell>>();
  /** Cells that a `with` clause or a user outside reads. */
  private readonly shared: Set<Cell>;
  private readonly linksByCell = new Map<Cell, Link[]>();
  private readonly linksAt: Map<Load, Link[]>;
  private readonly extensionsIn = new Map<Module, Extension[]>();

  constructor(
    readonly layout: Layout,
    readonly required: ReadonlyMap<Module, Cell[]>,
    readonly passedOn: readonly Module[] = [],
    private readonly router?: Router,
  ) {
    for (const module of layout.modules) this.chooseModes(module);
    this.exports = new Exports(layout, required, (load) => this.modeOf(load) === 'use', passedOn);
    this.shared = new Set([
      ...layout.cells.links.map((link) => layout.cells.sourceOf(link)),
      ...[...required.values()].flat(),
    ]);
    for (const link of layout.cells.links) {
      for (const cell of [layout.cells.sourceOf(link), layout.cells.writtenBy(link.target)!])
        append(this.linksByCell, cell, link);
    }
    this.linksAt = groupBy(layout.cells.links, ({ load }) => load);
    for (const [extension, { hosts }] of [...layout.relocated].sort(([, a], [, b]) => a.order - b.order)) {
      for (const host of hosts) append(this.extensionsIn, host, extension);
    }
  }

  of(module: Module): Program {
    return getOrAdd(this.programs, module, () => this.build(module));
  }

  modeOf(load: Load): Mode {
    return this.modes.get(load)!;
  }

  route(from: Module, cell: Cell): { module: Module; prefix: string } {
    const module = this.layout.ownerOf(cell);
    return (module !== from && this.router?.(from, cell)) || { module, prefix: '' };
  }

  /** The variables that a `meta.load-css` of this import configures. */
  linksOfLoadCss(load: Load): Link[] {
    if (this.modeOf(load) !== 'load-css') return [];
    const offer = this.exports.offerOf(this.layout.targetOf(load));
    return (this.linksAt.get(load) ?? []).filter(({ target }) => offer.has(this.layout.cells.writtenBy(target)!));
  }

  /** How many `with` clauses read or set a cell. */
  linkCountOf(cell: Cell): number {
    return this.linksByCell.get(cell)?.length ?? 0;
  }

  /** The modules whose `!default` variables a user of `module` must be able to set. */
  configurable(module: Module): Set<Module> {
    return getOrAdd(this.configurables, module, () => {
      const isSetting = ({ declaration, definitions }: Cell): boolean =>
        declaration?.guarded ?? definitions.some(({ guarded, form }) => guarded && form === 'top');
      const defaults = this.required.get(module)?.filter(isSetting) ?? [];
      return new Set(defaults.map((cell) => this.layout.ownerOf(cell)));
    });
  }

  /** The variables that only a file's new mixin uses, and that start anew each time: they can be local to it. */
  localsOf(module: Module): Set<Cell> {
    return getOrAdd(this.locals, module, () => {
      const mixin = new Set(this.of(module).mixin);
      const isLocal = (cell: Cell): boolean => {
        const { declaration, definitions, references, type } = cell;
        return (
          type === 'variable' &&
          declaration !== undefined &&
          !this.shared.has(cell) &&
          definitions.every(
            ({ unit, form }) => mixin.has(unit) && form !== 'global' && unit.index >= declaration.unit.index,
          ) &&
          references.every(({ unit, role }) => mixin.has(unit) && role === 'use' && unit.index > declaration.unit.index)
        );
      };
      return new Set(this.layout.slotsOf(module).filter(isLocal));
    });
  }

  /** The module, and all that `@use` and `@forward` rules lead to from it. */
  upstreamOf(module: Module): Set<Module> {
    const uses = (one: Module): Module[] =>
      this.of(one)
        .header.filter(isEdge)
        .map(({ target }) => target);
    return getOrAdd(this.upstreams, module, () => reachable([module], uses));
  }

  /** Every module that must be loadable while this one loads. */
  dependenciesOf(module: Module): Module[] {
    const { header, body, mixin } = this.of(module);
    const late = [...body, ...mixin].flatMap((unit) => unit.loads.filter((load) => this.modeOf(load) !== 'dropped'));
    return [...header.filter(isEdge).map(({ target }) => target), ...late.map((load) => this.layout.targetOf(load))];
  }

  private chooseModes(module: Module): void {
    const { layout } = this;
    const { emitting, writing } = layout.facts;
    const wrapped = layout.wrapped.has(module);
    let afterCss = false;
    for (const unit of layout.unitsOf(module)) {
      for (const load of unit.loads) {
        const late = wrapped || load.nested ? writing.has(load) : emitting.has(load) && afterCss;
        let mode: Mode = late || layout.positional.has(load) ? 'load-css' : 'use';
        if (!isImport(load) || module.sheet.frozen) mode = 'kept';
        else if (layout.wrapped.has(layout.targetOf(load))) mode = 'include';
        else if (layout.dropped.has(load)) mode = 'dropped';
        this.modes.set(load, mode);
      }
      if (emitting.has(unit) && unit.role !== 'comment' && !this.isHoisted(unit)) afterCss = true;
    }
  }

  private isHoisted({ role, loads: [load] }: Unit): boolean {
    return role === 'load' && (!load || !['load-css', 'include'].includes(this.modeOf(load)));
  }

  private build(module: Module): Program {
    const { layout } = this;
    const program: Program = {
      header: [],
      body: [],
      mixin: [],
      needs: new Map(),
      extensions: this.extensionsIn.get(module) ?? [],
    };
    const header = new HeaderBuilder(this, module, program);
    const wrapped = layout.wrapped.has(module);
    const units = module.purpose ? layout.unitsOf(module) : module.sheet.units;
    const lastLoad = units.findLastIndex((unit) => unit.loads.length > 0 || runsInPlace(layout.homeOf(unit)));
    let open = !module.purpose;
    let afterCss = false;

    for (const [index, unit] of units.entries()) {
      const home = layout.homeOf(unit);
      if (home !== module) {
        header.passMovedUnit(home);
        continue;
      }
      const bound = boundBy(unit);
      if (bound && !layout.cells.writtenBy(bound)) continue;
      const hoisted = this.isHoisted(unit);
      const inMixin =
        wrapped && !hoisted && (layout.deferred.has(unit) || layout.facts.active.has(unit) || unit.role === 'load');
      const fits =
        unit.role === 'variable'
          ? open || layout.raised.has(unit)
          : unit.role === 'inert' || (unit.role === 'comment' && !afterCss);

      header.advanceTo(unit);
      for (const load of unit.loads) header.addLoad(load, this.linksAt.get(load) ?? []);
      if (hoisted && unit.loads.length === 0) header.addBuiltIn(unit);
      if (unit.node.kind === 'UseRule' && unit.loads.some((load) => wrapped && layout.positional.has(load)))
        program.mixin.push(unit);
      if (hoisted) continue;
      if (!inMixin && fits && (index < lastLoad || (open && unit.role !== 'variable'))) {
        header.addUnit(unit);
        continue;
      }
      header.needLater(unit);
      (inMixin ? program.mixin : program.body).push(unit);
      if (inMixin) continue;
      if (unit.role !== 'comment' && unit.role !== 'inert') open = false;
      afterCss ||= layout.facts.emitting.has(unit);
    }
    header.finish();
    return program;
  }
}
