// What a rule sees at one node, and how it asks the compiler and reports a site.
import { directCaller, readsAsCalculation } from '../../analysis/calculations.js';
import { type BuiltIn, builtInNamedBy } from '../../analysis/function-scope.js';
import { canBe, type Type } from '../../analysis/type-sets.js';
import { type Observer, type Probe, probeOf } from '../../compiler/observe.js';
import type { Options } from '../../options.js';
import type { Piece } from '../../print/patches.js';
import type { Notice, Source } from '../../project/types.js';
import type { Call, Expression, Node, Span } from '../../syntax/nodes.js';
import type { Migration } from '../migration.js';
import type { Analysis } from './analysis.js';
import { helperFilesIn } from './helpers.js';
import type { Outcome } from './outcome.js';

/** Filled in after the walk. Without facts the code never ran, or no compiler was asked. */
export interface Answer {
  facts: string[];
}

export interface Candidate {
  context: Context;
  span: Span;
  settle: () => Outcome | undefined;
}

/** What one walk over all sources gathers. */
export interface Survey {
  analysis: Analysis;
  options: Options;
  /** Nothing will be rewritten, so it does not matter which form fits. */
  sitesOnly: boolean;
  /** There is a compiler to answer the questions. */
  observes: boolean;
  questions: Map<Probe, Answer>;
  candidates: Candidate[];
  remarks: Notice[];
}

export class Context {
  /** Whether its reports wait for the compiler. */
  hasAsked = false;

  constructor(
    protected readonly survey: Survey,
    readonly rule: Migration,
    readonly source: Source,
    readonly node: Node,
    /** The walk's own list, until a report makes this context outlast the visit. */
    public ancestors: readonly Node[],
  ) {}

  get analysis(): Analysis {
    return this.survey.analysis;
  }

  get options(): Options {
    return this.survey.options;
  }

  get sitesOnly(): boolean {
    return this.survey.sitesOnly;
  }

  get observes(): boolean {
    return this.survey.observes;
  }

  /** What was observed need not be all that can happen. */
  get exact(): boolean {
    return this.analysis.open;
  }

  /** Whether an earlier run wrote this source, for its helpers. */
  get inHelpers(): boolean {
    return helperFilesIn(this.analysis.project).includes(this.source);
  }

  get parent(): Node {
    return this.ancestors.at(-1)!;
  }

  /** Whether `--target` lets this source use what came with Sass 1.`since`. */
  targetHas(since: number): boolean {
    const { target = this.options.target } = this.analysis.project.settingsOf(this.source.id);
    const [major = 2, minor = 0] = target?.match(/\d+/g)?.map(Number) ?? [];
    return major > 1 || minor >= since;
  }

  textOf({ start, end }: Span): string {
    return this.source.text.slice(start, end);
  }

  typeOf(expression: Expression): Type {
    return this.analysis.types.of(expression, this.ancestors);
  }

  /** Under `--exact`: whether users outside the project can make it one of `kinds`, through an argument or a setting. */
  isOpenTo(expression: Expression, kinds: Type): boolean {
    const { open, openTypes, evidentTypes } = this.analysis;
    if (!open || this.sitesOnly || this.inHelpers) return false;
    const type = openTypes.of(expression, this.ancestors);
    return canBe(type, kinds) && type !== evidentTypes.of(expression, this.ancestors);
  }

  /** Of this node or a call around it. */
  isShadowed(call: Call): boolean {
    if (call.namespace) return false;
    return this.analysis.functions.shadowing(call.name.key, this.source, call.start, this.ancestors).shadowed !== false;
  }

  builtInOf(call: Call): BuiltIn | undefined {
    return this.isShadowed(call) ? undefined : builtInNamedBy(call, this.source.tree);
  }

  isCalculation(call: Call): boolean {
    const isMember = builtInNamedBy(call, this.source.tree)?.global === false;
    return readsAsCalculation(call) && !isMember && !this.isShadowed(call);
  }

  /** Whether the operators around this node have their CSS meaning. */
  get inCalculation(): boolean {
    const caller = directCaller(this.ancestors);
    return caller !== undefined && this.isCalculation(caller);
  }

  askProbe(probe: Probe): Answer {
    const answer: Answer = { facts: [] };
    this.hasAsked = true;
    this.survey.questions.set(probe, answer);
    return answer;
  }

  /** Has the observer stand in for `span`, with the given arguments: by default the span itself. */
  ask(span: Span, observer: Observer, pieces?: readonly Piece[]): Answer {
    return this.askProbe(probeOf(this.source.id, span, observer, pieces));
  }

  /** For what only decides between forms, and so is not asked for a mere report. */
  askForForm(span: Span, observer: Observer, pieces?: readonly Piece[]): Answer {
    // These observers call functions that only Sass 1 has.
    return this.sitesOnly || this.options.from === 2 ? { facts: [] } : this.ask(span, observer, pieces);
  }

  /** Tells why a place that looks like a site is none. */
  remark(span: Span, message: string): void {
    const location = this.analysis.project.locate(this.source.id, span);
    this.survey.remarks.push({ message, location, blocking: false });
  }

  /** `span` starts where the compilers' warning does. A function is called once the answers are in. */
  report(span: Span, outcome: Outcome | (() => Outcome | undefined)): void {
    const settle = typeof outcome === 'function' ? outcome : (): Outcome => outcome;
    this.ancestors = [...this.ancestors];
    this.survey.candidates.push({ context: this, span, settle });
  }
}
