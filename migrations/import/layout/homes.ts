// Which module each statement and member lives in.
import { isImport, type Load, type Statement, type Stylesheet } from '../../../src/analysis/scope/model.js';
import { addTo } from '../../../src/collections.js';
import type { Facts } from '../facts.js';
import type { Member } from '../members/member.js';
import type { Members } from '../members/members.js';
import { regularFileOf } from './import-only.js';

/** A statement, or the slot of a member. */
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

export class Homes {
  private readonly all: Module[] = [];
  private readonly byStylesheet = new Map<Stylesheet, Module>();
  private readonly homes = new Map<Movable, Module>();
  private readonly guests = new Map<Module, Set<Movable>>();
  private readonly slotted = new Set<Member>();

  constructor(
    readonly facts: Facts,
    readonly members: Members,
  ) {
    for (const stylesheet of facts.analysis.stylesheets) this.byStylesheet.set(stylesheet, this.addModule(stylesheet));
  }

  get modules(): readonly Module[] {
    return this.all;
  }

  /** A partial comes to nothing unless something moves into it. */
  addModule(stylesheet: Stylesheet, purpose?: Purpose): Module {
    const module = { id: this.all.length, stylesheet, purpose };
    this.all.push(module);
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

  /** Undefined for a statement that is in its own file. */
  protected movedTo(movable: Movable): Module | undefined {
    return this.homes.get(movable);
  }

  protected setHome(movable: Movable, to: Module | undefined): void {
    const from = this.homes.get(movable);
    if (from) this.guests.get(from)!.delete(movable);
    if (!to) return void this.homes.delete(movable);
    this.homes.set(movable, to);
    addTo(this.guests, to, movable);
  }

  /** From now on a slot in `home` declares the member, and its declaration only assigns it. */
  protected giveSlot(member: Member, home: Module): void {
    this.setHome(member, home);
    this.slotted.add(member);
  }
}
