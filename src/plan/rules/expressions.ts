// Small questions about expressions and arguments, and how to put them in a new place.
import type { Piece } from '../../print/patches.js';
import type { Binary, Call, Expression, Node, Span } from '../../syntax/nodes.js';

export { argumentFor } from '../../analysis/bindings.js';

export const isSlash = (node: Node | undefined): node is Binary & { operator: '/' } =>
  node?.kind === 'Binary' && node.operator === '/';

/** The vendor prefix that a name starts with, such as `-moz-`; empty without one. */
export function vendorOf(name: string): string {
  const end = name.startsWith('-') ? name.indexOf('-', 1) : -1;
  return end > 1 ? name.slice(0, end + 1) : '';
}

export const withoutVendor = (name: string): string => name.slice(vendorOf(name).length);

export const between = (start: number, end: number): Span => ({ start, end });

/** The namespace and the name. */
export const calleeOf = (call: Call): Span => between(call.start, call.name.end);

/** All that stands between the parentheses. */
export const argumentsOf = ({ arguments: list }: Call): Span => between(list.start + 1, list.end - 1);

export const hasRest = (call: Call): boolean => call.arguments.items.some(({ rest }) => rest);

/** The text of a string without interpolation. */
export const literalText = (node: Expression | undefined): string | undefined =>
  node?.kind === 'String' ? node.value : undefined;

/** The expression of a string that is one `#{…}` and nothing else. */
export function interpolatedIn(node: Expression): Expression | undefined {
  const [part] = node.kind === 'String' ? node.parts : [];
  return part?.start === node.start && part.end === node.end ? part.value : undefined;
}

export function insideParentheses(node: Expression): Expression {
  while (node.kind === 'Parenthesized') node = node.value;
  return node;
}

/** As an argument, without parentheses that it no longer needs. A division drops its own when it is rewritten. */
export function asArgument(node: Expression): Expression {
  const inner = insideParentheses(node);
  return inner.kind === 'List' || isSlash(inner) ? node : inner;
}

/** As an operand of `*`, or the right one of `+` and `-`. */
export function asFactor(node: Expression): Piece[] {
  return node.kind === 'Binary' && !'*/'.includes(node.operator) ? ['(', node, ')'] : [node];
}

/** A minus directly before a name would become part of it. */
export function negated(node: Expression): Piece[] {
  if (node.kind === 'Number' && node.value === 0) return [node];
  const keepsParentheses = node.kind === 'Parenthesized' && !isSlash(insideParentheses(node));
  const standsAlone = node.kind === 'Number' ? node.value > 0 : node.kind === 'Variable' && !node.namespace;
  return standsAlone || keepsParentheses ? ['-', node] : ['-(', node, ')'];
}

/** Whether it may be written twice: it is short, and evaluating it changes nothing. */
export const isCheap = ({ kind }: Expression): boolean =>
  kind === 'Variable' || kind === 'Literal' || kind === 'Number' || kind === 'String';

export const joined = (items: readonly Piece[][], separator: string): Piece[] =>
  items.flatMap((pieces, index) => (index > 0 ? [separator, ...pieces] : pieces));
