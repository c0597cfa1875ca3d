// The ways to write a slash that Sass 2 would read differently.
import type { Piece } from '../../src/print/patches.js';
import type { Binary, Call, Expression, Node, Span } from '../../src/syntax/nodes.js';
import { asArgument, between, isSlash } from '../../src/plan/rules/expressions.js';
import type { Code, Helper } from '../../src/plan/rules/helpers.js';
import type { Writer } from '../../src/plan/rules/writer.js';

const DIVIDE: Code = [
  '@if meta.type-of($left) == number and meta.type-of($right) == number',
  '@return math.div($left, $right)',
];

export const DIVIDE_OR_SEPARATE: Helper = {
  name: 'divide-or-separate',
  purpose: 'The slash of Sass 1: it divides two numbers, and stands between any other values.',
  parameters: '$left, $right',
  modules: ['list', 'math', 'meta'],
  body: [DIVIDE, '@return list.append(($left,), $right, slash)'],
};

/** Interpolation would drop quotes, so each side is printed as the argument of a CSS function and cut out of it. */
export const DIVIDE_OR_JOIN: Helper = {
  name: 'divide-or-join',
  purpose: 'The slash of Sass 1: it divides two numbers, and joins any other values into one string.',
  parameters: '$left, $right',
  modules: ['math', 'meta', 'string'],
  body: [DIVIDE, '@return string.slice(css($left), 5, -2) + "/" + string.slice(css($right), 5, -2)'],
};

const withAlpha = (name: string, quotient: string): Helper => ({
  name,
  purpose: 'The slash of Sass 1 in a color function: it divides the last channel by a number, and else adds an alpha.',
  parameters: '$channels, $alpha',
  modules: ['list', 'math', 'meta'],
  body: [
    '$last: list.nth($channels, -1)',
    [
      '@if meta.type-of($last) == number and meta.type-of($alpha) == number',
      `@return list.set-nth($channels, -1, ${quotient})`,
    ],
    '@return list.append(($channels,), $alpha, slash)',
  ],
});
const WITH_ALPHA = withAlpha('with-alpha', 'math.div($last, $alpha)');
/** The division may cancel the unit of a lightness, which Sass 2 insists on. */
const HSL_WITH_ALPHA = withAlpha('hsl-with-alpha', 'math.div($last * ($alpha * 0 + 1), $alpha * ($last * 0 + 1)) * 1%');

/** For the slash that ends the channels of a colour function. Sass 2 wants all of them on its left. */
export function writeWithAlpha(writer: Writer, node: Binary, channels: Span, call: Call): void {
  const helper = writer.helper(call.name.key.startsWith('hsl') ? HSL_WITH_ALPHA : WITH_ALPHA);
  writer.replace(channels, helper, '(', between(channels.start, node.left.end), ', ', asArgument(node.right), ')');
}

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
