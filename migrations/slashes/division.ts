// The ways to write a slash that Sass 2 would read differently.
import type { Piece } from '../../src/print/patches.js';
import type { Binary, Expression, Node, Span } from '../../src/syntax/nodes.js';
import { asArgument, isSlash } from '../../src/plan/rules/expressions.js';
import type { Helper } from '../../src/plan/rules/helpers.js';
import type { Writer } from '../../src/plan/rules/writer.js';

export const DIVIDE_OR_SEPARATE: Helper = {
  name: 'divide-or-separate',
  purpose: 'The slash of Sass 1: it divides two numbers, and stands between any other values.',
  parameters: '$left, $right',
  modules: ['list', 'math', 'meta'],
  body: [
    ['@if meta.type-of($left) == number and meta.type-of($right) == number', '@return math.div($left, $right)'],
    '@return list.append(($left,), $right, slash)',
  ],
};

/** With the parentheses around it, which a call does not need, except after a sign. */
function withParentheses(node: Binary, ancestors: readonly Node[]): Span {
  const index = ancestors.findLastIndex(({ kind }) => kind !== 'Parenthesized');
  return ancestors[index + (ancestors[index]?.kind === 'Unary' ? 2 : 1)] ?? node;
}

export function writeAsCall(writer: Writer, node: Binary, ancestors: readonly Node[], callee: Piece): void {
  const pieces = [callee, '(', asArgument(node.left), ', ', asArgument(node.right), ')'];
  writer.replace(withParentheses(node, ancestors), ...pieces);
}

/** Spells out each division that is reached from `node` through operators and parentheses. */
export function writeDivisionsIn(writer: Writer, node: Expression, ancestors: readonly Node[] = []): void {
  if (isSlash(node)) writeAsCall(writer, node, ancestors, writer.member('math.div'));
  const inner = node.kind === 'Binary' ? [node.left, node.right] : node.kind === 'Parenthesized' ? [node.value] : [];
  for (const child of inner) writeDivisionsIn(writer, child, [...ancestors, node]);
}

/** As the unquoted string that Sass 1 made of it, with no spaces around the slash. */
export function writeAsText(
  writer: Writer,
  node: Binary,
  ancestors: readonly Node[],
  divides: (inner: Binary) => boolean,
): void {
  const textOf = (part: Expression): Piece[] =>
    part.kind === 'Number' || (part.kind === 'String' && !part.quote) ? [part] : ['#{', part, '}'];
  const chainOf = ({ left, right }: Binary): Piece[] => [
    ...(isSlash(left) && !divides(left) ? chainOf(left) : textOf(left)),
    '/',
    ...textOf(right),
  ];
  const [string, interpolant] = ancestors.slice(-2);
  if (string?.kind === 'String' && string.quote) return writer.replace(interpolant!, ...chainOf(node));
  const { quote } = writer.style;
  writer.replace(node, writer.member('string.unquote'), `(${quote}`, ...chainOf(node), `${quote})`);
}
