// The units that Sass 2 wants, and helpers that give them to a value of which nothing is known.
import * as T from '../../src/analysis/type-sets.js';
import { asArgument, insideParentheses } from '../../src/plan/rules/expressions.js';
import type { Helper } from '../../src/plan/rules/helpers.js';
import type { Writer } from '../../src/plan/rules/writer.js';
import type { Piece } from '../../src/print/patches.js';
import type { Expression } from '../../src/syntax/nodes.js';

/** The kinds of number that a parameter takes. */
export const WANTS = {
  none: T.UNITLESS,
  percent: T.PERCENT,
  angle: T.UNITLESS | T.ANGLE,
  alpha: T.UNITLESS | T.PERCENT,
} as const;

function converter(name: string, purpose: string, unit: string, keeps?: string): Helper {
  const isNumber = `meta.type-of($value) == number${keeps ? ` and not math.compatible($value, ${keeps})` : ''}`;
  return {
    name,
    purpose: `${purpose} of Sass 1, which ignores ${keeps ? 'any other' : 'its'} unit.`,
    parameters: '$value',
    modules: ['math', 'meta'],
    body: [[`@if ${isNumber}`, `@return math.div($value, $value * 0 + 1)${unit}`], '@return $value'],
  };
}

/** By what a parameter takes. They pass on all that is no number, such as `var()`. */
const CONVERTERS = new Map<T.Type, Helper>([
  [WANTS.none, converter('as-number', 'A plain number for a function', '')],
  [WANTS.percent, converter('as-percent', 'A percentage for a function', ' * 1%')],
  [WANTS.angle, converter('as-angle', 'An angle for a function', '', '1deg')],
  [WANTS.alpha, converter('as-alpha', 'A fraction or percentage for a function', '', '1%')],
]);

/** In `lab()`, `oklch()` and their kin, a lightness without a unit is fine, and is no percentage. */
const AS_LIGHTNESS: Helper = {
  name: 'as-lightness',
  purpose: 'A lightness for a function of Sass 1, which ignores its unit for an RGB, HSL or HWB color.',
  parameters: '$value, $color',
  modules: ['color', 'math', 'meta'],
  body: [
    ['@if meta.type-of($value) == number and color.is-legacy($color)', '@return math.div($value, $value * 0 + 1) * 1%'],
    '@return $value',
  ],
};

export function isConverted(value: Expression): boolean {
  if (value.kind === 'Unary') return isConverted(insideParentheses(value.operand));
  if (value.kind === 'Binary') return value.left.kind === 'Number' && isConverted(insideParentheses(value.right));
  return value.kind === 'Call' && [...CONVERTERS.values(), AS_LIGHTNESS].some(({ name }) => name === value.name.key);
}

/** The same magnitude with the wanted unit, whatever the value is. `color` is the one whose lightness it is. */
export function withAnyUnit(writer: Writer, value: Expression, wanted: T.Type, color?: Expression): Piece[] {
  if (color) return [writer.helper(AS_LIGHTNESS), '(', asArgument(value), ', ', color, ')'];
  return [writer.helper(CONVERTERS.get(wanted)!), '(', asArgument(value), ')'];
}
