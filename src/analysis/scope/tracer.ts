// Runs an entry point in the abstract, in Sass's order and through every branch, to learn what each name refers to.
import { getOrAdd } from '../../collections.js';
import type { Entry } from '../../project/types.js';
import { type Findings, Refusal } from './findings.js';
import { type Frame, isRequired, type Start, topOf } from './frame.js';
import { Environment } from './environment.js';
import {
  type Definition,
  isImport,
  isPrivate,
  type Key,
  kindOf,
  type Load,
  type Lookup,
  nameOf,
  type Op,
  type Reference,
  type Stylesheet,
  type Statement,
} from './model.js';
import { flatten, nestedIn } from './output.js';
import { overlap } from './patterns.js';
import { forwardedKey, Scope } from './scope.js';
import { StepRecorder } from './recorder.js';
import { seemsIdle } from './repeats.js';
import type { Run, Step, Trace } from './steps.js';

export class Tracer {
  private readonly environment: Environment;
  private readonly lastSteps = new Map<Statement, Step>();
  /** Runs that changed nothing, which stand for their repeats until something does change. */
  private readonly idleRuns = new Map<Stylesheet, { run: Run; scope: Scope; changes: number }>();
  private readonly running = new Set<Stylesheet>();
  /** The signatures of the steps so far, where repeats go. */
  private readonly written = new Set<number>();
  private readonly clock = { time: 0 };
  private steps = 0;
  private lacks: Reference | undefined;
  private recorder: StepRecorder | undefined;
  private called = new Set<Definition>();

  constructor(private readonly findings: Findings) {
    this.environment = new Environment(findings);
  }

  trace(entry: Entry, stylesheet: Stylesheet): Trace {
    const { run, scope: globals } = this.loadModule(stylesheet, undefined);
    const variables = [...globals.members].filter(([key]) => key[0] === '$' && !isPrivate(key));
    const members = new Map<Stylesheet, Map<Key, Definition>>();
    for (const [module, { scope }] of this.environment.modules) {
      members.set(
        module,
        new Map([...scope.forwarded, ...scope.members].map(([key, member]) => [key, member.definition])),
      );
    }
    return {
      entry,
      run,
      firstRuns: this.environment.firstRuns,
      overrides: this.environment.overrides,
      emissions: flatten(run.output),
      lacks: this.lacks,
      lastValues: new Map(
        this.findings.library ? variables.map(([, { definition, value }]) => [definition, value]) : [],
      ),
      members,
    };
  }

  /** Binds the names in functions and mixins as if they were called once everything is loaded. */
  callAtEnd(wanted: (definition: Definition) => boolean): void {
    this.recorder = undefined;
    this.called = new Set();
    for (const [definition, frame] of this.environment.callables) {
      if (wanted(definition) && !definition.statement.stylesheet.readOnly)
        this.call(definition, frame.scope, { ...frame, conditional: true });
    }
  }

  private loadModule(
    stylesheet: Stylesheet,
    from: Run['from'],
    implicit?: Frame['implicit'],
  ): { scope: Scope; run: Run } {
    return getOrAdd(this.environment.modules, stylesheet, () => {
      const scope = new Scope();
      return { scope, run: this.runStylesheet(stylesheet, from, { scope, conditional: false, implicit }) };
    });
  }

  private runStylesheet(stylesheet: Stylesheet, from: Run['from'], frame: Start): Run {
    if (this.running.has(stylesheet)) throw new Refusal(`${stylesheet.source.path} loads itself.`);
    this.running.add(stylesheet);
    const run = {
      stylesheet,
      from,
      time: ++this.clock.time,
      endTime: 0,
      items: [],
      output: { parts: [] },
    } as unknown as Run;
    run.root = from && isImport(from.load) ? from.run.root : run;
    if (!this.environment.firstRuns.has(stylesheet)) this.environment.firstRuns.set(stylesheet, run);
    const { recorder, called } = this;
    const inner = topOf(run, frame);
    for (const statement of stylesheet.statements) {
      run.items.push([]);
      const topLevel = frame.scope === frame.scope.global;
      const before = topLevel ? this.lastSteps.get(statement) : undefined;
      if (
        statement.ops.length === 0 ||
        this.environment.isSpentDefault(statement, frame.scope) ||
        (before && seemsIdle(before, frame.scope, this.findings.library))
      )
        continue;
      this.findings.limit(++this.steps);
      this.recorder = new StepRecorder(statement, run, this.clock);
      this.called = new Set();
      this.runOps(statement.ops, inner);
      if (topLevel && this.findings.assumptions.repeatsSettle) this.recorder.setAside();
      if (topLevel && this.findings.assumptions.repeatsGo) this.recorder.dropRepeat(this.written);
      const step = this.recorder.finish();
      if (topLevel && this.findings.assumptions.repeatsSettle) this.lastSteps.set(statement, step);
    }
    this.environment.declareGlobals(run, frame.scope.global, this.clock);
    Object.assign(this, { recorder, called });
    this.running.delete(stylesheet);
    run.endTime = ++this.clock.time;
    return run;
  }

  private runOps(ops: readonly Op[], frame: Frame): void {
    for (const op of ops) {
      switch (op.type) {
        case 'reference':
          this.refer(op.reference, frame, op.content);
          break;
        case 'lookup':
          this.lookUp(op.lookup, frame);
          break;
        case 'write':
          this.environment.write(op.definition, frame, this.recorder);
          break;
        case 'block': {
          if (op.selectors) this.recorder?.step.selectors.push(op.selectors);
          if (op.ops.length === 0) break;
          const inner = {
            ...frame,
            conditional: frame.conditional || op.conditional,
            inRule: frame.inRule || !!op.selectors,
            inFlow: frame.inFlow || op.flow,
            inAside: frame.inAside || op.aside,
          };
          if (op.imports) inner.scope = new Scope(frame.scope);
          const mark = this.recorder?.markWrites();
          this.runOps(op.ops, inner);
          if (op.conditional) this.recorder?.forgetWrites(mark!);
          break;
        }
        case 'content':
          this.runContent(frame.content, frame);
          break;
        case 'output':
          this.recorder?.output(op, frame);
          break;
        case 'extend':
          this.recorder?.extend(op.extension);
          break;
        case 'load':
          if (this.recorder) this.load(op.load, frame, this.recorder);
      }
    }
  }

  private runContent(content: Frame['content'], { conditional, inRule, inFlow, inAside }: Frame): void {
    if (!content || content.ran) return;
    content.ran = true;
    this.runOps(content.ops, { ...content.frame, conditional, inRule, inFlow, inAside });
  }

  private refer(reference: Reference, frame: Frame, contentOps?: Op[]): void {
    const member = this.environment.find(reference.key, reference.through, reference.statement, frame);
    const definition = member?.definition ?? (this.recorder ? undefined : this.findings.firstWrites.get(reference.key));
    if (definition) reference.seen.add(definition);
    if (this.recorder) {
      if (!member || member.uncertain) reference.missed = true;
      if (!member && isRequired(reference, frame)) this.lacks ??= reference;
      this.environment.replays.read(reference.key, member);
      this.recorder.read(reference, member);
    }
    const content = contentOps && { ops: contentOps, frame, ran: false };
    if (member && reference.key[0] !== '$' && reference.role !== 'exists') {
      this.call(member.definition, member.scope, frame, content);
    }
    if (content) this.runContent(content, { ...frame, conditional: true, inRule: true });
  }

  /** A body runs once in a step, or once for each content block: more runs would find the same. */
  private call(definition: Definition, scope: Scope, frame: Frame, content?: Frame['content']): void {
    if (!content && this.called.has(definition)) return;
    for (let caller = frame.callers; caller; caller = caller.outer) if (caller.definition === definition) return;
    this.called.add(definition);
    if (this.recorder) this.findings.called.add(definition);
    this.runOps(definition.body, { ...frame, scope, content, callers: { definition, outer: frame.callers } });
  }

  private lookUp(lookup: Lookup, frame: Frame): void {
    const { statement, role, kind } = lookup;
    const patterns = this.findings.patternsOf(lookup);
    for (const key of new Set(frame.scope.keys())) {
      if (kindOf(key) !== kind || !patterns.some((pattern) => overlap(pattern, nameOf(key)))) continue;
      const reference = getOrAdd(lookup.references, key, () => {
        const added: Reference = {
          key,
          statement,
          node: undefined,
          parent: undefined,
          role,
          seen: new Set(),
          missed: false,
        };
        statement.references.push(added);
        return added;
      });
      this.refer(reference, { ...frame, conditional: true });
    }
  }

  private load(load: Load, frame: Frame, recorder: StepRecorder): void {
    const from = { load, run: frame.run };
    const { parts } = recorder.step.run.output;
    recorder.finish();
    let run: Run;
    if (isImport(load)) {
      run = this.runImport(from, frame);
    } else {
      const { node } = load;
      const imported = frame.run.root !== frame.run || load.statement.source !== load.statement.stylesheet.source;
      const outer = imported
        ? (key: Key) => this.environment.find(key, undefined, load.statement, frame)
        : frame.implicit;
      const implicit =
        node.kind === 'ForwardRule' && outer ? (key: Key) => outer(forwardedKey(node, key) ?? '$') : undefined;
      const module = this.loadModule(load.target, from, implicit);
      run = module.run;
      if (node.kind === 'ForwardRule') {
        for (const [inner, member] of [...module.scope.forwarded, ...module.scope.members]) {
          const key = forwardedKey(node, inner);
          if (key) frame.scope[imported ? 'members' : 'forwarded'].set(key, member);
        }
      }
    }
    if (isImport(load) || load.node.kind === 'IncludeRule') {
      for (const emission of flatten(run.output).values()) parts.push(nestedIn(load, emission));
    } else {
      parts.push({ used: run.output, why: load });
    }
    recorder.resume({ load, run });
  }

  private runImport(from: NonNullable<Run['from']>, frame: Frame): Run {
    const { target, nested } = from.load;
    const { changes } = this.environment;
    const idle = this.idleRuns.get(target);
    if (idle?.changes === changes && idle.scope === frame.scope) return idle.run;
    const scope = nested ? new Scope(frame.scope, from) : frame.scope;
    const { conditional, implicit } = frame;
    const isFirst = !this.environment.firstRuns.has(target);
    const runAnew = (): Run => this.runStylesheet(target, from, { scope, conditional, implicit });
    const { run, replayed } =
      scope === scope.global
        ? this.environment.replays.runOf(target, scope, runAnew)
        : { run: runAnew(), replayed: false };
    if (replayed) this.environment.changes++;
    if (nested) for (const [key, member] of scope.members) frame.scope.members.set(key, member);
    else if (this.environment.changes === changes && !(this.findings.assumptions.repeatsGo && isFirst))
      this.idleRuns.set(target, { run, scope, changes });
    return run;
  }
}
