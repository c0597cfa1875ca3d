// `min()`, `max()`, `round()` and `abs()` where Sass reads them as CSS calculations, but still lends them its own rules.
import * as T from '../../src/analysis/type-sets.js';
import { type Observer, TYPE } from '../../src/compiler/observe.js';
import type { Binary, Call, Expression } from '../../src/syntax/nodes.js';
import type { Context } from './context.js';
import { writeDivisionsIn } from './division.js';
import type { Form, Outcome } from './rule.js';

const RESULT_UNIT: Observer = {
  parameters: '$value',
  fact: 'if(sass(meta.type-of($value) == number): math.unit($value); else: "")',
  result: '$value',
};

const isMixed = `meta.type-of($left) == number and meta.type-of($right) == number
  and math.is-unitless($left) != math.is-unitless($right)`;

const mixedSum = (operator: string): Observer => ({
  parameters: '$left, $right',
  fact: isMixed,
  result: `if(sass($fact): $left ${operator} $right; else: calc($left ${operator} $right))`,
});
const MIXED_SUMS: Record<string, Observer> = { '+': mixedSum('+'), '-': mixedSum('-') };

/** The arguments of a module function are no calculation, so their slashes must be spelled out. */
export function moveToModule(call: Call, id: string): Form {
  return (writer) => {
    writer.replace(call.name, writer.member(id));
    for (const { value } of call.arguments.items) writeDivisionsIn(writer, value);
  };
}

/** Whether the one argument of `round()` or `abs()` has one of `units`; undefined when nobody knows. */
export function askArgumentHas(call: Call, context: Context, units: T.Type): () => boolean | undefined {
  const [argument, second] = call.arguments.items;
  const type = argument && !second ? context.typeOf(argument.value) : 0;
  if (!T.canBe(type, units)) return () => false;
  if (T.isOnly(type, units)) return () => true;
  const answer = context.ask(call, RESULT_UNIT);
  return () => {
    if (answer.facts.some((unit) => T.canBe(T.numberWith(unit), units))) return true;
    return answer.facts.length > 0 && !context.exact ? false : undefined;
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

/** Reports a calculation that only Sass accepts. `outcomeOf` gets a form where moving the call to its module is none. */
export function visitCalculation(call: Call, context: Context, outcomeOf: (form?: Form) => Outcome): void {
  const roundsUnits = call.name.key === 'round' ? askArgumentHas(call, context, T.WITH_UNIT) : () => false;
  const sums = call.arguments.items.flatMap(({ value }) => sumsIn(value));
  const result = sums[0] && context.askForForm(call, TYPE);
  const answers = sums.map((sum) => ({ sum, isMixed: askIsMixed(sum, context) }));

  context.report(call, () => {
    const rounds = roundsUnits();
    if (rounds !== false) return { ...outcomeOf(), possible: rounds === undefined };
    const mixed = answers.filter((answer) => answer.isMixed()).map(({ sum }) => sum);
    if (mixed.length === 0) return undefined;
    if (!result?.facts.includes('calculation')) return outcomeOf();
    // The browser is to choose between the arguments, so only the sums leave the calculation.
    const outermost = mixed.filter((sum) => !mixed.some((other) => other !== sum && sumsIn(other).includes(sum)));
    return outcomeOf((writer) => {
      for (const sum of outermost) {
        writer.replace(sum, '#{', sum, '}');
        writeDivisionsIn(writer, sum);
      }
    });
  });
}
