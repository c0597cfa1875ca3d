// What one module will hold, in order. The rehearsal and the writer both read this.
import type { Extension, Load, Statement } from '../../../src/analysis/scope/model.js';
import type { Module } from '../layout/homes.js';
import type { Member } from '../members/member.js';
import type { Setting } from '../members/settings.js';
import type { Obstacle } from '../obstacles.js';
import type { Forward } from './exports.js';

/** A `@use` or `@forward` rule. */
export interface LoadRule {
  from: Module;
  target: Module;
  /** `kept` is a rule that is there already. */
  reason: 'import' | 'kept' | 'member' | 'config' | 'export' | 'extend' | 'order';
  /** The rule or import that it stands for. */
  load?: Load;
  forward?: Forward;
  settings: Setting[];
}

export type Action = LoadRule | Statement;
export const isLoadRule = (action: Action): action is LoadRule => 'reason' in action;

export type Mode = 'use' | 'load-css' | 'include' | 'dropped' | 'kept';

export interface Program {
  /** What may stand among `@use` rules. */
  header: Action[];
  body: Statement[];
  /** What runs where the file was imported. */
  mixin: Statement[];
  /** The members that it names in each other module. */
  needs: Map<Module, Set<Member>>;
  /** The modules that it uses `as *`, for a file that stays imported. */
  withoutNamespace: Set<Module>;
  /** `@extend` rules of other files that it repeats. */
  extensions: Extension[];
  /** Why it cannot be written. */
  obstacle?: Obstacle;
}

/** The module through which another reaches a member, and the prefix that the name has there. */
export type Router = (from: Module, member: Member) => { module: Module; prefix: string } | undefined;
