// Values from the project's text, written so that they mean the same in any file and on both compilers.
import type { Bindings, Scope } from '../../analysis/bindings.js';
import { valuesReaching } from '../../analysis/value-flow.js';
import type { Expression } from '../../syntax/nodes.js';

const MAX_DEPTH = 4;
/** Those that both compilers take alike. A saturation and a lightness need their unit for that. */
const PLAIN_CALL = /^(rgba?|var)\(|^hsla?\([\d.]+(deg)?, [\d.]+%, [\d.]+%/;

function literalOf(bindings: Bindings, node: Expression, scope: Scope, depth: number): string | undefined {
  const all = (nodes: Expression[]): string[] | undefined => {
    const texts = nodes.flatMap((one) => literalsOf(bindings, one, scope, 1, 0, depth + 1));
    return texts.length === nodes.length ? texts : undefined;
  };
  const text = scope.tree.text.slice(node.start, node.end);
  switch (node.kind) {
    case 'Number':
      return text;
    case 'Literal':
      return node.type === 'parent' ? undefined : text;
    case 'String':
      return node.parts.length === 0 ? text : undefined;
    case 'Call': {
      const values = /^(rgb|hsl|var)/.test(node.name.key) && all(node.arguments.items.map(({ value }) => value));
      const call = `${node.name.key}(${values ? values.join(', ') : ''})`;
      return values && PLAIN_CALL.test(call) ? call : undefined;
    }
    case 'List': {
      const items = all(node.items);
      const inner = node.separator === 'comma' ? items?.map((item) => `${item},`) : items;
      return inner && (node.bracketed ? `[${inner.join(' ')}]` : `(${inner.join(' ')})`);
    }
    case 'Map': {
      const entries = node.entries.flatMap(({ key, value }) => all([key, value])?.join(': ') ?? []);
      return entries.length > 0 ? `(${entries.join(', ')})` : undefined;
    }
    default:
      return undefined;
  }
}

/** Up to `count` values that the text shows `node` to have, or with `itemDepth` 1, to hold. */
export function literalsOf(
  bindings: Bindings,
  node: Expression,
  scope: Scope,
  count: number,
  itemDepth = 0,
  depth = 0,
): string[] {
  const found = new Set<string>();
  for (const [value, itsScope] of depth > MAX_DEPTH ? [] : valuesReaching(bindings, node, scope, itemDepth)) {
    const text = literalOf(bindings, value, itsScope, depth);
    if (text !== undefined && found.add(text).size === count) break;
  }
  return [...found];
}
