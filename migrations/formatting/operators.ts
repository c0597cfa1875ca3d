// stylelint-scss reads the minus of `f($lightness: -$step)` as a subtraction that lacks its space.
import { replace } from '../../src/print/edits.js';
import type { Stylesheet } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import type { Breach } from './breach.js';

export function operatorBreachesIn(tree: Stylesheet): Breach[] {
  const { text, syntax } = tree;
  const suspects = new Set([...text.matchAll(/: -[$(]/g)].map(({ index }) => index + ': '.length));
  const breaches: Breach[] = [];
  if (syntax !== 'scss' || suspects.size === 0) return breaches;
  walk(tree, (node) => {
    // The colon of a declaration misleads nobody.
    if ((node.kind === 'Declaration' || node.kind === 'VariableDeclaration') && node.value) {
      suspects.delete(node.value.start);
    }
    if (node.kind !== 'Unary' || !suspects.has(node.start)) return true;
    breaches.push({ convention: 'operators', mend: () => replace(node, `(${text.slice(node.start, node.end)})`) });
    return false;
  });
  return breaches;
}
