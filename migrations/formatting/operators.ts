// stylelint-scss reads the minus of `f($lightness: -$step)` as a subtraction that lacks its space.
import { replace } from '../../src/print/edits.js';
import type { Expression, Node, Span, Stylesheet } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import type { Breach } from './breach.js';

/** An argument of `color.adjust()` can only be a number, which may be multiplied. */
function isAmount(ancestors: readonly Node[]): boolean {
  const call = ancestors.at(-3);
  return (
    ancestors.at(-1)?.kind === 'Argument' && call?.kind === 'Call' && call.name.key === 'adjust' && !!call.namespace
  );
}

/** `-(sizes.$gap)` has its parentheses for the minus alone. */
const bare = (node: Expression): Expression =>
  node.kind === 'Parenthesized' && node.value.kind === 'Variable' ? node.value : node;

export function operatorBreachesIn(tree: Stylesheet): Breach[] {
  const { text, syntax } = tree;
  const suspects = new Set([...text.matchAll(/: -[$(]/g)].map(({ index }) => index + ': '.length));
  const textOf = ({ start, end }: Span): string => text.slice(start, end);
  const breaches: Breach[] = [];
  if (syntax !== 'scss' || suspects.size === 0) return breaches;
  walk(tree, (node, ancestors) => {
    // The colon of a declaration misleads nobody.
    if ((node.kind === 'Declaration' || node.kind === 'VariableDeclaration') && node.value) {
      suspects.delete(node.value.start);
    }
    if (node.kind !== 'Unary' || !suspects.has(node.start)) return true;
    const mended = isAmount(ancestors) ? `-1 * ${textOf(bare(node.operand))}` : `(${textOf(node)})`;
    breaches.push({ convention: 'operators', mend: () => replace(node, mended) });
    return false;
  });
  return breaches;
}
