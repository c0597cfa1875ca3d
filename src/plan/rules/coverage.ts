// Probes that tell whether the code around a site runs at all.
import { getOrAdd } from '../../collections.js';
import { type Probe, probeOf, RAN } from '../../compiler/observe.js';
import type { Node } from '../../syntax/nodes.js';
import type { Candidate } from './context.js';
import { isSlash } from './expressions.js';

/** A statement or an expression that may be skipped. What is inside it runs whenever it does. */
export interface Gate {
  node: Node;
  isStatement: boolean;
}

const MAY_SKIP_ITS_BLOCK = new Set<Node['kind']>([
  'FunctionRule',
  'MixinRule',
  'IncludeRule',
  'IfClause',
  'EachRule',
  'ForRule',
  'WhileRule',
]);

function maySkip(node: Node, [parent, outer, call]: readonly Node[]): boolean {
  switch (parent?.kind) {
    case 'Block':
      return MAY_SKIP_ITS_BLOCK.has(outer!.kind);
    case 'Parameter':
      return true;
    case 'IfClause':
      return node === parent.condition && outer?.kind === 'IfRule' && outer.clauses[0] !== parent;
    case 'Binary':
      return node === parent.right && (parent.operator === 'and' || parent.operator === 'or');
    case 'CssIfBranch':
      // As the argument of a probe, a slash that is only printed would divide.
      return node === parent.value && !isSlash(node);
    case 'Argument':
      return call?.kind === 'Call' && call.name.key === 'if' && parent !== call.arguments.items[0] && !parent.rest;
    default:
      return false;
  }
}

/** The innermost on a path from the stylesheet down. Without one, the node runs whenever its source is loaded. */
export function gateOf(path: readonly Node[]): Gate | undefined {
  const index = path.findLastIndex((node, at) => maySkip(node, path.slice(Math.max(0, at - 3), at).reverse()));
  return index < 0 ? undefined : { node: path[index]!, isStatement: path[index - 1]!.kind === 'Block' };
}

export function coverageProbes(candidates: readonly Candidate[]): Map<Candidate, Probe> {
  const byNode = new Map<Node, Probe>();
  const probes = new Map<Candidate, Probe>();
  for (const candidate of candidates) {
    const { source, ancestors, node } = candidate.context;
    const gate = gateOf([...ancestors, node]);
    if (!gate) continue;
    const span = gate.node;
    const make = (): Probe =>
      gate.isStatement ? { kind: 'statement', source: source.id, span } : probeOf(source.id, span, RAN);
    probes.set(candidate, getOrAdd(byNode, span, make));
  }
  return probes;
}
