// Every choice made so far: where each statement lives, and how each import runs. Repairs only ever add to it.
import {
  type Extension,
  isImport,
  type Load,
  type Stylesheet,
  type Statement,
} from '../../../src/analysis/scope/model.js';
import { addTo, getOrAdd } from '../../../src/collections.js';
import type { Member, Members } from '../members/members.js';
import { chunkOf } from '../chunks.js';
import type { Facts } from '../facts.js';
import { regularFileOf } from './import-only.js';
import type { Setting } from '../members/settings.js';
import { Entangled, Stuck, Unconfigurable, Unwrappable } from '../obstacles.js';

/** What a member is declared by: a statement, or the slot of a member. */
export type Movable = Statement | Member;
export const isStatement = (movable: Movable): movable is Statement => 'ops' in movable;

export interface Module {
  id: number;
  /** The file that it is, or that a new partial comes out of. */
  stylesheet: Stylesheet;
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
  before: Statement | undefined;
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
  /** Statements that run in that mixin although they write no CSS. */
  readonly deferred = new Set<Statement>();
  /** Statements that must stay where they are. */
  readonly staying = new Set<Statement>();
  /** Variables that move up among the `@use` rules. */
  readonly hoisted = new Set<Statement>();
  readonly inPlace = new Set<Load>();
  readonly dropped = new Set<Load>();
  /** Frozen modules whose members are reached through `meta.load`, since a `@use` would bring their CSS. */
  readonly metaLoaded = new Set<Module>();
  /** `@use` rules that are there for an `@extend`, or to make one module run after another. */
  readonly extraUses = new Map<Module, Map<Module, 'extend' | 'order'>>();
  /** `@extend` rules that are repeated downstream. One that has targets in its own file `stays` there too. */
  readonly relocated = new Map<Extension, { hosts: Set<Module>; order: number; stays: boolean }>();
  readonly advances = new Map<Module, Advance[]>();
  private readonly tried = new Set<string>();
  private readonly byStylesheet = new Map<Stylesheet, Module>();
  private readonly homes = new Map<Movable, Module>();
  private readonly guests = new Map<Module, Set<Movable>>();
  private readonly moves = new Map<Movable, number>();
  private readonly slotted = new Set<Member>();

  constructor(
    readonly facts: Facts,
    readonly members: Members,
  ) {
    for (const stylesheet of facts.analysis.stylesheets) this.byStylesheet.set(stylesheet, this.addModule(stylesheet));
  }

  addModule(stylesheet: Stylesheet, purpose?: Purpose): Module {
    const module = { id: this.modules.length, stylesheet, purpose };
    this.modules.push(module);
    return module;
  }

  moduleOf(stylesheet: Stylesheet): Module {
    return this.byStylesheet.get(stylesheet)!;
  }

  /** The module that takes the place of what `load` loads. */
  targetOf(load: Load): Module {
    return this.moduleOf((isImport(load) && regularFileOf(load.target, this.facts)) || load.target);
  }

  declarationOf(member: Member): Movable {
    const { declaration, type } = member;
    if (!declaration || this.slotted.has(member)) return member;
    return type === 'late' ? declaration.binding : declaration.statement;
  }

  homeOf(movable: Movable): Module {
    return this.homes.get(movable) ?? this.moduleOf((movable as Statement).stylesheet);
  }

  ownerOf(member: Member): Module {
    return this.homeOf(this.declarationOf(member));
  }

  statementsOf(module: Module): Statement[] {
    if (!module.purpose) return module.stylesheet.statements.filter((statement) => !this.homes.has(statement));
    return [...(this.guests.get(module) ?? [])]
      .filter(isStatement)
      .sort((a, b) => this.facts.rankOf(a) - this.facts.rankOf(b));
  }

  slotsOf(module: Module): Member[] {
    return [...(this.guests.get(module) ?? [])]
      .filter((movable): movable is Member => !isStatement(movable))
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
  configureAt(settings: Setting[], load: Load): void {
    for (const setting of settings) setting.load = load;
    this.version++;
  }

  /** Moves statements with their comments, or slots. */
  move(movables: Iterable<Movable>, to: Module): void {
    for (const movable of movables) {
      const company = isStatement(movable) && movable.role !== 'binding' ? (chunkOf(movable)?.statements ?? []) : [];
      if (isStatement(movable) && movable.source !== movable.stylesheet.source)
        throw new Stuck('The text that the build injects cannot move.');
      for (const one of [movable, ...company.filter((statement) => !this.staying.has(statement))])
        this.setHome(one, to);
    }
  }

  private setHome(movable: Movable, to: Module | undefined): void {
    const from = this.homes.get(movable);
    if (from === to) return;
    const moves = (this.moves.get(movable) ?? 0) + 1;
    if (to && moves > MOST_MOVES) throw new Stuck('Its declarations need each other in a way that no split resolves.');
    this.moves.set(movable, moves);
    this.version++;
    if (from) this.guests.get(from)!.delete(movable);
    if (!to) return void this.homes.delete(movable);
    this.homes.set(movable, to);
    addTo(this.guests, to, movable);
  }

  /** Keeps a statement in its own file. What it declared keeps its owner, as a slot. */
  keepInFile(statement: Statement): void {
    this.mark(this.staying, statement);
    if (this.homes.has(statement)) this.leaveSlots(statement);
    this.setHome(statement, undefined);
    this.hoisted.delete(statement);
  }

  private leaveSlots(statement: Statement): void {
    for (const op of statement.ops) {
      const member = op.type === 'write' ? this.members.writtenBy(op.definition) : undefined;
      if (!member || this.declarationOf(member) !== statement) continue;
      const targets = this.members.settings
        .filter(({ target }) => target.statement === statement)
        .map(({ target }) => target);
      if (targets.length > 0) throw new Unconfigurable(targets);
      this.setHome(member, this.homeOf(statement));
      this.slotted.add(member);
    }
  }

  /** The file's rules become a mixin. `culprits` are the statements that called for it. */
  wrap(stylesheet: Stylesheet, culprits: Statement[] = []): void {
    if (stylesheet.readOnly) throw new Entangled([[...stylesheet.statements.slice(0, 1), ...culprits]]);
    if (this.facts.roots.has(stylesheet)) throw new Unwrappable(stylesheet);
    const module = this.moduleOf(stylesheet);
    if (this.wrapped.has(module)) return;
    this.mark(this.wrapped, module);
    for (const statement of stylesheet.statements)
      if (this.homeOf(statement).purpose?.kind === 'rules') this.keepInFile(statement);
  }

  /** Makes a statement run exactly when its file was imported. */
  defer(statement: Statement, culprits: Statement[] = []): void {
    if (this.homes.has(statement)) return this.keepInFile(statement);
    this.wrap(statement.stylesheet, culprits);
    if (statement.role === 'callable' || statement.role === 'inert') return;
    this.leaveSlots(statement);
    this.keepInFile(statement);
    this.mark(this.deferred, statement);
    for (const load of statement.loads) this.mark(this.inPlace, load);
  }
}
