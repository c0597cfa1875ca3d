// The limit of `random()`, whose unit Sass 1 ignores and Sass 2 passes on.
import type { Piece } from '../../src/print/patches.js';
import type { Call } from '../../src/syntax/nodes.js';
import type { Context } from '../../src/plan/rules/context.js';
import { argumentFor, between } from '../../src/plan/rules/expressions.js';
import type { Form } from '../../src/plan/rules/rule.js';
import { WANTS, withAnyUnit } from './converters.js';
import { askUnits, oneOfUnit, SOME_UNIT, withUnit } from './units.js';
import type { Writer } from '../../src/plan/rules/writer.js';

export function visitRandom(call: Call, context: Context): void {
  const limit = argumentFor(call, 'limit', 0)?.value;
  if (!limit || context.options.from === 2) return;
  const divisor = limit.kind === 'Call' && limit.name.key === 'div' ? limit.arguments.items[1]?.value : undefined;
  const isConverted = divisor !== undefined && (divisor.kind !== 'Number' || divisor.unit !== '');
  const adopts = context.options.randomUnits === 'adopt';
  const answer = askUnits(context, limit, WANTS.none, true);

  context.report(call, () => {
    const { all, certain, known, open } = answer();
    const units = all.length === 0 && !known && !isConverted ? [SOME_UNIT] : all;
    if (units.length === 0 || (open && isConverted)) return undefined;
    const unitless = (writer: Writer): Piece[] =>
      open ? withAnyUnit(writer, limit, WANTS.none) : withUnit(writer, limit, units, WANTS.none);
    const drop: Form = (writer) => writer.replace(limit, ...unitless(writer));
    const adopt: Form = (writer) => {
      const unit = oneOfUnit(limit, units);
      const { parent } = context;
      const isOperand = parent.kind === 'Binary' && parent.right.start === call.start && '/%'.includes(parent.operator);
      const draw = [between(call.start, limit.start), ...unitless(writer), between(limit.end, call.end)];
      const product = [...draw, ' * ', ...(unit.length > 1 ? ['(', ...unit, ')'] : unit)];
      writer.replace(call, ...(isOperand ? ['(', ...product, ')'] : product));
    };
    return {
      possible: !certain,
      changesCss: adopts,
      message: 'The result of random() has no unit in Sass 1, and the unit of its limit in Sass 2.',
      fix: adopts ? 'Drop the unit of the limit, and multiply the result by it.' : 'Drop the unit of the limit.',
      forms: [adopts ? adopt : drop],
    };
  });
}
