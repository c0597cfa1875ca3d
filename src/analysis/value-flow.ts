// Where a value is written: followed back through variables, parameters, results, lists and maps.
import type { Expression } from '../syntax/nodes.js';
import type { Bindings, Scope, Slot } from './bindings.js';
import { builtInNamedBy } from './function-scope.js';

/** Lists and maps that are nested deeper than this are not followed. */
const MAX_DEPTH = 3;

/** The expressions that `start` may have its value from. With a `depth`, those of its items, at that depth. */
export function valuesReaching(bindings: Bindings, start: Expression, scope: Scope, depth = 0): Map<Expression, Scope> {
  const found = new Map<Expression, Scope>();
  const seen = Array.from({ length: MAX_DEPTH + 1 }, () => new Set<Slot>());
  const pending: [Expression, Scope, number][] = [[start, scope, depth]];

  const followSlot = (slot: Slot, depth: number): void => {
    if (depth > MAX_DEPTH || seen[depth]!.has(slot)) return;
    seen[depth]!.add(slot);
    for (const origin of slot) {
      if (origin.kind === 'parameter') {
        for (const { value, scope } of bindings.argumentsFor(origin)) pending.push([value, scope, depth]);
      } else if ('value' in origin) {
        pending.push([origin.value, origin.scope, depth + Number(origin.kind !== 'value')]);
        // Of a list of pairs; a map has its keys and values one level up.
        if (origin.kind === 'part') pending.push([origin.value, origin.scope, depth + 2]);
      }
    }
  };

  for (const [node, scope, depth] of pending) {
    const follow = (values: Expression[], to = depth): void => {
      for (const value of values) pending.push([value, scope, to]);
    };
    const id = node.kind === 'Call' ? builtInNamedBy(node, scope.tree)?.id : undefined;
    const given = node.kind === 'Call' ? node.arguments.items.map(({ value }) => value) : [];
    const result = node.kind === 'Call' && bindings.results.get(node.name.key);
    if (node.kind === 'Variable') for (const slot of bindings.lookUp(node, scope)) followSlot(slot, depth);
    else if (node.kind === 'Parenthesized') follow([node.value]);
    else if (node.kind === 'CssIf') follow(node.branches.map(({ value }) => value));
    else if (node.kind === 'Binary' && node.operator === 'or') follow([node.left, node.right]);
    else if (id === 'if') follow(given.slice(1));
    else if (id === 'list.nth' || id === 'map.get') follow(given.slice(0, 1), depth + 1);
    else if (id === 'list.join' || id === 'map.merge') follow(given.slice(0, 2));
    else if (result) followSlot(result, depth);
    else if (depth === 0) found.set(node, scope);
    else if (node.kind === 'List') follow(node.items, depth - 1);
    else if (node.kind === 'Map')
      follow(
        node.entries.flatMap(({ key, value }) => [key, value]),
        depth - 1,
      );
  }
  return found;
}
