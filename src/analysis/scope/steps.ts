// The record of one entry point's run: which definition each read reached, and which statement wrote which CSS.
import type { Entry } from '../../project/types.js';
import type { Definition, Extension, Key, Load, Reference, Stylesheet, Statement } from './model.js';
import type { Pattern } from './patterns.js';

/**
 * Values are never computed. Each is a number derived from the statement and the values that it read, so two values
 * with one number are the same.
 */
export interface Value {
  number: number;
  nullness: 'null' | 'maybe' | 'never';
  writer: Step;
}

export interface Read {
  /** Undefined where a write looks at the value that it may leave in place. */
  reference: Reference | undefined;
  definition: Definition | undefined;
  value: Value | undefined;
}

export interface Write {
  definition: Definition;
  /** Undefined for a `!default` that found a value. */
  value: Value | undefined;
  /** The number of its own value, even so. */
  number: number;
}

/** One run of a statement, or of its part between two nested imports. */
export interface Step {
  statement: Statement;
  run: Run;
  time: number;
  signature: number;
  reads: Read[];
  writes: Write[];
  /** The numbers of the values that its conditional writes may have left in place. */
  found?: Map<Key, number>;
  /** `loose` is output whose place does not matter: ordinary comments and extensions. An `aside` keeps its order only among its own kind. */
  output: 'css' | 'aside' | 'import' | 'loose' | undefined;
  /** Whether writing the same again is taken to change nothing. */
  once?: boolean;
  /** Whether a condition governs CSS of the kind that is set aside. No compile need show that, so its order is kept. */
  mayWriteAside?: boolean;
  /** Whether all its CSS is in placeholders, and so shows only through an `@extend`. */
  hidden: boolean;
  /** Whether it writes CSS outside any `@if`. */
  certain: boolean;
  /** Whether its CSS depends on the rule that an import stands in, beyond plain nesting. */
  needsParent: boolean;
  selectors: Pattern[][];
  extensions: Extension[];
}

export interface Emission {
  /** Equal for emissions that write the same CSS. */
  key: number;
  step: Step;
  /** How often it is written, if more than once. */
  times?: number;
}

export interface Output<E extends Emission = Emission, Why = unknown> {
  parts: (E | { used: Output<E, Why>; why: Why })[];
}

export interface Visit {
  load: Load;
  run: Run;
}

export interface Run {
  stylesheet: Stylesheet;
  /** How it was reached. A repeat that changes nothing shares the run before it. */
  from: { load: Load; run: Run } | undefined;
  /** The run of the entry point or module whose globals it shares. */
  root: Run;
  time: number;
  endTime: number;
  /** By statement index. */
  items: (Step | Visit)[][];
  output: Output;
}

/** A `!default` that found the value of another definition. */
export interface Override {
  source: Definition;
  /** The definition that the value came from; `source` may be a `!default` that passed it on. */
  origin: Definition;
  sourceRun: Run;
  target: Definition;
  targetRun: Run;
}

export interface Trace {
  entry: Entry;
  run: Run;
  firstRuns: Map<Stylesheet, Run>;
  overrides: Override[];
  emissions: Map<number, Emission>;
  /** The first variable or mixin that it surely uses and surely lacks. */
  lacks: Reference | undefined;
  /** For a library, the value that each public variable has at the end. */
  lastValues: Map<Definition, Value>;
  /** What each name meant at the end, for the entry point and for each module. */
  members: Map<Stylesheet, Map<Key, Definition>>;
}

export const isVisit = (item: Step | Visit): item is Visit => 'load' in item;

/** Combines two numbers into one of 52 bits. */
export function mix(a: number, b: number): number {
  let low = Math.imul(a ^ (b / 0x100000000), 0x9e3779b1) + Math.imul(b, 0x85ebca6b);
  let high = Math.imul((a / 0x100000000) ^ b, 0xc2b2ae35) + Math.imul(a, 0x27d4eb2f);
  low = Math.imul(low ^ (low >>> 15), 0x2c1b3c6d) ^ (high >>> 13);
  high = Math.imul(high ^ (high >>> 16), 0x297a2d39) ^ (low >>> 11);
  return (high >>> 12) * 0x100000000 + (low >>> 0);
}

/** The loads that lead from the entry point to `run`, outermost first. */
export function pathTo(run: Run): Load[] {
  const path: Load[] = [];
  for (let { from } = run; from; from = from.run.from) path.push(from.load);
  return path.reverse();
}
