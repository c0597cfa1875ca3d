// What a migration of values is made of: visitors that report sites, and forms that rewrite them.
import type { BuiltIn } from '../../analysis/function-scope.js';
import type { Call, Node } from '../../syntax/nodes.js';
import type { Migration } from '../migration.js';
import type { Context } from './context.js';

export type { Form, Outcome } from './outcome.js';

export type CallVisitor = (call: Call, context: Context, builtIn: BuiltIn) => void;

export interface Rule extends Migration {
  /** By kind of node. All rules share one walk. */
  nodes?: { [Kind in Node['kind']]?: (node: Extract<Node, { kind: Kind }>, context: Context) => void };
  /** By the id of a built-in function, for the calls that reach it. */
  calls?: Record<string, CallVisitor>;
}

export function forCalls(ids: Iterable<string>, visitor: CallVisitor): Record<string, CallVisitor> {
  return Object.fromEntries([...ids].map((id) => [id, visitor]));
}

export const isRule = (migration: Migration): migration is Rule => 'nodes' in migration || 'calls' in migration;
