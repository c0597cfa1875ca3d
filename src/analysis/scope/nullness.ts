import type * as Tree from '../../syntax/nodes.js';
import type { Definition } from './model.js';

/** Any other expression is taken not to be null, which matters only to a `!default` that comes after it. */
export function nullnessOf(value: Tree.Expression): Definition['nullness'] {
  if (value.kind === 'Literal' && value.type === 'null') return 'null';
  if (value.kind === 'Variable') return 'copied';
  if (value.kind === 'Parenthesized') return nullnessOf(value.value);
  let branches: { value: Tree.Expression }[];
  if (value.kind === 'CssIf') branches = value.branches;
  else if (value.kind === 'Call' && value.name.key === 'if') branches = value.arguments.items.slice(1);
  else return 'never';
  const partial = value.kind === 'CssIf' && value.branches.at(-1)?.condition !== undefined;
  return partial || branches.some((branch) => nullnessOf(branch.value) === 'null') ? 'maybe' : 'never';
}
