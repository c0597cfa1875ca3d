import * as T from '../../src/analysis/type-sets.js';
import type { Context } from '../../src/plan/rules/context.js';
import { between, calleeOf } from '../../src/plan/rules/expressions.js';
import type { Helper } from '../../src/plan/rules/helpers.js';
import type { Form } from '../../src/plan/rules/rule.js';
import type { Piece } from '../../src/print/patches.js';
import type { Binary, Call, Expression, Node } from '../../src/syntax/nodes.js';
import { mayTestTypes, type OldCodeRule, REJECTED } from './rule.js';

const UNQUOTE: Helper = {
  name: 'unquote',
  purpose: 'unquote() as it was ahead of Sass 1: it passes on what is no string.',
  parameters: '$string',
  modules: ['meta', 'string'],
  body: [['@if meta.type-of($string) == string', '@return string.unquote($string)'], '@return $string'],
};

const isUnquote = (node: Node): node is Call => node.kind === 'Call' && !node.namespace && node.name.key === 'unquote';
const isInterpolated = (node: Expression): boolean => node.kind === 'String' && !node.quote && node.parts.length > 0;

function reportUnquote(call: Call, context: Context, form: Form): void {
  context.report(call, {
    message: 'Only LibSass lets unquote() take a value that is no string.',
    fix: 'Use the value itself.',
    forms: [form],
  });
}

function visitUnquote(call: Call, context: Context): void {
  const value = call.arguments.items[0]?.value;
  const isPlain = value?.kind === 'Number' || value?.kind === 'Literal' || value?.kind === 'Variable';
  if (!isUnquote(call) || !isPlain || T.canBe(context.typeOf(value), T.STRING)) return;
  if (value.kind === 'Variable' && mayTestTypes(context)) return;
  reportUnquote(call, context, (writer) => writer.replace(call, value));
}

function visitProduct(node: Binary, context: Context): void {
  const { left, operator, right } = node;
  if ((operator !== '*' && operator !== '%') || !(isInterpolated(left) || isInterpolated(right))) return;
  if (context.inCalculation) return;
  const textOf = (side: Expression): Piece[] =>
    side.kind === 'Number' || isInterpolated(side) ? [side] : ['#{', side, '}'];
  const pieces = [
    ...textOf(left),
    context.textOf(between(left.end, right.start)).replace(/\s+/g, ' '),
    ...textOf(right),
  ];
  context.report(node, {
    message: `Only LibSass accepts ${operator} next to interpolation, and prints it as text.`,
    fix: 'Write it as a string, or drop the #{} if it was meant to be worked out.',
    forms: [(writer) => writer.replace(node, `#{${writer.style.quote}`, ...pieces, `${writer.style.quote}}`)],
  });
}

/** What an operator or a string function would take as text. */
function operandsOf(node: Node): Expression[] {
  if (node.kind === 'Unary') return [node.operand];
  if (node.kind === 'Binary') return node.operator === '+' || node.operator === '-' ? [node.left, node.right] : [];
  return node.kind === 'Call' ? node.arguments.items.slice(0, 1).map(({ value }) => value) : [];
}

export const looseStrings: OldCodeRule = {
  id: 'loose-strings',
  summary: 'Values that only the old compilers took for text',
  explanation: `LibSass let \`unquote()\` pass on any value, and printed \`#{$a} * 2\` as it stands. To LibSass, and to Dart Sass before 1.40, a \`calc()\` was a string, which could be negated, joined and given to string functions. Each is written so that it gives the same text.`,
  examples: [
    {
      before: '$gap: 4px;\n$twice: #{$gap} * 2;\n\n.a {\n  top: unquote($gap);\n  left: calc(1em + #{$twice});\n}\n',
      after: '$gap: 4px;\n$twice: #{"#{$gap} * 2"};\n\n.a {\n  top: $gap;\n  left: calc(1em + #{$twice});\n}\n',
    },
  ],
  ...REJECTED,
  needs: '1.23.0',
  nodes: { Binary: visitProduct },
  calls: { 'string.unquote': visitUnquote },
  atError(context, message) {
    const { node } = context;
    if (isUnquote(node) && message.endsWith('is not a string.')) {
      return reportUnquote(node, context, (writer) => writer.replace(calleeOf(node), writer.helper(UNQUOTE)));
    }
    if (!/^(?:Undefined operation .*|\$string: )calc\(/.test(message)) return;
    const operands = operandsOf(node);
    if (operands.length === 0) return;
    context.report(node, {
      message: 'A calc() is no longer a string.',
      fix: 'Interpolate it.',
      forms: [(writer) => operands.forEach((operand) => writer.replace(operand, '#{', operand, '}'))],
    });
  },
};
