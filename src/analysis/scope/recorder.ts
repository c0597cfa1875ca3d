import type { Frame } from './frame.js';
import type { Definition, Extension, Key, Op, Reference, Statement } from './model.js';
import { isPlaceholderRule } from './patterns.js';
import type { Meaning } from './scope.js';
import { mix, type Run, type Step, type Value, type Visit } from './steps.js';

export interface Clock {
  time: number;
}

/** Writes down the steps of one run of one statement. */
export class StepRecorder {
  step: Step;
  private part = 0;
  /** Variables that this step has surely written, so that a read of them needs nothing from before. */
  private readonly written: Key[] = [];
  private competes = false;
  private lastRead: Value | undefined;

  constructor(
    private readonly statement: Statement,
    private readonly run: Run,
    private readonly clock: Clock,
  ) {
    this.step = this.begin();
  }

  private begin(): Step {
    const { statement, run } = this;
    const signature = mix(statement.identity, ++this.part);
    return {
      statement,
      run,
      time: ++this.clock.time,
      signature,
      reads: [],
      writes: [],
      output: undefined,
      hidden: isPlaceholderRule(statement.node),
      certain: false,
      needsParent: false,
      selectors: [],
      extensions: [],
    };
  }

  markWrites(): number {
    return this.written.length;
  }

  forgetWrites(mark: number): void {
    this.written.length = mark;
  }

  read(reference: Reference, member: Meaning | undefined): void {
    this.lastRead = member?.value;
    this.record(reference.key, reference, member, member?.value.number);
  }

  /**
   * A write that may not happen leaves the value before it in play. To make the same write twice is to make it once,
   * so a value that this statement left counts as the one that it found then.
   */
  readPrevious(member: Meaning): void {
    const { definition, value } = member;
    const { writer } = value;
    if (writer === this.step) return;
    const number = writer.statement === this.statement ? writer.found?.get(definition.key) : value.number;
    if (number !== undefined) (this.step.found ??= new Map()).set(definition.key, number);
    this.record(definition.key, undefined, member, number);
  }

  private record(key: Key, reference: Reference | undefined, member: Meaning | undefined, number?: number): void {
    if (this.written.includes(key) || member?.value.writer === this.step) return;
    if (!member && reference?.role === 'use' && key[0] !== '(') return;
    this.step.reads.push({ reference, definition: member?.definition, value: member?.value });
    if (number !== undefined) this.step.signature = mix(this.step.signature, number);
  }

  /** The number of the value that `definition` works out from what the step has read. */
  numberFor({ node }: Definition): number {
    return mix(this.step.signature, node.start);
  }

  /** `assigns` is false for a `!default` that found a value. */
  write(definition: Definition, assigns: boolean, mayStayNull: boolean): Value | undefined {
    const nullness = definition.nullness === 'copied' ? (this.lastRead?.nullness ?? 'never') : definition.nullness;
    const certain = definition.form === 'top' || (nullness === 'never' && !mayStayNull);
    const number = this.numberFor(definition);
    const value: Value | undefined = assigns
      ? { number, nullness: certain ? nullness : 'maybe', writer: this.step }
      : undefined;
    this.step.writes.push({ definition, value, number });
    if (value && !this.written.includes(definition.key)) this.written.push(definition.key);
    return value;
  }

  output({ what, aside }: Op & { type: 'output' }, { conditional, inRule, inAside }: Frame): void {
    const { step } = this;
    if (what === 'ancestors' || (!inRule && (what === 'parent' || what === 'declaration'))) step.needsParent = true;
    if (what === 'comment') step.output ??= 'loose';
    else if (what === 'import' && step.output !== 'css') step.output = 'import';
    else if (what === 'declaration' || what === 'rule') {
      step.output = 'css';
      step.certain ||= !conditional;
      step.mayWriteAside ||= conditional && (aside === true || inAside);
      this.competes ||= !aside && !inAside;
    }
  }

  extend(extension: Extension): void {
    this.step.extensions.push(extension);
    this.step.output ??= 'loose';
    this.step.needsParent = true;
  }

  /** Takes the CSS of a top-level statement out of the cascade's order where it seems to have no part in it. */
  setAside(): void {
    const { step } = this;
    if (step.output === 'css' && step.extensions.length === 0 && !this.competes && this.part === 1)
      step.output = 'aside';
    step.once = step.output === 'aside' || step.output === 'import';
  }

  /** Takes back the step's CSS, if the entry point has written the same before. */
  dropRepeat(written: Set<number>): void {
    const { step } = this;
    if (written.has(step.signature)) Object.assign(step, { output: undefined, selectors: [], extensions: [] });
    written.add(step.signature);
  }

  /** Goes on after a load, which `finish` came before. */
  resume(visit: Visit): void {
    this.run.items[this.statement.index]!.push(visit);
    this.step = this.begin();
  }

  finish(): Step {
    const { step } = this;
    // An empty rule writes nothing, but an `@extend` may be after it.
    if (step.selectors.length > 0) step.output ??= 'loose';
    if (step.output) this.run.output.parts.push({ key: step.signature, step });
    if (step.output || step.reads.length > 0 || step.writes.length > 0)
      this.run.items[this.statement.index]!.push(step);
    return step;
  }
}
