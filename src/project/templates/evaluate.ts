// The values of a template's expressions, as far as the site's config tells them.
import type { Span } from '../../syntax/nodes.js';
import type { Expression, Piece } from './nodes.js';

/** Set, but to a value that only the real build knows. */
export const UNKNOWN = Symbol('unknown');

export interface Value {
  data: unknown;
  /** The name of what it was read from, where another build may have another value there. */
  setting?: string;
  /** Something like it, for where `data` is missing. */
  sample?: unknown;
  /** Whether code gives it that is not followed, so that it may be any text. */
  isOpaque?: boolean;
  members?: ReadonlyMap<string, Value>;
  /** What was captured. */
  output?: Output;
}

/** One turn of a piece, with the values of its holes. */
export interface Turn {
  piece: Piece;
  values: Value[];
  /** Whether a condition or a loop is around it. */
  isChosen: boolean;
}

/** A value that would take a test, or the name of a file, another way. */
export interface Alternative {
  test: Expression;
  setting: string;
  data: unknown;
}

/** Code whose text cannot be known. */
export interface Gap extends Span {
  file: string;
  cause: string;
  /** The values with which there would be none. */
  alternatives?: Alternative[];
}

export interface Output {
  turns: Turn[];
  gaps: Gap[];
}

/** The values that one build has in place of the config's, by setting. */
export type Overrides = ReadonlyMap<string, unknown>;

export type HostFunction = (args: Value[], code: string) => Value;

export const isSet = (data: unknown): boolean => data !== undefined && data !== null && data !== false && data !== '';
export const textOf = (data: unknown): string | undefined =>
  typeof data === 'string' || typeof data === 'number' || typeof data === 'boolean' ? String(data) : undefined;

const TEXT_FUNCTIONS: Record<string, (text: string, ...more: string[]) => unknown> = {
  append: (text, end = '') => text + end,
  prepend: (text, start = '') => start + text,
  print: (...texts) => texts.join(''),
  printf: (format, ...texts) => format.replace(/%[svd]/g, () => texts.shift() ?? ''),
  downcase: (text) => text.toLowerCase(),
  lower: (text) => text.toLowerCase(),
  strip: (text) => text.trim(),
  split: (text, separator = '') => text.split(separator),
  slice: (...texts) => texts,
};

export class Evaluator {
  readonly names = new Map<string, Value>();
  readonly alternatives: Alternative[] = [];

  constructor(
    readonly overrides: Overrides,
    private readonly functions: Record<string, HostFunction> = {},
  ) {}

  /** Gives names their values for the time of `work`. */
  with(given: Record<string, Value>, work: () => void): void {
    const { names } = this;
    const outer = Object.keys(given).map((name) => [name, names.get(name)] as const);
    for (const [name, value] of Object.entries(given)) names.set(name, value);
    work();
    for (const [name, value] of outer) {
      if (value) names.set(name, value);
      else names.delete(name);
    }
  }

  value(expression: Expression): Value {
    if (expression.kind === 'literal') return { data: expression.data };
    if (expression.kind === 'name') return this.names.get(expression.name) ?? this.#opaque(expression.name);
    const { name, args, code } = expression;
    if (['not', 'and', 'eq'].includes(name)) return { data: this.holds(expression) };
    const values = args.map((arg) => this.value(arg));
    if (Object.hasOwn(this.functions, name)) return this.functions[name]!(values, code);
    const [first = { data: undefined }, ...rest] = values;
    if (name === 'index') return rest.reduce((owner, key) => this.member(owner, key.data), first);
    if (name === 'dict') return { data: UNKNOWN, members: membersOf(values) };
    if (name === 'cond') return rest[this.holds(args[0]!) ? 0 : 1] ?? first;
    if (/^safe[A-Z]/.test(name)) return first;
    if (name === 'default' || name === 'or') {
      const fallback = rest.find(({ data }) => isSet(data)) ?? rest[0];
      if (!isSet(first.data)) return { ...fallback, data: fallback?.data, setting: first.setting ?? fallback?.setting };
      return { ...first, sample: first.sample ?? fallback?.data };
    }

    const texts = values.flatMap(({ data }) => textOf(data) ?? []);
    if (!Object.hasOwn(TEXT_FUNCTIONS, name) || texts.length < values.length || texts[0] === undefined) {
      return { ...this.#opaque(code), sample: textOf(first.data) ?? first.sample };
    }
    const data = TEXT_FUNCTIONS[name]!(texts[0], ...texts.slice(1));
    return values.some(({ setting }) => setting !== undefined) ? this.#setting(code, data) : { data };
  }

  holds(test: Expression): boolean {
    const { name, args } = test.kind === 'call' ? test : { name: '', args: [] };
    if (name === 'not') return !args.some((arg) => this.holds(arg));
    if (name === 'and') return args.every((arg) => this.holds(arg));
    if (name === 'or') return args.some((arg) => this.holds(arg));
    if (name === 'eq' && args[0]) return args.slice(1).some((other) => this.#equals(args[0]!, other));
    const { data, setting } = name === 'eq' ? { data: false, setting: undefined } : this.value(test);
    if (setting !== undefined) this.alternatives.push({ test, setting, data: isSet(data) ? false : UNKNOWN });
    return isSet(data);
  }

  member(owner: Value, key: unknown, label = textOf(key) ?? '*'): Value {
    if (owner.members)
      return (
        [...owner.members].find(([name]) => name.toLowerCase() === label.toLowerCase())?.[1] ?? { data: undefined }
      );
    const table = typeof owner.data === 'object' && owner.data ? (owner.data as Record<string, unknown>) : {};
    const name = textOf(key) ?? '';
    const known = table[Object.hasOwn(table, name) ? name : name.toLowerCase()];
    const data = owner.data === UNKNOWN || key === UNKNOWN ? UNKNOWN : known;
    if (owner.setting === undefined) return { data };
    return { ...this.#setting(`${owner.setting}.${label}`, data), isOpaque: owner.isOpaque };
  }

  #equals(...sides: [Expression, Expression]): boolean {
    const values = sides.map((side) => this.value(side));
    const [subject, other] = (values[0]!.setting === undefined ? values.toReversed() : values) as [Value, Value];
    const isEqual = subject.data === other.data || (!isSet(subject.data) && !isSet(other.data));
    if (subject.setting !== undefined) {
      const unlike = other.data === UNKNOWN ? false : UNKNOWN;
      this.alternatives.push({ test: sides[1], setting: subject.setting, data: isEqual ? unlike : other.data });
    }
    return isEqual;
  }

  #setting(setting: string, data: unknown): Value {
    const sample = textOf(data);
    return { data: this.overrides.has(setting) ? this.overrides.get(setting) : data, setting, sample };
  }

  #opaque(code: string): Value {
    return { ...this.#setting(code, UNKNOWN), isOpaque: true };
  }
}

/** From keys and values in turn. */
function membersOf(values: readonly Value[]): Map<string, Value> {
  return new Map(values.flatMap((value, at) => (at % 2 ? [[textOf(values[at - 1]!.data) ?? '', value] as const] : [])));
}
