// Every choice made so far, and the moves that repairs may make.
import type { Extension, Load, Statement, Stylesheet } from '../../../src/analysis/scope/model.js';
import { getOrAdd } from '../../../src/collections.js';
import { chunkOf } from '../chunks.js';
import type { Setting } from '../members/settings.js';
import { needsImport, type Obstacle, stuck, unconfigurable } from '../obstacles.js';
import { Homes, isStatement, type Module, type Movable } from './homes.js';

/** A rule that must come before the others of its file, from `before` on. */
export interface Advance {
  target: Module;
  before: Statement | undefined;
  as: 'use' | 'forward';
}

/** Where an `@extend` is repeated. One that has targets in its own file `stays` there too. */
export interface Relocation {
  hosts: readonly Module[];
  order: number;
  stays: boolean;
}

/** Why a file becomes a mixin: for its own statements, to keep a package's CSS single, or since all else failed. */
export type WrapReason = 'statements' | 'package' | 'proof';

/** Why a `@use` is added that no member calls for. */
export type UseReason = 'extend' | 'order';

const MOST_HOMES = 8;

/**
 * A move counts only the first time that it is made on the same statements, imports and modules, and no statement gets
 * more than `MOST_HOMES` new homes. So `movesMade` cannot grow for ever. A move that cannot be made changes nothing
 * and leaves an obstacle.
 */
export class Layout extends Homes {
  private readonly made = new Set<string>();
  private obstacles: Obstacle[] = [];
  private readonly homeCounts = new Map<Movable, number>();
  private readonly staying = new Set<Statement>();
  private readonly hoisted = new Set<Statement>();
  private readonly wrapped = new Map<Module, WrapReason>();
  private readonly deferred = new Set<Statement>();
  private readonly inPlace = new Set<Load>();
  private readonly dropped = new Set<Load>();
  private readonly metaLoaded = new Set<Module>();
  private readonly addedUses = new Map<Module, Map<Module, UseReason>>();
  private readonly advances = new Map<Module, Advance[]>();
  private readonly relocated = new Map<Extension, Relocation>();

  // Moves of statements

  /** Moves statements with their comments, or slots. */
  move(movables: Iterable<Movable>, to: Module): void {
    const moving = [...movables];
    if (moving.some((one) => isStatement(one) && one.source !== one.stylesheet.source))
      return this.giveUp(stuck('The text that the build injects cannot move.'));
    if (moving.some((one) => this.movedTo(one) !== to && this.homeCounts.get(one)! >= MOST_HOMES))
      return this.giveUp(stuck('Its declarations need each other in a way that no split resolves.'));
    for (const movable of moving) {
      const company = isStatement(movable) && movable.role !== 'binding' ? (chunkOf(movable)?.statements ?? []) : [];
      for (const one of [movable, ...company.filter((statement) => !this.staying.has(statement))]) {
        if (this.movedTo(one) === to) continue;
        const count = (this.homeCounts.get(one) ?? 0) + 1;
        this.homeCounts.set(one, count);
        this.note('move', one, Math.min(count, MOST_HOMES));
        this.setHome(one, to);
      }
    }
  }

  /** Keeps a statement in its own file, or takes it back there. What it declared keeps its owner, as a slot. */
  keepInFile(statement: Statement): void {
    if (this.movedTo(statement) && !this.leaveSlots(statement)) return;
    this.note('keep', statement, this.homeCounts.get(statement) ?? 0);
    this.staying.add(statement);
    this.hoisted.delete(statement);
    this.setHome(statement, undefined);
  }

  /** Moves a variable up among the `@use` rules. */
  hoist(statement: Statement): void {
    this.note('hoist', statement);
    this.hoisted.add(statement);
  }

  /** Turns the file's rules into a mixin. `culprits` are the statements that called for it. */
  wrap(stylesheet: Stylesheet, reason: WrapReason = 'statements', culprits: Statement[] = []): void {
    if (stylesheet.readOnly) return this.giveUp(needsImport([[...stylesheet.statements.slice(0, 1), ...culprits]]));
    if (!this.canWrap(stylesheet)) return this.giveUp({ obstacle: 'unwrappable', stylesheet });
    const module = this.moduleOf(stylesheet);
    if (this.wrapped.has(module)) return;
    this.note('wrap', module);
    this.wrapped.set(module, reason);
    for (const [extension, relocation] of this.relocated) this.setRelocation(extension, relocation);
    for (const statement of stylesheet.statements)
      if (this.homeOf(statement).purpose?.kind === 'rules') this.keepInFile(statement);
  }

  /** Makes a statement run exactly when its file was imported: in its file again, or else in its file's mixin. */
  defer(statement: Statement, culprits: Statement[] = []): void {
    if (this.movedTo(statement)) return this.keepInFile(statement);
    this.wrap(statement.stylesheet, 'statements', culprits);
    if (!this.canWrap(statement.stylesheet) || statement.role === 'callable' || statement.role === 'inert') return;
    if (!this.leaveSlots(statement)) return;
    this.keepInFile(statement);
    this.note('defer', statement);
    this.deferred.add(statement);
    for (const load of statement.loads) this.loadInPlace(load);
  }

  /** Repeats an `@extend` in modules that reach its targets. */
  relocate(extension: Extension, relocation: Relocation): void {
    this.note('relocate', extension.statement, extension.node.start, ...relocation.hosts);
    this.setRelocation(extension, relocation);
  }

  // Moves of loads

  /** Runs an import where it stands, with `meta.load-css`. */
  loadInPlace(load: Load): void {
    this.note('in place', load);
    this.inPlace.add(load);
  }

  /** Leaves an import out. */
  drop(load: Load): void {
    this.note('drop', load);
    this.dropped.add(load);
  }

  restore(load: Load): void {
    this.note('restore', load);
    this.dropped.delete(load);
  }

  /** Reaches the members of a read-only module through `meta.load`, since a `@use` would bring its CSS. */
  useMetaLoad(module: Module): void {
    this.note('meta.load', module);
    this.metaLoaded.add(module);
  }

  addUse(from: Module, to: Module, reason: UseReason): void {
    this.note(reason, from, to);
    getOrAdd(this.addedUses, from, () => new Map<Module, UseReason>()).set(to, reason);
  }

  advance(module: Module, advance: Advance): void {
    const { target, before, as } = advance;
    this.note(as, module, target, before ?? 0);
    const others = this.advancesOf(module).filter((other) => other.target !== target || other.as !== as);
    this.advances.set(module, [...others, advance]);
  }

  /** Takes back `addUse`, or else `advance`. */
  removeUse(from: Module, to: Module): void {
    const reason = this.addedUses.get(from)?.get(to);
    this.note('remove', from, to, reason ?? 'advance');
    if (reason) return void this.addedUses.get(from)!.delete(to);
    const others = this.advancesOf(from).filter(({ target }) => target !== to);
    this.advances.set(from, others);
  }

  /** Puts a `with` clause at an import further up. */
  configureAt(settings: Setting[], load: Load): void {
    for (const setting of settings) {
      this.note('configure', setting.target, setting.load, load);
      setting.load = load;
    }
  }

  /** The move for a fault that no other move mends. */
  giveUp(obstacle: Obstacle): void {
    this.obstacles.push(obstacle);
  }

  // What the moves have led to

  get movesMade(): number {
    return this.made.size;
  }

  /** Those met since the last call. */
  takeObstacles(): Obstacle[] {
    const { obstacles } = this;
    this.obstacles = [];
    return obstacles;
  }

  /** Whether a move that can be taken back was ever made. A repair then tries something else. */
  hasTried(...move: ['drop', Load] | [UseReason, Module, Module] | ['use', Module, Module, Statement | 0]): boolean {
    return this.made.has(keyOfMove(move));
  }

  canWrap(stylesheet: Stylesheet): boolean {
    return !stylesheet.readOnly && !this.facts.roots.has(stylesheet) && !this.facts.chosen.has(stylesheet);
  }

  mustStay = (statement: Statement): boolean => this.staying.has(statement);
  isHoisted = (statement: Statement): boolean => this.hoisted.has(statement);
  isDeferred = (statement: Statement): boolean => this.deferred.has(statement);
  isWrapped = (module: Module): boolean => this.wrapped.has(module);
  whyWrapped = (module: Module): WrapReason | undefined => this.wrapped.get(module);
  isInPlace = (load: Load): boolean => this.inPlace.has(load);
  isDropped = (load: Load): boolean => this.dropped.has(load);
  isMetaLoaded = (module: Module): boolean => this.metaLoaded.has(module);
  addedUsesOf = (module: Module): ReadonlyMap<Module, UseReason> => this.addedUses.get(module) ?? new Map();
  advancesOf = (module: Module): readonly Advance[] => this.advances.get(module) ?? [];

  get relocations(): ReadonlyMap<Extension, Relocation> {
    return this.relocated;
  }

  private note(...move: MovePart[]): void {
    this.made.add(keyOfMove(move));
  }

  /** A wrapped file is no host: its rules land where its mixin is included, out of the reach of its own top level. */
  private setRelocation(extension: Extension, relocation: Relocation): void {
    const hosts = relocation.hosts.filter((host) => !this.isWrapped(host));
    if (hosts.length > 0) this.relocated.set(extension, { ...relocation, hosts });
    else this.relocated.delete(extension);
  }

  /** False where a `with` clause needs the statement to remain the declaration. */
  private leaveSlots(statement: Statement): boolean {
    for (const op of statement.ops) {
      const member = op.type === 'write' ? this.members.writtenBy(op.definition) : undefined;
      if (!member || this.declarationOf(member) !== statement) continue;
      const settings = this.members.settings.filter(({ target }) => target.statement === statement);
      if (settings.length > 0) {
        this.giveUp(unconfigurable(settings));
        return false;
      }
      this.giveSlot(member, this.homeOf(statement));
    }
    return true;
  }
}

type MovePart = string | number | { id: number };

const keyOfMove = (parts: MovePart[]): string =>
  parts.map((part) => (typeof part === 'object' ? part.id : part)).join();
