import { words } from '../src/analysis/builtins.js';
import * as T from '../src/analysis/type-sets.js';
import type { Observer } from '../src/compiler/observe.js';
import type { ArgumentList, Expression, StringLiteral } from '../src/syntax/nodes.js';
import type { Answer, Context } from '../src/plan/rules/context.js';
import { insideParentheses, interpolatedIn } from '../src/plan/rules/expressions.js';
import type { Rule } from '../src/plan/rules/rule.js';

const OTHER = 'other';
const WOULD_SIMPLIFY = 'This interpolation stays: without it, Sass would work the calculation out and print other CSS.';

/** The sign and the unit of a number, such as `-px`. */
const SHAPE: Observer = {
  parameters: '$value',
  fact: `if(sass(meta.type-of($value) != number): ${OTHER}; sass($value < 0): "-" + math.unit($value);
    else: "+" + math.unit($value))`,
  result: '$value',
};

/** Sass converts between any two of these, or rejects them together. */
const ABSOLUTE = new Set(words('px cm mm q in pt pc deg grad rad turn s ms hz khz dpi dpcm dppx'));

const isSum = (node: Expression): boolean => node.kind === 'Binary' && '+-'.includes(node.operator);

/** Whether a calculation reads it as Sass does. It wants spaces around `+` and `-`. */
function fitsAsItIs(node: Expression): boolean {
  if (node.kind === 'Parenthesized') return fitsAsItIs(node.value);
  if (node.kind === 'Call') return node.name.key !== 'if';
  if (node.kind !== 'Binary') return node.kind === 'Variable' || node.kind === 'Number';
  const isSpaced = node.left.end < node.operatorSpan.start && node.operatorSpan.end < node.right.start;
  return (isSum(node) ? isSpaced : node.operator === '*') && fitsAsItIs(node.left) && fitsAsItIs(node.right);
}

function askShapes(operand: Expression, context: Context): Answer {
  const node = insideParentheses(operand);
  if (node.kind === 'Number') return { facts: [`+${node.unit}`] };
  const value = node.kind === 'Variable' || node.kind === 'Call' ? node : interpolatedIn(node);
  return value ? context.ask(value, SHAPE) : { facts: [OTHER] };
}

/** Whether Sass leaves the sum or the comparison of two shapes to the browser. */
function staysApart(own: string, other: string): boolean {
  const [first, second] = [own, other].map((shape) => shape.slice(1).toLowerCase()) as [string, string];
  if (other === OTHER) return first !== '';
  return first !== '' && second !== '' && first !== second && !(ABSOLUTE.has(first) && ABSOLUTE.has(second));
}

function visitString(node: StringLiteral, context: Context): void {
  const value = interpolatedIn(node);
  const { parent } = context;
  if (!value || !fitsAsItIs(value) || !context.inCalculation) return;
  const type = context.typeOf(value);
  const list = context.ancestors.at(-2);
  if (!T.canBe(type, T.NUMBER) || (context.exact && !T.isOnly(type, T.NUMBER))) return;
  // Beside another value with no operator between them, or alone in parentheses, it must stay text.
  if (parent.kind !== 'Binary' && parent.kind !== 'Argument') return;

  const operands =
    parent.kind === 'Binary' ? [parent.left, parent.right] : (list as ArgumentList).items.map((item) => item.value);
  const own = askShapes(node, context);
  const others = operands.filter((one) => one !== node).map((one) => askShapes(one, context));
  const isFactor = parent.kind === 'Binary' && !isSum(parent);
  // Sass prints `a - -1px` as `a + 1px`.
  const flipsSign = (shape: string): boolean =>
    parent.kind === 'Binary' && !isFactor && parent.right === node && shape.startsWith('-');
  const keepsItsText = (shape: string): boolean =>
    shape !== OTHER &&
    !flipsSign(shape) &&
    others.some(({ facts }) => facts.every((other) => (isFactor ? other === OTHER : staysApart(shape, other))));
  const cannotFail = !isSum(value) && T.isOnly(type, isFactor ? T.NUMBER : T.WITH_UNIT);

  context.report(node, () => {
    if (own.facts[0] ? !own.facts.every(keepsItsText) : !cannotFail) {
      if (own.facts[0] && !own.facts.includes(OTHER)) context.remark(node, WOULD_SIMPLIFY);
      return undefined;
    }
    const needsParentheses = parent.kind === 'Binary' && (isSum(value) || (isFactor && value.kind === 'Binary'));
    return {
      message: 'A calculation takes this value without interpolation.',
      fix: 'Drop the #{}.',
      forms: [(writer) => writer.replace(node, ...(needsParentheses ? ['(', value, ')'] : [value]))],
    };
  });
}

export const calcInterpolation: Rule = {
  id: 'calc-interpolation',
  summary: 'Interpolation that `calc()` no longer needs',
  explanation: `Since Sass 1.40, \`calc()\`, \`clamp()\`, \`min()\` and \`max()\` take variables and function calls as they are. Interpolating a number there still works, so this is no deprecation and runs only with \`--only calc-interpolation\`.

Interpolation stays where the value may be anything but a number. It also stays where Sass would otherwise print other CSS, such as \`11px\` for \`calc(10px + 1px)\`; a note names each such place.`,
  examples: [
    {
      before: '$gap: 8px;\n\n.a {\n  width: calc(100% - #{$gap});\n}\n',
      after: '$gap: 8px;\n\n.a {\n  width: calc(100% - $gap);\n}\n',
    },
  ],
  effect: undefined,
  deprecatedIn: undefined,
  needs: '1.40.0',
  optIn: true,
  nodes: { String: visitString },
};
