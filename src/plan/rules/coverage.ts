// Probes that tell whether the code around a site runs at all.
import { type Probe, probeOf, RAN } from '../../compiler/observe.js';
import type { Node } from '../../syntax/nodes.js';
import type { Candidate } from './context.js';

const MAY_SKIP_ITS_BLOCK = new Set<Node['kind']>([
  'FunctionRule',
  'MixinRule',
  'IncludeRule',
  'IfClause',
  'EachRule',
  'ForRule',
  'WhileRule',
]);

/** The innermost statement or branch of `if()` on the path that may be skipped. */
function skippable(path: readonly Node[]): Node | undefined {
  return path.findLast((_, index) => {
    const parent = path[index - 1];
    if (parent?.kind === 'Block') return MAY_SKIP_ITS_BLOCK.has(path[index - 2]!.kind);
    const call = path[index - 3];
    if (parent?.kind !== 'Argument' || call?.kind !== 'Call' || call.name.key !== 'if') return false;
    return parent !== call.arguments.items[0] && !parent.rest;
  });
}

/** A candidate without a probe runs whenever its source is loaded. */
export function coverageProbes(candidates: readonly Candidate[]): Map<Candidate, Probe> {
  const byNode = new Map<Node, Probe>();
  const probes = new Map<Candidate, Probe>();
  for (const candidate of candidates) {
    const { source, ancestors, node } = candidate.context;
    const path = [...ancestors, node];
    const span = skippable(path);
    if (!span) continue;
    const isStatement = path[path.indexOf(span) - 1]!.kind === 'Block';
    if (!byNode.has(span)) {
      byNode.set(span, isStatement ? { kind: 'statement', source: source.id, span } : probeOf(source.id, span, RAN));
    }
    probes.set(candidate, byNode.get(span)!);
  }
  return probes;
}
