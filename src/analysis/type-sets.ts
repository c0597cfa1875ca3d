// What a value can be, as a set of bits. The high bits say the same of all that a list or map holds, at any depth.

export type Type = number;

export const UNITLESS = 1;
export const PERCENT = 2;
export const ANGLE = 4;
/** A number with any other unit. */
export const MEASURE = 8;
export const COLOR = 16;
export const STRING = 32;
export const NULL = 64;
export const BOOLEAN = 128;
export const LIST = 256;
export const MAP = 512;
export const CALCULATION = 1024;
export const FUNCTION = 2048;

const WIDTH = 12;
const OUTER = (1 << WIDTH) - 1;

export const WITH_UNIT = PERCENT | ANGLE | MEASURE;
export const NUMBER = UNITLESS | WITH_UNIT;
export const COLLECTION = LIST | MAP;
export const ANY = OUTER | (OUTER << WIDTH);

export const canBe = (type: Type, kinds: Type): boolean => (type & kinds) !== 0;
export const isOnly = (type: Type, kinds: Type): boolean => (type & OUTER & ~kinds) === 0;

/** Nothing in the text narrows it down. */
export const isUnknown = (type: Type): boolean => (type & OUTER) === OUTER;

export const collectionOf = (type: Type, kind = LIST): Type => kind | (type & ~OUTER) | ((type & OUTER) << WIDTH);

/** What a list or map holds. Any other value counts as a list of itself. */
export function elementOf(type: Type): Type {
  const held = type >> WIDTH;
  return (type & OUTER & ~COLLECTION) | held | (canBe(held, COLLECTION) ? type & ~OUTER : 0);
}

/** What `@each` and `list.nth()` give: for a map, a pair of key and value. */
export const itemOf = (type: Type): Type => elementOf(type) | (canBe(type, MAP) ? collectionOf(elementOf(type)) : 0);

export function numberWith(unit: string): Type {
  if (unit === '') return UNITLESS;
  if (unit === '%') return PERCENT;
  return ['deg', 'rad', 'grad', 'turn'].includes(unit) ? ANGLE : MEASURE;
}

/** Of `+`, `-` or `%` between numbers: a unit wins over none. */
export function sumOf(left: Type, right: Type): Type {
  if (!canBe(left, NUMBER) || !canBe(right, NUMBER)) return 0;
  return ((left | right) & WITH_UNIT) | (left & right & UNITLESS);
}

/** Units may multiply or cancel out, unless one side has none. */
export function productOf(left: Type, right: Type): Type {
  return canBe(left, WITH_UNIT) && canBe(right, WITH_UNIT) ? NUMBER : sumOf(left, right);
}

export function quotientOf(left: Type, right: Type): Type {
  if (!canBe(left, NUMBER) || !canBe(right, NUMBER)) return 0;
  return canBe(right, WITH_UNIT) ? NUMBER : left & NUMBER;
}
