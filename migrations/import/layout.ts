// Every choice made so far: where each statement lives, and how each import runs. Repairs only ever add to it.
import { type Extension, isImport, type Load, type Sheet, type Unit } from '../../src/analysis/scope/model.js';
import { addTo, getOrAdd } from '../../src/collections.js';
import type { Cell, Cells } from './cells.js';
import { chunkOf } from './chunks.js';
import type { Facts } from './facts.js';
import { regularFileOf } from './import-only.js';
import type { Link } from './links.js';
import { Entangled, Stuck, Unconfigurable, Unwrappable } from './obstacles.js';

/** What a member is declared by: a statement, or the slot of a cell. */
export type Anchor = Unit | Cell;
export const isUnit = (anchor: Anchor): anchor is Unit => 'ops' in anchor;

export interface Module {
  id: number;
  /** The file that it is, or that a new partial comes out of. */
  sheet: Sheet;
  /** Why a new partial exists; undefined for a file that is there already. */
  purpose?: Purpose;
}

export interface Purpose {
  /** `needed` and `needing` are the two ways to cut a loop. `rules` and `setup` stood in the way of later imports. */
  kind: 'needed' | 'needing' | 'apart' | 'rules' | 'setup' | 'slots';
  other?: Module;
}

/** Whether a partial is loaded where its statements stood, even if nothing needs its members. */
export const runsInPlace = ({ purpose }: Module): boolean => purpose?.kind === 'rules' || purpose?.kind === 'setup';

/** A load that must come before the others of its file, from `before` on. */
export interface Advance {
  target: Module;
  before: Unit | undefined;
  as: 'use' | 'forward';
}

/** Keeps two repairs from undoing each other for ever. */
const MOST_MOVES = 8;

export class Layout {
  /** Grows with every change. */
  version = 0;
  readonly modules: Module[] = [];
  /** Modules whose rules become a mixin. */
  readonly wrapped = new Set<Module>();
  /** Why, where it is not the file's own statements that call for it. */
  readonly wrappedFor = new Map<Module, 'package' | 'proof'>();
  /** Units that run in that mixin although they write no CSS. */
  readonly deferred = new Set<Unit>();
  /** Units that must stay where they are. */
  readonly pinned = new Set<Unit>();
  /** Variables that move up among the `@use` rules. */
  readonly raised = new Set<Unit>();
  readonly positional = new Set<Load>();
  readonly dropped = new Set<Load>();
  /** Frozen modules whose members are reached through `meta.load`, since a `@use` would bring their CSS. */
  readonly opened = new Set<Module>();
  /** `@use` rules that are there for an `@extend`, or to make one module run after another. */
  readonly extraUses = new Map<Module, Map<Module, 'extend' | 'order'>>();
  /** `@extend` rules that are repeated downstream. One that has targets in its own file `stays` there too. */
  readonly relocated = new Map<Extension, { hosts: Set<Module>; order: number; stays: boolean }>();
  readonly advances = new Map<Module, Advance[]>();
  private readonly tried = new Set<string>();
  private readonly bySheet = new Map<Sheet, Module>();
  private readonly homes = new Map<Anchor, Module>();
  private readonly guests = new Map<Module, Set<Anchor>>();
  private readonly moves = new Map<Anchor, number>();
  private readonly slotted = new Set<Cell>();

  constructor(
    readonly facts: Facts,
    readonly cells: Cells,
  ) {
    for (const sheet of facts.analysis.sheets) this.bySheet.set(sheet, this.addModule(sheet));
  }

  addModule(sheet: Sheet, purpose?: Purpose): Module {
    const module = { id: this.modules.length, sheet, purpose };
    this.modules.push(module);
    return module;
  }

  moduleOf(sheet: Sheet): Module {
    return this.bySheet.get(sheet)!;
  }

  /** The module that takes the place of what `load` loads. */
  targetOf(load: Load): Module {
    return this.moduleOf((isImport(load) && regularFileOf(load.target, this.facts)) || load.target);
  }

  anchorOf(cell: Cell): Anchor {
    const { declaration, type } = cell;
    if (!declaration || this.slotted.has(cell)) return cell;
    return type === 'late' ? declaration.binding : declaration.unit;
  }

  homeOf(anchor: Anchor): Module {
    return this.homes.get(anchor) ?? this.moduleOf((anchor as Unit).sheet);
  }

  ownerOf(cell: Cell): Module {
    return this.homeOf(this.anchorOf(cell));
  }

  unitsOf(module: Module): Unit[] {
    if (!module.purpose) return module.sheet.units.filter((unit) => !this.homes.has(unit));
    return [...(this.guests.get(module) ?? [])]
      .filter(isUnit)
      .sort((a, b) => this.facts.rankOf(a) - this.facts.rankOf(b));
  }

  slotsOf(module: Module): Cell[] {
    return [...(this.guests.get(module) ?? [])]
      .filter((anchor): anchor is Cell => !isUnit(anchor))
      .sort((a, b) => a.id - b.id);
  }

  /** Adds to one of the sets above. */
  mark<T>(set: Set<T>, value: T): void {
    if (!set.has(value)) this.version++;
    set.add(value);
  }

  /** Whether this repair is yet to be tried. */
  isUntried(...what: (string | number)[]): boolean {
    return !this.tried.has(what.join());
  }

  markTried(...what: (string | number)[]): void {
    this.mark(this.tried, what.join());
  }

  addUse(from: Module, to: Module, why: 'extend' | 'order'): void {
    this.markTried(why, from.id, to.id);
    getOrAdd(this.extraUses, from, () => new Map<Module, 'extend' | 'order'>()).set(to, why);
  }

  removeUse(from: Module, to: Module): void {
    if (this.extraUses.get(from)?.delete(to)) this.version++;
  }

  advance(module: Module, advance: Advance): void {
    const others = (this.advances.get(module) ?? []).filter(
      ({ target, as }) => target !== advance.target || as !== advance.as,
    );
    this.advances.set(module, [...others, advance]);
  }

  /** Puts the `with` clause in a file further up. */
  raiseLinks(links: Link[], load: Load): void {
    for (const link of links) link.load = load;
    this.version++;
  }

  /** Moves statements with their comments, or slots. */
  move(anchors: Iterable<Anchor>, to: Module): void {
    for (const anchor of anchors) {
      const company = isUnit(anchor) && anchor.role !== 'binding' ? (chunkOf(anchor)?.units ?? []) : [];
      if (isUnit(anchor) && anchor.source !== anchor.sheet.source)
        throw new Stuck('The text that the build injects cannot move.');
      for (const one of [anchor, ...company.filter((unit) => !this.pinned.has(unit))]) this.place(one, to);
    }
  }

  private place(anchor: Anchor, to: Module | undefined): void {
    const from = this.homes.get(anchor);
    if (from === to) return;
    const moves = (this.moves.get(anchor) ?? 0) + 1;
    if (to && moves > MOST_MOVES) throw new Stuck('Its declarations need each other in a way that no split resolves.');
    this.moves.set(anchor, moves);
    this.version++;
    if (from) this.guests.get(from)!.delete(anchor);
    if (!to) return void this.homes.delete(anchor);
    this.homes.set(anchor, to);
    addTo(this.guests, to, anchor);
  }

  /** Keeps a statement in its own file. What it declared keeps its owner, as a slot. */
  pin(unit: Unit): void {
    this.mark(this.pinned, unit);
    if (this.homes.has(unit)) this.leaveSlots(unit);
    this.place(unit, undefined);
    this.raised.delete(unit);
  }

  private leaveSlots(unit: Unit): void {
    for (const op of unit.ops) {
      const cell = op.type === 'write' ? this.cells.writtenBy(op.definition) : undefined;
      if (!cell || this.anchorOf(cell) !== unit) continue;
      const targets = this.cells.links.filter(({ target }) => target.unit === unit).map(({ target }) => target);
      if (targets.length > 0) throw new Unconfigurable(targets);
      this.place(cell, this.homeOf(unit));
      this.slotted.add(cell);
    }
  }

  /** Rung 8: the file's rules become a mixin. `culprits` are the statements that called for it. */
  wrap(sheet: Sheet, culprits: Unit[] = []): void {
    if (sheet.frozen) throw new Entangled([[...sheet.units.slice(0, 1), ...culprits]]);
    if (this.facts.roots.has(sheet)) throw new Unwrappable(sheet);
    const module = this.moduleOf(sheet);
    if (this.wrapped.has(module)) return;
    this.mark(this.wrapped, module);
    for (const unit of sheet.units) if (this.homeOf(unit).purpose?.kind === 'rules') this.pin(unit);
  }

  /** Makes a statement run exactly when its file was imported. */
  defer(unit: Unit, culprits: Unit[] = []): void {
    if (this.homes.has(unit)) return this.pin(unit);
    this.wrap(unit.sheet, culprits);
    if (unit.role === 'callable' || unit.role === 'inert') return;
    this.leaveSlots(unit);
    this.pin(unit);
    this.mark(this.deferred, unit);
    for (const load of unit.loads) this.mark(this.positional, load);
  }
}
