// Which units reach an argument, and the arithmetic that gives it the one that Sass 2 wants.
import * as T from '../../src/analysis/type-sets.js';
import type { Observer } from '../../src/compiler/observe.js';
import type { Piece } from '../../src/print/patches.js';
import { isIdentifier } from '../../src/syntax/namespace.js';
import type { Expression } from '../../src/syntax/nodes.js';
import type { Context } from '../../src/plan/rules/context.js';
import { asArgument, asFactor, between } from '../../src/plan/rules/expressions.js';
import type { Writer } from '../../src/plan/rules/writer.js';
import { isConverted, WANTS } from './converters.js';

/** Stands for units that the text does not tell. */
export const SOME_UNIT = '*';
const NO_NUMBER = '?';

const UNIT: Observer = {
  parameters: '$value',
  fact: `if(sass(meta.type-of($value) == number): math.unit($value); else: "${NO_NUMBER}")`,
  result: '$value',
};

export interface Units {
  /** Empty when none of them is wrong, as far as anyone knows. */
  all: string[];
  /** A wrong one was seen, or nothing else can occur. */
  certain: boolean;
  /** The text settled it, or the code ran. */
  known: boolean;
  /** Users outside the project can give it a wrong one, so arithmetic for the known units will not do. */
  open?: boolean;
}

function unitsIn(type: T.Type): string[] {
  return [
    ...(T.canBe(type, T.UNITLESS) ? [''] : []),
    ...(T.canBe(type, T.PERCENT) ? ['%'] : []),
    ...(T.canBe(type, T.ANGLE | T.MEASURE) ? [SOME_UNIT] : []),
  ];
}

/** `decisive`: whether there is a site depends on the answer. */
export function askUnits(context: Context, value: Expression, wanted: T.Type, decisive: boolean): () => Units {
  const type = context.typeOf(value);
  const wrong = type & T.NUMBER & ~wanted;
  if (wrong === 0 || isConverted(value)) return () => ({ all: [], certain: false, known: true });
  if (value.kind === 'Number') return () => ({ all: [value.unit], certain: true, known: true });

  const alwaysWrong = T.isOnly(type, wrong);
  if (!T.isOnly(type, T.UNITLESS) && context.isOpenTo(value, wrong)) {
    return () => ({ all: [SOME_UNIT], certain: alwaysWrong, known: false, open: true });
  }
  const answer = decisive && !alwaysWrong ? context.ask(value, UNIT) : context.askForForm(value, UNIT);
  return () => {
    const seen = answer.facts.filter((unit) => unit !== NO_NUMBER);
    const possible = unitsIn(type & (wanted === T.PERCENT ? wanted | T.UNITLESS : T.NUMBER));
    if (seen.some((unit) => !T.canBe(T.numberWith(unit), wanted))) {
      return { all: [...new Set([...seen, ...(context.exact ? possible : [])])], certain: true, known: true };
    }
    if (answer.facts.length > 0) return { all: [], certain: alwaysWrong, known: true };
    // That a value of unknown origin could have any unit is no sign that it has a wrong one.
    const isTelling = (one: T.Type): boolean => T.isOnly(one, T.NUMBER) && one !== T.NUMBER && T.canBe(one, wrong);
    if (isTelling(type)) return { all: unitsIn(type), certain: alwaysWrong, known: false };
    const evident = context.analysis.evidentTypes.of(value, context.ancestors);
    const all = isTelling(evident) ? [...new Set([...unitsIn(evident), ...possible])] : [];
    return { all, certain: false, known: false };
  };
}

/** The number 1 with the unit of a value that comes with any of `units`. */
export function oneOfUnit(value: Expression, units: readonly string[]): Piece[] {
  const [unit = ''] = units;
  return units.length === 1 && (unit === '%' || isIdentifier(unit)) ? [`1${unit}`] : [...asFactor(value), ' * 0 + 1'];
}

/** The same magnitude with the wanted unit, for a value that comes with any of `units`. */
export function withUnit(writer: Writer, value: Expression, units: readonly string[], wanted: T.Type): Piece[] {
  const percent = wanted === WANTS.percent;
  if (units.length === 0) return [value];
  if (value.kind === 'Number') return [between(value.start, value.end - value.unit.length), percent ? '%' : ''];
  if (percent && units.every((unit) => unit === '' || unit === '%')) {
    return units.includes('%') ? [value, ' + 0%'] : [...asFactor(value), ' * 1%'];
  }
  return [
    writer.member('math.div'),
    '(',
    asArgument(value),
    ', ',
    ...oneOfUnit(value, units),
    percent ? ') * 1%' : ')',
  ];
}
