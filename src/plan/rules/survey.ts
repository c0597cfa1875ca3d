// One walk of a stylesheet for all rules.
import { type BuiltIn, builtInNamedBy } from '../../analysis/function-scope.js';
import type { Source } from '../../project/types.js';
import type { Call, Node } from '../../syntax/nodes.js';
import { walk } from '../../syntax/walk.js';
import { Context, type Survey } from './context.js';
import type { Rule } from './rule.js';
import { ShadowedContext } from './shadowed.js';

function indexBy(rules: readonly Rule[], table: 'nodes' | 'calls'): Map<string, Rule[]> {
  const index = new Map<string, Rule[]>();
  for (const rule of rules) {
    for (const key of Object.keys(rule[table] ?? {})) index.set(key, [...(index.get(key) ?? []), rule]);
  }
  return index;
}

/** Rules know a function by its own name, whatever a `@forward` puts in front of it. */
function withoutPrefix(call: Call, { id }: BuiltIn): Call {
  const key = id.slice(id.indexOf('.') + 1);
  return key === call.name.key ? call : { ...call, name: { ...call.name, key } };
}

export function surveySources(survey: Survey, rules: readonly Rule[], sources: readonly Source[]): void {
  const byKind = indexBy(rules, 'nodes');
  const byBuiltIn = indexBy(rules, 'calls');

  const visitCall = (source: Source, written: Call, ancestors: readonly Node[]): void => {
    const direct = builtInNamedBy(written, source.tree);
    const builtIn = direct ?? survey.analysis.forwarded.namedBy(written, source);
    const interested = builtIn && byBuiltIn.get(builtIn.id);
    if (!interested) return;
    const call = direct ? written : withoutPrefix(written, builtIn);
    const shadowing =
      builtIn.global && survey.analysis.functions.shadowing(call.name.key, source, call.start, ancestors);
    if (shadowing && shadowing.shadowed === true) return;
    for (const rule of interested) {
      const Kind = shadowing && shadowing.shadowed ? ShadowedContext : Context;
      const context = new Kind(survey, rule, source, call, ancestors);
      if (shadowing && context instanceof ShadowedContext) context.exposed = shadowing.exposed;
      rule.calls![builtIn.id]!(call, context, builtIn);
    }
  };

  for (const source of sources) {
    if (source.syntax === 'css') continue;
    walk(source.tree, (node, ancestors) => {
      if (node.kind === 'Call') visitCall(source, node, ancestors);
      for (const rule of byKind.get(node.kind) ?? []) {
        const visit = rule.nodes![node.kind] as (node: Node, context: Context) => void;
        visit(node, new Context(survey, rule, source, node, ancestors));
      }
    });
  }
}
