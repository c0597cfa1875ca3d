// What a migration of values is made of: visitors that report sites, and forms that rewrite them.
import type { BuiltIn } from '../../analysis/function-scope.js';
import type { Effect } from '../../results.js';
import type { Call, Node } from '../../syntax/nodes.js';
import type { Migration } from '../migration.js';
import type { Context } from './context.js';
import type { Writer } from './writer.js';

export type CallVisitor = (call: Call, context: Context, builtIn: BuiltIn) => void;

export interface Rule extends Migration {
  /** By kind of node. All rules share one walk. */
  nodes?: { [Kind in Node['kind']]?: (node: Extract<Node, { kind: Kind }>, context: Context) => void };
  /** By the id of a built-in function, for the calls that reach it. */
  calls?: Record<string, CallVisitor>;
}

/** One way to rewrite a site. */
export type Form = (writer: Writer) => void;

export interface Outcome {
  /** By default the migration's. */
  effect?: Effect;
  message: string;
  fix: string;
  possible?: boolean;
  /** From the most idiomatic to the safest. */
  forms: Form[];
  /** The first Sass that compiles them, if it is older than the migration's. */
  needs?: string;
  /** Why there is no form. */
  refusal?: string;
  changesCss?: boolean;
  inReserve?: boolean;
}

export function forCalls(ids: Iterable<string>, visitor: CallVisitor): Record<string, CallVisitor> {
  return Object.fromEntries([...ids].map((id) => [id, visitor]));
}

export const isRule = (migration: Migration): migration is Rule => 'nodes' in migration || 'calls' in migration;
