import colorNames from 'color-name';
import * as T from '../../src/analysis/type-sets.js';
import type { Context } from '../../src/plan/rules/context.js';
import { asArgument, joined, negated } from '../../src/plan/rules/expressions.js';
import type { Helper } from '../../src/plan/rules/helpers.js';
import type { Form, Outcome } from '../../src/plan/rules/rule.js';
import type { Piece } from '../../src/print/patches.js';
import type { Binary, Expression, Node } from '../../src/syntax/nodes.js';
import { mayTestTypes, type OldCodeRule, REJECTED } from './rule.js';

const CHANNELS = ['red', 'green', 'blue'];

const CALCULATE: Helper = {
  name: 'calculate',
  purpose: 'Arithmetic as it was ahead of Sass 1: it takes a colour channel by channel.',
  parameters: '$left, $operator, $right',
  modules: ['color', 'list', 'math', 'meta'],
  body: [
    [
      '@if meta.type-of($left) == color or meta.type-of($right) == color',
      '$channels: ()',
      '$alpha: 1',
      [
        '@each $name in "red", "green", "blue"',
        '$sides: ()',
        [
          '@each $side in $left, $right',
          [
            '@if meta.type-of($side) == color',
            '$alpha: color.channel($side, "alpha")',
            '$side: color.channel($side, $name, $space: rgb)',
          ],
          '$sides: list.append($sides, math.div($side, $side * 0 + 1))',
        ],
        '$channel: calculate(list.nth($sides, 1), $operator, list.nth($sides, 2))',
        '$channels: list.append($channels, math.round($channel))',
      ],
      '@return rgba(rgb($channels), $alpha)',
    ],
    ['@if $operator == "+"', '@return $left + $right'],
    ['@if $operator == "-"', '@return $left - $right'],
    ['@if $operator == "*"', '@return $left * $right'],
    ['@if $operator == "/"', '@return math.div($left, $right)'],
    '@return $left % $right',
  ],
};

const isArithmetic = (node: Node): node is Binary => node.kind === 'Binary' && '+-*/%'.includes(node.operator);
const isLiteral = ({ kind }: Expression): boolean => kind === 'Literal' || kind === 'Number' || kind === 'String';

const spellsColor = (text: string): boolean =>
  /^(?:#|rgb|hsl|transparent$)/.test(text) || Object.hasOwn(colorNames, text.toLowerCase());

/** What a literal adds to each channel. */
function stepsOf(node: Expression, context: Context): number[] | undefined {
  if (node.kind === 'Number') return CHANNELS.map(() => node.value);
  const hex = node.kind === 'Literal' && node.type === 'color' ? context.textOf(node).slice(1) : '';
  if (hex.length !== 3 && hex.length !== 6) return undefined;
  return (hex.length === 3 ? hex.replace(/./g, '$&$&') : hex).match(/../g)!.map((pair) => parseInt(pair, 16));
}

function adjustments({ operator, right }: Binary, context: Context): Piece[][] | undefined {
  if (operator !== '+' && operator !== '-') return undefined;
  const steps = stepsOf(right, context)?.map((step) => (operator === '+' ? step : -step));
  if (steps) return steps.flatMap((step, index) => (step === 0 ? [] : [[`$${CHANNELS[index]}: ${step}`]]));
  if (right.kind !== 'Variable' || !T.isOnly(context.typeOf(right), T.UNITLESS)) return undefined;
  return CHANNELS.map((channel) => [`$${channel}: `, ...(operator === '+' ? [right] : negated(right))]);
}

function rewriteOf(node: Binary, context: Context): Pick<Outcome, 'forms' | 'needs'> {
  const { left, operator, right } = node;
  const { parent } = context;
  const staysSlash = operator === '/' && isLiteral(left) && isLiteral(right) && !isArithmetic(parent);
  const subtractsColor = operator === '-' && T.isOnly(context.typeOf(left), T.NUMBER);
  if ((staysSlash && parent.kind !== 'Parenthesized') || subtractsColor) {
    return { forms: [(writer) => writer.replace(node, '#{', left, `}${operator}#{`, right, '}')], needs: '1.0.0' };
  }
  const span = parent.kind === 'Parenthesized' && context.ancestors.at(-2)!.kind !== 'Unary' ? parent : node;
  const changes = T.isOnly(context.typeOf(left), T.COLOR) ? adjustments(node, context) : undefined;
  const form: Form = (writer) => {
    const [callee, more] = changes
      ? [writer.member('color.adjust'), changes]
      : [writer.helper(CALCULATE), [[writer.quoted(operator)], [asArgument(right)]]];
    writer.replace(span, callee, '(', ...joined([[asArgument(left)], ...more], ', '), ')');
  };
  return { forms: [form], needs: changes && '1.23.0' };
}

const outcomeOf = (node: Binary, context: Context): Outcome => ({
  message: 'Only LibSass and Ruby Sass do arithmetic on colours.',
  fix: 'Change the channels with color.adjust() or color.scale().',
  ...rewriteOf(node, context),
});

function isCertain(node: Binary, context: Context): boolean {
  const { types, evidentTypes } = context.analysis;
  // What a library's users may put in place of a default colour is another colour.
  const known = context.exact ? evidentTypes : types;
  const is = (side: Expression, kinds: T.Type): boolean => {
    const type = known.of(side, context.ancestors);
    return type !== 0 && T.isOnly(type, kinds);
  };
  const { left, operator, right } = node;
  // `1px/red` is text to every compiler.
  const colors = (operator === '/' ? [left] : [left, right]).filter((side) => is(side, T.COLOR));
  if (!colors.some((color) => isLiteral(color) || !mayTestTypes(context))) return false;
  return is(left, T.COLOR | T.NUMBER) && is(right, T.COLOR | T.NUMBER);
}

export const colorArithmetic: OldCodeRule = {
  id: 'color-arithmetic',
  summary: 'Arithmetic on colours',
  explanation: `Ruby Sass and LibSass added, subtracted, multiplied and divided colours channel by channel. A fixed step up or down becomes \`color.adjust()\`. All else calls \`compat.calculate()\`, which does what they did.

\`check\` reports the sites where the text shows a colour. \`migrate\` finds the others by compiling.`,
  examples: [
    {
      before: '$paper: #eee;\n\n.well {\n  background: $paper - #111;\n}\n',
      after:
        '@use "sass:color";\n\n$paper: #eee;\n\n.well {\n  background: color.adjust($paper, $red: -17, $green: -17, $blue: -17);\n}\n',
    },
  ],
  ...REJECTED,
  needs: '1.79.0',
  nodes: {
    Binary(node, context) {
      if (!isArithmetic(node) || context.inCalculation || !isCertain(node, context)) return;
      context.report(node, outcomeOf(node, context));
    },
  },
  atError(context, message) {
    const { node } = context;
    const operation = /^Undefined operation "(.*)"/.exec(message)?.[1];
    if (!isArithmetic(node) || !operation?.split(` ${node.operator} `).some(spellsColor)) return;
    context.report(node, outcomeOf(node, context));
  },
};
