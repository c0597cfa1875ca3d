// `darken()` and its kin, which move one channel of a colour.
import type { Observer } from '../../src/compiler/observe.js';
import type { Piece } from '../../src/print/patches.js';
import type { Argument, Call, Expression } from '../../src/syntax/nodes.js';
import { callHelper } from './channels.js';
import type { Context } from '../../src/plan/rules/context.js';
import { argumentFor, argumentsOf, asFactor, between, isCheap, negated } from '../../src/plan/rules/expressions.js';
import { amountName, clamps, type Shift, SHIFTS } from '../../src/plan/rules/legacy-functions.js';
import type { Form, Outcome } from '../../src/plan/rules/rule.js';
import { WANTS, withAnyUnit } from '../units/converters.js';
import { askUnits, withUnit } from '../units/units.js';
import type { Writer } from '../../src/plan/rules/writer.js';

/** `color.adjust()` stops a saturation at 0% too, but at no other end. */
const overshoots = (name: string, { channel, sign }: Shift): Observer => ({
  parameters: '$color, $amount',
  fact: `math.abs(${channel === 'saturation' ? 'math.max(0%, ' : '('}color.channel($color, "${channel}", $space: hsl)
    ${sign} math.div($amount, $amount * 0 + 1)) - 50%) > 50%`,
  result: `${name}($color, $amount)`,
  final: 'true',
});
const OVERSHOOTS = new Map([...SHIFTS].map(([name, shift]) => [name, overshoots(name, shift)]));

/** The call with another function and another second argument, in its own layout where the arguments allow. */
function rebuilt(call: Call, callee: Piece, color: Argument, amount: Argument, last: Piece[]): Piece[] {
  if (color.start > amount.start) return [callee, '(', color, ', ', ...last, ')'];
  return [callee, between(call.arguments.start, amount.start), ...last, between(amount.end, call.end)];
}

/** Of a value whose unit may have been converted by what follows it, or by a call around it. */
function negative(value: Expression, converted: Piece[]): Piece[] {
  const [first, ...rest] = converted;
  if (first === value) return [...negated(value), ...rest];
  if (value.kind === 'Number' && value.value === 0) return converted;
  return value.kind === 'Number' && value.value > 0 ? ['-', ...converted] : ['-(', ...converted, ')'];
}

/** The forms, once the answers are in. */
export function askShiftForms(call: Call, context: Context, shift: Shift): () => Pick<Outcome, 'forms' | 'needs'> {
  const { channel, sign } = shift;
  const color = argumentFor(call, 'color', 0);
  const amount = argumentFor(call, amountName(shift), 1);
  if (!color || !amount) return () => ({ forms: [callHelper(call)] });

  const mayFit = clamps(shift) && !context.exact;
  const overshoot = mayFit ? context.askForForm(call, OVERSHOOTS.get(call.name.key)!, [argumentsOf(call)]) : undefined;
  const wanted = clamps(shift) ? WANTS.percent : channel === 'hue' ? WANTS.angle : WANTS.none;
  const answer = askUnits(context, amount.value, wanted, false);

  return () => {
    const { all: units, open } = answer();
    const converted = (writer: Writer): Piece[] =>
      open ? withAnyUnit(writer, amount.value, wanted) : withUnit(writer, amount.value, units, wanted);
    const plain: Form = (writer) => {
      const change = sign === '+' ? converted(writer) : negative(amount.value, converted(writer));
      writer.replace(
        call,
        ...rebuilt(call, writer.member('color.adjust'), color, amount, [`$${channel}: `, ...change]),
      );
    };
    const fits = overshoot?.facts.join() === 'false';
    // The plain form is older than color.channel(), which the exact one needs.
    if (!clamps(shift) || (fits && !context.targetHas(79))) return { forms: [plain], needs: '1.33.0' };

    // Added to a percentage, a number without a unit needs no conversion.
    const hasOddUnit = units.some((unit) => unit !== '' && unit !== '%');
    const exact: Form = (writer) => {
      if (!isCheap(color.value) || writer.prefersHelper()) {
        if (hasOddUnit) writer.replace(amount.value, ...converted(writer));
        return callHelper(call)(writer);
      }
      const read = [
        writer.member('color.channel'),
        '(',
        color.value,
        `, ${writer.quoted(channel)}, $space: hsl) ${sign} `,
      ];
      const sum = [...read, ...(hasOddUnit ? converted(writer) : asFactor(amount.value))];
      const clamped = [`$${channel}: `, writer.member('math.clamp'), '(0%, ', ...sum, ', 100%)'];
      writer.replace(call, ...rebuilt(call, writer.member('color.change'), color, amount, clamped));
    };
    return { forms: fits ? [plain, exact] : [exact] };
  };
}
