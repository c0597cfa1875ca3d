import type { Definition, Key, Op, Reference } from './model.js';
import type { Meaning, Scope } from './scope.js';
import type { Run } from './steps.js';

/** Where ops run. Every frame has every field, which keeps copying them quick. */
export interface Frame {
  scope: Scope;
  run: Run;
  conditional: boolean;
  inRule: boolean;
  /** Inside a condition or a loop, which may run no time at all. */
  inFlow: boolean;
  /** Inside `@font-face` or `@keyframes`. */
  inAside: boolean;
  callers: { definition: Definition; outer: Frame['callers'] } | undefined;
  content: { ops: Op[]; frame: Frame; ran: boolean } | undefined;
  /** The importer's variables, which configure a module that an imported file forwards. */
  implicit: ((key: Key) => Meaning | undefined) | undefined;
}

export type Start = Pick<Frame, 'scope' | 'conditional' | 'implicit'>;

export function topOf(run: Run, { scope, conditional, implicit }: Start): Frame {
  return {
    scope,
    run,
    conditional,
    inRule: false,
    inFlow: false,
    inAside: false,
    callers: undefined,
    content: undefined,
    implicit,
  };
}

/** Whether it is an error that the member is missing. Within a function or an expression, code may be skipped unseen. */
export function isRequired({ key, role, node, parent, statement }: Reference, frame: Frame): boolean {
  if (frame.conditional || frame.inFlow) return false;
  if (
    role !== 'use' ||
    frame.scope !== frame.scope.global ||
    statement.stylesheet.uses.some(({ node }) => !node.namespace)
  )
    return false;
  if (node?.kind === 'IncludeRule') return true;
  const isWholeValue =
    parent?.kind === 'Declaration' || (parent?.kind === 'VariableDeclaration' && parent.flags.length === 0);
  return key[0] === '$' && node?.kind === 'Variable' && isWholeValue && !frame.callers;
}
