import type { Load, Sheet, Unit } from '../../src/analysis/scope/model.js';
import { getOrAdd, groupBy } from '../../src/collections.js';
import { useInsertionPoint } from '../../src/print/header.js';
import type { Cell } from './cells.js';
import type { Forward } from './exports.js';
import { type Layout, type Module, runsInPlace } from './layout.js';
import type { Link } from './links.js';
import { cellsNeededBy, referencesAround } from './needs.js';
import { Stuck } from './obstacles.js';
import type { Action, Edge, Program, Programs } from './program.js';

/** Puts each added `@use` as late as the variables among the imports allow, so that it loads nothing early. */
export class HeaderBuilder {
  private readonly layout: Layout;
  private readonly used = new Set<Module>();
  private readonly placed = new Set<Unit>();
  private readonly pending = new Map<Module, Edge['reason']>();
  private readonly forwarded = new Set<Module>();
  private readonly doneLinks = new Set<Link>();
  /** The rule that each follows. */
  private readonly placesOfPartials = new Map<Module, Action | undefined>();
  /** Just after the last rule so far. */
  private insertAt = 0;

  constructor(
    private readonly programs: Programs,
    private readonly module: Module,
    private readonly program: Program,
  ) {
    this.layout = programs.layout;
    this.advanceTo(undefined);
  }

  advanceTo(unit: Unit | undefined): void {
    for (const { target, before, as } of this.layout.advances.get(this.module) ?? []) {
      if (before !== unit) continue;
      const links = this.layout.cells.links.filter(
        (link) => link.load.unit.sheet === this.module.sheet && this.targetOf(link) === target,
      );
      const forward = as === 'forward' ? this.forwardTo(target) : undefined;
      this.addEdge({ target, reason: forward ? 'export' : links.length > 0 ? 'config' : 'order', forward, links });
    }
  }

  private forwardTo(target: Module): Forward | undefined {
    return [...this.programs.exports.forwardsOf(this.module).values()].find((forward) => forward.target === target);
  }

  private targetOf(link: Link): Module {
    const cell = this.layout.cells.writtenBy(link.target)!;
    const owner = this.layout.ownerOf(cell);
    return this.programs.passedOn.includes(owner) ? owner : this.programs.route(this.module, cell).module;
  }

  addLoad(load: Load, links: Link[]): void {
    const mode = this.programs.modeOf(load);
    const target = this.layout.targetOf(load);
    const inLoadCss = new Set(this.programs.linksOfLoadCss(load));
    for (const link of inLoadCss) this.need([this.layout.cells.sourceOf(link)]);
    const byTarget = groupBy(
      links.filter((link) => !inLoadCss.has(link) && !this.doneLinks.has(link)),
      (link) => this.targetOf(link),
    );
    const hasRule =
      mode === 'use' ||
      mode === 'include' ||
      (mode === 'kept' && load.node.kind !== 'IncludeRule' && load.node.kind !== 'SassImport');
    for (const [other, otherLinks] of [...byTarget].sort(([a], [b]) => this.rankOf(a) - this.rankOf(b))) {
      if (other === target && hasRule) continue;
      const forward = this.programs.required.has(this.module) ? this.forwardTo(other) : undefined;
      this.addEdge({ target: other, reason: 'config', forward, links: otherLinks });
    }
    if (!hasRule) return;
    if (mode === 'kept') this.addNeedsOf(load.unit);
    const forward =
      load.node.kind === 'ForwardRule' ? { target, hide: [] } : this.programs.exports.forwardsOf(this.module).get(load);
    this.addEdge({
      target,
      reason: mode === 'kept' ? 'kept' : 'import',
      load,
      forward,
      links: byTarget.get(target) ?? [],
    });
  }

  /** A partial that came out of this file is loaded where its statements stood. */
  passMovedUnit(home: Module): void {
    if (runsInPlace(home) && !this.used.has(home)) this.addEdge({ target: home, reason: 'import', links: [] });
    else if (!this.placesOfPartials.has(home)) this.placesOfPartials.set(home, this.program.header[this.insertAt - 1]);
  }

  private addEdge(edge: Omit<Edge, 'from'>): void {
    for (const link of edge.links) {
      this.doneLinks.add(link);
      const source = this.layout.cells.sourceOf(link);
      for (const { unit } of link.sources) this.raise(unit);
      this.insertNeeds(this.need([source]));
    }
    if (edge.forward && edge.reason !== 'kept' && this.forwarded.has(edge.target)) edge.forward = undefined;
    (edge.forward ? this.forwarded : this.used).add(edge.target);
    this.insertAt = this.program.header.push({ ...edge, from: this.module });
  }

  /** Brings a variable that a `with` clause reads into the header, with the variables that it reads in turn. */
  private raise(unit: Unit): void {
    const { layout } = this;
    if (
      unit.role !== 'variable' ||
      layout.homeOf(unit) !== this.module ||
      this.placed.has(unit) ||
      layout.deferred.has(unit)
    )
      return;
    this.placed.add(unit);
    for (const { seen } of unit.references)
      for (const definition of seen) if (definition.unit.index < unit.index) this.raise(definition.unit);
    this.placed.delete(unit);
    this.addUnit(unit);
  }

  addBuiltIn(unit: Unit): void {
    this.insertAt = this.program.header.push(unit);
  }

  addUnit(unit: Unit): void {
    if (this.placed.has(unit)) return;
    this.placed.add(unit);
    this.addNeedsOf(unit);
    this.program.header.push(unit);
  }

  private addNeedsOf(unit: Unit): void {
    this.insertNeeds(this.needsOf(unit));
  }

  needLater(unit: Unit): void {
    this.needsOf(unit);
  }

  private needsOf(unit: Unit): Module[] {
    if (unit.sheet.frozen) return [];
    if (unit.source !== unit.sheet.source) {
      const isForeign = (cell: Cell): boolean =>
        this.layout.ownerOf(cell) !== this.module && !this.layout.facts.roots.has(this.layout.ownerOf(cell).sheet);
      if (cellsNeededBy(this.layout, unit).some(isForeign))
        throw new Stuck(`${unit.source.path} stays imported, and so cannot use members of modules.`);
      return [];
    }
    const borrowed = [...unit.uses].flatMap(({ load }) =>
      load && this.layout.homeOf(load.unit) !== this.module ? [this.layout.targetOf(load)] : [],
    );
    for (const target of borrowed) this.pending.set(target, 'member');
    return [...borrowed, ...this.need(cellsNeededBy(this.layout, unit))];
  }

  private need(cells: Cell[]): Module[] {
    const modules = new Set<Module>();
    for (const cell of cells) {
      const { module } = this.programs.route(this.module, cell);
      if (module === this.module || this.layout.opened.has(module)) continue;
      getOrAdd(this.program.needs, module, () => new Set<Cell>()).add(cell);
      this.pending.set(module, 'member');
      modules.add(module);
    }
    return [...modules];
  }

  private rankOf(module: Module): number {
    return this.layout.facts.rankOf(module.sheet) - (module.purpose && module.purpose.kind !== 'needing' ? 0.5 : 0);
  }

  private insertNeeds(targets: Module[]): void {
    if (targets.length === 0) return;
    const { header } = this.program;
    for (const target of [...new Set(targets)].sort((a, b) => this.rankOf(a) - this.rankOf(b))) {
      if (this.used.has(target)) continue;
      this.used.add(target);
      header.splice(this.insertAt++, 0, { from: this.module, target, reason: this.pending.get(target)!, links: [] });
    }
  }

  /** The `@forward` of a partial stands with its `@use`, or else below the other rules. */
  private passOn(target: Module): void {
    const { header } = this.program;
    const forward = this.forwardTo(target);
    if (!forward || this.forwarded.has(target)) return;
    const use = header.findIndex((action) => !('ops' in action) && action.target === target);
    const at = use >= 0 ? use : header.findLastIndex(isLoadRule) + 1;
    header.splice(at, 0, { from: this.module, target, reason: 'export', forward, links: [] });
  }

  finish(): void {
    const { layout, module, program } = this;
    const passedOn = this.programs.passedOn.filter(({ sheet }) => !module.purpose && sheet === module.sheet);
    program.body = program.body.filter((unit) => !this.placed.has(unit));
    for (const [by, forward] of this.programs.exports.forwardsOf(module)) {
      if (by === forward.target && !this.forwarded.has(by) && !passedOn.includes(by))
        this.addEdge({ target: by, reason: 'export', forward, links: [] });
    }
    for (const extension of program.extensions)
      this.need(referencesAround(extension).flatMap((one) => layout.cells.of(one) ?? []));
    for (const [target, reason] of layout.extraUses.get(module) ?? [])
      if (!this.pending.has(target)) this.pending.set(target, reason);
    const last = program.header[this.insertAt - 1];
    const insertAfter = (action: Action | undefined, targets: Module[]): void => {
      this.insertAt = program.header.indexOf(action!) + 1;
      this.insertNeeds(targets);
    };
    const afterBuiltIns = program.header.findLast((action) => 'ops' in action && action.role === 'load');
    insertAfter(
      afterBuiltIns,
      [...this.pending].flatMap(([target, reason]) => (reason === 'order' ? [target] : [])),
    );
    for (const [home, action] of this.placesOfPartials) {
      if (this.pending.has(home) && action !== last && home.purpose!.kind !== 'needing')
        insertAfter(action ?? afterBuiltIns, [home]);
    }
    insertAfter(program.header.findLast(isLoadRule), [...this.pending.keys()]);
    for (const partial of passedOn) this.passOn(partial);
    if (!module.purpose) program.header = belowFileHeader(program.header, module.sheet);
  }
}

const isLoadRule = (action: Action): boolean => !('ops' in action) || action.role === 'load';

/** `@charset` and the licence stay at the top. */
function belowFileHeader(actions: Action[], { source }: Sheet): Action[] {
  const end = useInsertionPoint(source.tree);
  const opensFile = (action: Action): boolean => 'ops' in action && action.source === source && action.node.end <= end;
  return [...actions.filter(opensFile), ...actions.filter((action) => !opensFile(action))];
}
