// Conditions on what a build is started with. Each way that one can go is a build of its own.
import type { Choices } from '../choices.js';
import { isPrimitive, Opaque, truthOf, UNKNOWN, type Value } from './values.js';

/** Environment variables, the command line, and what a tool passes to a config that is a function. */
const FROM_OUTSIDE =
  /^(?:process\.(?:env|argv)|env|argv|options|minimist\(\)|vite\.loadEnv\(\)|yargs\b.*\.argv)(?:\.|$)/;

export const isFromOutside = (value: Value): value is Opaque =>
  value instanceof Opaque && FROM_OUTSIDE.test(value.name) && !value.name.includes('?');

/** As it was written, for a call such as `process.argv.includes("--dark")`. */
const spelled = ({ name, args }: Opaque): string =>
  name.replace(/\(\)$/, () => `(${args.map((arg) => (isPrimitive(arg) ? JSON.stringify(arg) : '…')).join(', ')})`);

export class Environment {
  /** Those that this reading takes to be equal to a value. */
  readonly #values = new Map<string, Value>();

  constructor(private readonly choices: Choices) {}

  /** Undefined when it could go both ways within one build. */
  truthOf(value: Value): boolean | undefined {
    if (!isFromOutside(value)) return truthOf(value);
    const name = spelled(value);
    return this.#values.has(name) ? Boolean(this.#values.get(name)) : this.choices.holds(name);
  }

  equals(left: Value, right: Value): Value {
    const [outside, other] = isFromOutside(left) ? [left, right] : [right, left];
    if (!isFromOutside(outside) || !isPrimitive(other)) return UNKNOWN;
    const name = spelled(outside);
    if (this.#values.has(name)) return this.#values.get(name) === other;
    if (other === undefined) return !this.choices.holds(name);
    if (this.choices.answerTo(name) === 'false' && other) return false;
    const holds = this.choices.holds(`${name} === ${JSON.stringify(other)}`);
    if (holds) this.#values.set(name, other);
    return holds;
  }

  /** The value that this reading has settled on, if any. */
  valueOf(value: Value): Value {
    return isFromOutside(value) && this.#values.has(value.name) ? this.#values.get(value.name) : value;
  }
}
