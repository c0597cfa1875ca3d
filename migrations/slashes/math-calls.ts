// `min()`, `max()`, `round()` and `abs()` where Sass reads them as CSS calculations, but still lends them its own rules.
import * as T from '../../src/analysis/type-sets.js';
import { type Observer, TYPE } from '../../src/compiler/observe.js';
import type { Piece } from '../../src/print/patches.js';
import type { Binary, Call, Expression } from '../../src/syntax/nodes.js';
import type { Context } from '../../src/plan/rules/context.js';
import { writeDivisionsIn } from './division.js';
import type { Helper } from '../../src/plan/rules/helpers.js';
import type { Form, Outcome } from '../../src/plan/rules/rule.js';
import type { Writer } from '../../src/plan/rules/writer.js';

const CALCULATION = '(calculation)';

const RESULT_UNIT: Observer = {
  parameters: '$value',
  fact: `if(sass(meta.type-of($value) == number): math.unit($value); else: "${CALCULATION}")`,
  result: '$value',
};

const numberOrCss = (name: string): Helper => ({
  name: `${name}-value`,
  purpose: `The ${name}() of Sass 1: math.${name}() for a number, and the CSS function for anything else.`,
  parameters: '$value',
  modules: ['math', 'meta'],
  body: [['@if meta.type-of($value) == number', `@return math.${name}($value)`], `@return ${name}($value)`],
});
const NUMBER_OR_CSS: Record<string, Helper> = { abs: numberOrCss('abs'), round: numberOrCss('round') };

const isMixed = `meta.type-of($left) == number and meta.type-of($right) == number
  and math.is-unitless($left) != math.is-unitless($right)`;

const mixedSum = (operator: string): Observer => ({
  parameters: '$left, $right',
  fact: isMixed,
  result: `if(sass($fact): $left ${operator} $right; else: calc($left ${operator} $right))`,
});
const MIXED_SUMS: Record<string, Observer> = { '+': mixedSum('+'), '-': mixedSum('-') };

/** The arguments of a Sass function are no calculation, so their slashes must be spelled out. */
function callInstead(call: Call, calleeFor: (writer: Writer) => Piece): Form {
  return (writer) => {
    writer.replace(call.name, calleeFor(writer));
    for (const { value } of call.arguments.items) writeDivisionsIn(writer, value);
  };
}

const moveToModule = (call: Call): Form => callInstead(call, (writer) => writer.member(`math.${call.name.key}`));

/** The part of an outcome that depends on what the call is given. */
export type Rewriting = Pick<Outcome, 'forms' | 'possible'>;

/** For a call of `round()` or `abs()` whose one argument has, or may have, one of `units`. */
export function askArgumentHas(call: Call, context: Context, units: T.Type): () => Rewriting | undefined {
  const [argument, second] = call.arguments.items;
  const type = argument && !second ? context.typeOf(argument.value) : 0;
  if (!T.canBe(type, units) || context.inHelpers) return () => undefined;
  if (T.isOnly(type, units)) return () => ({ forms: [moveToModule(call)] });
  const answer = context.ask(call, RESULT_UNIT);
  // Given var(), round() with one argument is no CSS, and abs() is of no use to an operator.
  const takesCss =
    call.name.key === 'abs' &&
    argument!.value.kind !== 'Binary' &&
    (context.parent.kind !== 'Binary' || context.inCalculation) &&
    context.isOpenTo(argument!.value, T.STRING | T.CALCULATION);
  return () => {
    const { facts } = answer;
    const seen = facts.some((unit) => unit !== CALCULATION && T.canBe(T.numberWith(unit), units));
    // A site that also leaves values to the browser is plain CSS as far as unknown callers go.
    if (!seen && facts.length > 0 && (!context.exact || (facts.includes(CALCULATION) && !takesCss))) return undefined;
    const isText = T.canBe(type, T.STRING | T.CALCULATION) && (type & T.NUMBER) !== T.NUMBER;
    const both = callInstead(call, (writer) => writer.helper(NUMBER_OR_CSS[call.name.key]!));
    const keepsBoth = takesCss || (facts.length > 0 ? facts.includes(CALCULATION) : isText);
    return { possible: !seen, forms: keepsBoth ? [both] : [moveToModule(call), both] };
  };
}

function sumsIn(node: Expression): Binary[] {
  if (node.kind === 'Parenthesized') return sumsIn(node.value);
  if (node.kind !== 'Binary') return [];
  return [...(node.operator in MIXED_SUMS ? [node] : []), ...sumsIn(node.left), ...sumsIn(node.right)];
}

/** Whether it adds a number without a unit to one with a unit, which CSS does not allow. */
function askIsMixed(sum: Binary, context: Context): () => boolean {
  const [left, right] = [context.typeOf(sum.left), context.typeOf(sum.right)];
  const fits = (test: typeof T.canBe): boolean =>
    (test(left, T.UNITLESS) && test(right, T.WITH_UNIT)) || (test(left, T.WITH_UNIT) && test(right, T.UNITLESS));
  if (!fits(T.canBe) || fits(T.isOnly)) return () => fits(T.canBe);
  const answer = context.ask(sum, MIXED_SUMS[sum.operator]!, ['calc(', sum.left, '), calc(', sum.right, ')']);
  return () => answer.facts.includes('true');
}

/** From the text alone: whether the browser has to choose between the arguments. */
function staysOpen(call: Call, context: Context): boolean {
  const types = call.arguments.items.map(({ value }) => context.typeOf(value));
  const hasPercentage = types.some((type) => T.isOnly(type, T.PERCENT));
  return types.some((type) => !T.canBe(type, T.NUMBER) || (hasPercentage && T.isOnly(type, T.MEASURE)));
}

/** Reports a calculation that only Sass accepts. */
export function visitCalculation(call: Call, context: Context, texts: Pick<Outcome, 'message' | 'fix'>): void {
  const askRounds = call.name.key === 'round' ? askArgumentHas(call, context, T.WITH_UNIT) : () => undefined;
  context.report(call, () => {
    const rewriting = askRounds();
    return rewriting && { ...texts, ...rewriting };
  });

  const sums = call.arguments.items.flatMap(({ value }) => sumsIn(value));
  const result = sums[0] && context.askForForm(call, TYPE);
  const answers = new Map(sums.map((sum) => [sum, askIsMixed(sum, context)]));
  for (const [sum, isMixed] of answers) {
    context.report(sum, () => {
      if (!isMixed()) return undefined;
      // The call leaves the calculation anyway.
      if (askRounds()) return { ...texts, forms: [() => {}] };
      const isOpen = result!.facts[0] ? result!.facts.includes('calculation') : staysOpen(call, context);
      const isInner = sums.some((other) => other !== sum && answers.get(other)!() && sumsIn(other).includes(sum));
      const form: Form = (writer) => {
        if (!isOpen) return writer.isFirst(`move ${call.start}`) ? moveToModule(call)(writer) : undefined;
        // The browser is to choose between the arguments, so only the sums leave the calculation.
        if (isInner) return;
        writer.replace(sum, '#{', sum, '}');
        writeDivisionsIn(writer, sum);
      };
      return { ...texts, forms: [form] };
    });
  }
}
