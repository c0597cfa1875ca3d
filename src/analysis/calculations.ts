// Which calls Sass evaluates as CSS calculations, in which operators have their CSS meaning.
import type { Call, Expression, Node } from '../syntax/nodes.js';
import { words } from './builtins.js';

const ALWAYS = new Set(
  words('calc calc-size clamp hypot sin cos tan asin acos atan atan2 sqrt exp sign mod rem pow log'),
);
/** These are Sass functions too, and are calculations only if CSS could read their arguments. */
const SOMETIMES = new Set(words('min max round abs'));

function fitsCalculation(node: Expression): boolean {
  switch (node.kind) {
    case 'Binary':
      return '+-*/'.includes(node.operator) && fitsCalculation(node.left) && fitsCalculation(node.right);
    case 'Parenthesized':
      return fitsCalculation(node.value);
    case 'List':
      return node.separator === 'space' && !node.bracketed && node.items.every(fitsCalculation);
    case 'String':
      return node.quote === '';
    default:
      return node.kind !== 'Unary' && node.kind !== 'Literal' && node.kind !== 'Map';
  }
}

/** `calc()`, `clamp()` and the others that never were Sass functions. */
export const isPureCalculation = ({ namespace, name }: Call): boolean =>
  !namespace && ALWAYS.has(name.text.toLowerCase());

/** Provided that no function of the project has its name. */
export function readsAsCalculation(call: Call): boolean {
  if (isPureCalculation(call)) return true;
  if (call.namespace || !SOMETIMES.has(call.name.text.toLowerCase())) return false;
  return call.arguments.items.every(({ name, rest, value }) => !name && !rest && fitsCalculation(value));
}

/** The call that has a node among its arguments with only operators, parentheses and lists in between. */
export function directCaller(ancestors: readonly Node[]): Call | undefined {
  const index = ancestors.findLastIndex(({ kind }) => kind !== 'Binary' && kind !== 'Parenthesized' && kind !== 'List');
  const call = ancestors[index]?.kind === 'Argument' ? ancestors[index - 2] : undefined;
  return call?.kind === 'Call' ? call : undefined;
}
