// What a config's expressions stand for, as far as its text tells, and how to ask about them.
import type { Function as FunctionNode, Node } from '@babel/types';
import type { Location } from '../../errors.js';
import type { ScriptFile } from './file.js';

export type Primitive = string | number | boolean | null | undefined;
export type Value = Primitive | RegExp | ObjectValue | ArrayValue | Closure | Opaque | Either | Template;

/** Where a property or an array item was written. */
export interface Origin {
  file: ScriptFile;
  node: Node;
}

export const locate = (origin: Origin | undefined): Location | undefined => origin?.file.locate(origin.node);

export interface Slot {
  value: Value;
  origin?: Origin;
}

export class ObjectValue {
  constructor(
    readonly slots = new Map<string, Slot>(),
    readonly origin?: Origin,
  ) {}

  static of(properties: Record<string, Value>): ObjectValue {
    return new ObjectValue(new Map(Object.entries(properties).map(([key, value]) => [key, { value }])));
  }
}

export class ArrayValue {
  constructor(readonly slots: Slot[] = []) {}

  static of(values: Value[]): ArrayValue {
    return new ArrayValue(values.map((value) => ({ value })));
  }
}

export class Scope {
  readonly #bindings = new Map<string, Slot>();

  constructor(
    readonly file: ScriptFile,
    readonly parent?: Scope,
  ) {}

  child(): Scope {
    return new Scope(this.file, this);
  }

  declare(name: string, value: Value): void {
    this.#bindings.set(name, { value });
  }

  binding(name: string): Slot | undefined {
    return this.#bindings.get(name) ?? this.parent?.binding(name);
  }

  /** A name that nothing declares is a global, such as `process` or `JSON`. */
  get(name: string): Value {
    const slot = this.binding(name);
    if (slot) return slot.value;
    return name === 'undefined' ? undefined : new Opaque(name);
  }
}

export class Closure {
  readonly properties = ObjectValue.of({ prototype: new ObjectValue() });

  constructor(
    readonly node: FunctionNode,
    readonly scope: Scope,
  ) {}
}

/** Something only running code would tell. It is named by how it was reached: `path.join`, `rollup-plugin-sass()`. */
export class Opaque {
  constructor(
    readonly name = '?',
    /** What it is a member of, or the result of calling. */
    readonly parent?: Opaque,
    readonly args: readonly Value[] = [],
    readonly origin?: Origin,
  ) {}
}

/** One of several values, by a condition that the text does not settle. */
export class Either {
  constructor(readonly options: readonly Value[]) {}
}

/** A string with parts that are not known. */
export class Template {
  constructor(readonly parts: readonly (string | Opaque | Either)[]) {}
}

export const UNKNOWN = new Opaque();
const MAX_OPTIONS = 32;

export const isPrimitive = (value: Value): value is Primitive => value === null || typeof value !== 'object';
export const isString = (value: unknown): value is string => typeof value === 'string';
export const optionsOf = (value: Value): readonly Value[] => (value instanceof Either ? value.options : [value]);

export function either(values: readonly Value[]): Value {
  const options = [...new Set(values.flatMap(optionsOf))];
  if (options.length > MAX_OPTIONS) return UNKNOWN;
  return options.length > 1 ? new Either(options) : options[0];
}

/** Undefined when it could go both ways. */
export function truthOf(value: Value): boolean | undefined {
  if (value instanceof Opaque || value instanceof Template) return undefined;
  if (!(value instanceof Either)) return Boolean(value);
  const truths = new Set(value.options.map(truthOf));
  return truths.size === 1 ? [...truths][0] : undefined;
}

export function concatenate(values: readonly Value[]): string | Template {
  const parts: (string | Opaque | Either)[] = [];
  for (const value of values.flatMap((one): readonly Value[] => (one instanceof Template ? one.parts : [one]))) {
    const last = parts.at(-1);
    if (!isPrimitive(value)) parts.push(value instanceof Opaque || value instanceof Either ? value : UNKNOWN);
    else if (isString(last)) parts[parts.length - 1] = last + String(value);
    else if (value !== '') parts.push(String(value));
  }
  return parts.every(isString) ? parts.join('') : new Template(parts);
}

export function objectsIn(value: Value): ObjectValue[] {
  return optionsOf(value).filter((option) => option instanceof ObjectValue);
}

export function entriesOf(value: Value): [string, Value][] {
  return objectsIn(value).flatMap(({ slots }) => [...slots].map(([key, slot]): [string, Value] => [key, slot.value]));
}

/** `...source` in an object. Where the source is one of several, a property may also stay as it was. */
export function copyProperties(source: Value, target: ObjectValue): void {
  const certain = optionsOf(source).length === 1;
  for (const [key, slot] of objectsIn(source).flatMap(({ slots }) => [...slots])) {
    const old = target.slots.get(key);
    target.slots.set(key, { ...slot, value: certain ? slot.value : either([slot.value, old?.value]) });
  }
}

export function memberOf(target: Value, key: string | undefined): Value {
  return either(
    optionsOf(target).flatMap((option): Value[] => {
      if (option instanceof Closure) return [memberOf(option.properties, key) ?? UNKNOWN];
      if (option instanceof Opaque)
        return [key === 'default' ? option : new Opaque(`${option.name}.${key ?? '?'}`, option)];
      if (!(option instanceof ObjectValue || option instanceof ArrayValue)) return [option ? UNKNOWN : undefined];
      if (key === undefined) return [...option.slots.values()].map((slot) => slot.value);
      if (option instanceof ObjectValue) return [option.slots.get(key)?.value];
      return [key === 'length' ? option.slots.length : option.slots[Number(key)]?.value];
    }),
  );
}

/** Every property that may stand at the end of `keys`. */
export function slotsAt(value: Value, ...keys: string[]): Slot[] {
  return keys.reduce<Slot[]>(
    (slots, key) => slots.flatMap((slot) => objectsIn(slot.value).flatMap((object) => object.slots.get(key) ?? [])),
    [{ value }],
  );
}

export function valueAt(value: Value, ...keys: string[]): Value {
  return either(slotsAt(value, ...keys).map((slot) => slot.value));
}

/** The items of a list that may be nested, conditional, or a single item. Those that are switched off are left out. */
export function itemsOf(slot: Slot, seen = new Set<ArrayValue>()): Slot[] {
  return optionsOf(slot.value).flatMap((value) => {
    if (!(value instanceof ArrayValue))
      return value ? [{ value, origin: slot.origin ?? (value instanceof ObjectValue ? value.origin : undefined) }] : [];
    if (seen.has(value)) return [];
    seen.add(value);
    return value.slots.flatMap((item) => itemsOf(item, seen));
  });
}

export function itemsAt(value: Value, ...keys: string[]): Slot[] {
  return slotsAt(value, ...keys).flatMap((slot) => itemsOf(slot));
}

export function stringsAt(value: Value, ...keys: string[]): string[] {
  return itemsAt(value, ...keys)
    .map((slot) => slot.value)
    .filter(isString);
}
