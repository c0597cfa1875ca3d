// Runs an entry point in the abstract, in Sass's order and through every branch, to learn what each name refers to.
import { addTo, getOrAdd } from '../../collections.js';
import type { Entry } from '../../project/types.js';
import { type Findings, Refusal } from './findings.js';
import {
  type Definition,
  isImport,
  type Key,
  kindOf,
  type Load,
  type Lookup,
  nameOf,
  type Op,
  type Reference,
  type Sheet,
  type Unit,
} from './model.js';
import { flatten, nestedIn } from './output.js';
import { overlap } from './patterns.js';
import { forwardedKey, type Member, Scope } from './scope.js';
import { StepRecorder } from './recorder.js';
import { seemsIdle } from './repeats.js';
import type { Override, Run, Step, Trace } from './steps.js';

/** Where ops run. */
interface Frame {
  scope: Scope;
  run: Run;
  conditional: boolean;
  inRule: boolean;
  /** Inside a condition or a loop, which may run no time at all. */
  inFlow?: boolean;
  inAside?: boolean;
  callers?: { definition: Definition; outer: Frame['callers'] };
  content?: { ops: Op[]; frame: Frame; ran: boolean };
  /** The importer's variables, which configure a module that an imported file forwards. */
  implicit?: (key: Key) => Member | undefined;
}

export class Tracer {
  private readonly modules = new Map<Sheet, { scope: Scope; run: Run }>();
  private readonly firstRuns = new Map<Sheet, Run>();
  private readonly overrides: Override[] = [];
  private readonly defaultsRun = new Set<Definition>();
  private readonly callables = new Map<Definition, Frame>();
  private readonly lastSteps = new Map<Unit, Step>();
  /** Runs that changed nothing, which stand for their repeats until something does change. */
  private readonly idleRuns = new Map<Sheet, { run: Run; scope: Scope; changes: number }>();
  private readonly running = new Set<Sheet>();
  private readonly clock = { time: 0 };
  private changes = 0;
  private lacks: Reference | undefined;
  private recorder: StepRecorder | undefined;
  private called = new Set<Definition>();

  constructor(private readonly findings: Findings) {}

  trace(entry: Entry, sheet: Sheet): Trace {
    const { run } = this.loadModule(sheet, undefined);
    const members = new Map<Sheet, Map<Key, Definition>>();
    for (const [module, { scope }] of this.modules) {
      members.set(
        module,
        new Map([...scope.forwarded, ...scope.members].map(([key, member]) => [key, member.definition])),
      );
    }
    return {
      entry,
      run,
      firstRuns: this.firstRuns,
      overrides: this.overrides,
      emissions: flatten(run.output),
      lacks: this.lacks,
      members,
    };
  }

  /** Binds the names in functions and mixins as if they were called once everything is loaded. */
  callAtEnd(wanted: (definition: Definition) => boolean): void {
    this.recorder = undefined;
    this.called = new Set();
    for (const [definition, frame] of this.callables) {
      if (wanted(definition) && !definition.unit.sheet.frozen)
        this.call(definition, frame.scope, { ...frame, conditional: true });
    }
  }

  private loadModule(sheet: Sheet, from: Run['from'], implicit?: Frame['implicit']): { scope: Scope; run: Run } {
    return getOrAdd(this.modules, sheet, () => {
      const scope = new Scope();
      return { scope, run: this.runSheet(sheet, from, { scope, conditional: false, inRule: false, implicit }) };
    });
  }

  private runSheet(sheet: Sheet, from: Run['from'], frame: Omit<Frame, 'run'>): Run {
    if (this.running.has(sheet)) throw new Refusal(`${sheet.source.path} loads itself.`);
    this.running.add(sheet);
    const run = {
      sheet,
      from,
      time: ++this.clock.time,
      endTime: 0,
      items: [],
      output: { parts: [] },
    } as unknown as Run;
    run.root = from && isImport(from.load) ? from.run.root : run;
    if (!this.firstRuns.has(sheet)) this.firstRuns.set(sheet, run);
    const { recorder, called } = this;
    const inner = { ...frame, run };
    for (const unit of sheet.units) {
      run.items.push([]);
      const topLevel = frame.scope === frame.scope.global;
      const before = topLevel ? this.lastSteps.get(unit) : undefined;
      if (unit.ops.length === 0 || this.isSpentDefault(unit, frame.scope) || (before && seemsIdle(before, frame.scope)))
        continue;
      this.findings.spend();
      this.recorder = new StepRecorder(unit, run, this.clock);
      this.called = new Set();
      this.runOps(unit.ops, inner);
      if (topLevel && this.findings.assumptions.repeatsSettle) this.recorder.setAside();
      const step = this.recorder.finish();
      if (topLevel && this.findings.assumptions.repeatsSettle) this.lastSteps.set(unit, step);
    }
    this.declareGlobals(run, frame.scope.global);
    Object.assign(this, { recorder, called });
    this.running.delete(sheet);
    run.endTime = ++this.clock.time;
    return run;
  }

  /** A `!default` that has run before and finds a value does not even work out its own. */
  private isSpentDefault({ role, definitions: [definition] }: Unit, scope: Scope): boolean {
    if (role !== 'variable' || definition?.form !== 'top' || !this.defaultsRun.has(definition)) return false;
    const member = scope === scope.global ? scope.members.get(definition.key) : undefined;
    return member?.value.nullness === 'never' && !member.uncertain;
  }

  /** When a file ends, Sass declares each variable that has a `!global` in it, as null if nothing has set it. */
  private declareGlobals(run: Run, scope: Scope): void {
    for (const definition of this.findings.globalsOf(run.sheet)) {
      const { key, unit } = definition;
      if (scope.members.has(key) || this.findWithoutNamespace(key, run.sheet, run)) continue;
      definition.ran = true;
      this.findings.joins.join([getOrAdd(this.findings.firstWrites, key, () => definition), definition]);
      const value = {
        number: definition.id,
        nullness: 'null' as const,
        writer: new StepRecorder(unit, run, this.clock).step,
      };
      scope.members.set(key, { definition, origin: definition, run, value, uncertain: false, scope });
    }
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
          this.write(op.definition, frame);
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

  private find(key: Key, through: Load | undefined, unit: Unit, frame: Frame): Member | undefined {
    if (through) return this.modules.get(through.target)?.scope.exported(key);
    const found = frame.scope.find(key);
    const reading = unit.role === 'callable' ? this.firstRuns.get(unit.sheet)! : frame.run;
    if (!(found instanceof Scope)) return found ?? this.findWithoutNamespace(key, unit.sheet, reading);
    for (let run = reading; run.from && run !== found.block!.run; run = run.from.run) {
      addTo(this.findings.parameters, run.sheet.source, nameOf(key));
    }
    return undefined;
  }

  private findWithoutNamespace(key: Key, sheet: Sheet, run: Run): Member | undefined {
    for (const { node, load } of sheet.uses) {
      const member = load && !node.namespace ? this.modules.get(load.target)?.scope.exported(key) : undefined;
      if (member) return member;
    }
    const importer = run.root === run ? undefined : run.from?.run;
    return importer && this.findWithoutNamespace(key, importer.sheet, importer);
  }

  private refer(reference: Reference, frame: Frame, contentOps?: Op[]): void {
    const member = this.find(reference.key, reference.through, reference.unit, frame);
    const definition = member?.definition ?? (this.recorder ? undefined : this.findings.firstWrites.get(reference.key));
    if (definition) reference.seen.add(definition);
    if (this.recorder) {
      if (!member || member.uncertain) reference.missed = true;
      if (!member && !frame.conditional && !frame.inFlow && this.isRequired(reference, frame)) this.lacks ??= reference;
      this.recorder.read(reference, member);
    }
    const content = contentOps && { ops: contentOps, frame, ran: false };
    if (member && reference.key[0] !== '$' && reference.role !== 'exists') {
      this.call(member.definition, member.scope, { ...frame, content });
    }
    this.runContent(content, { ...frame, conditional: true, inRule: true });
  }

  /** Whether it is an error that the member is missing. Within a function or an expression, code may be skipped unseen. */
  private isRequired({ key, role, node, parent, unit }: Reference, frame: Frame): boolean {
    if (role !== 'use' || frame.scope !== frame.scope.global || unit.sheet.uses.some(({ node }) => !node.namespace))
      return false;
    if (node?.kind === 'IncludeRule') return true;
    const isWholeValue =
      parent?.kind === 'Declaration' || (parent?.kind === 'VariableDeclaration' && parent.flags.length === 0);
    return key[0] === '$' && node?.kind === 'Variable' && isWholeValue && !frame.callers;
  }

  /** A body runs once in a step, or once for each content block: more runs would find the same. */
  private call(definition: Definition, scope: Scope, frame: Frame): void {
    if (!frame.content && this.called.has(definition)) return;
    for (let caller = frame.callers; caller; caller = caller.outer) if (caller.definition === definition) return;
    this.called.add(definition);
    if (this.recorder) this.findings.called.add(definition);
    this.runOps(definition.body, { ...frame, scope, callers: { definition, outer: frame.callers } });
  }

  private lookUp(lookup: Lookup, frame: Frame): void {
    const { unit, role, kind } = lookup;
    const patterns = this.findings.patternsOf(lookup);
    for (const key of new Set(frame.scope.keys())) {
      if (kindOf(key) !== kind || !patterns.some((pattern) => overlap(pattern, nameOf(key)))) continue;
      const reference = getOrAdd(lookup.references, key, () => {
        const added: Reference = {
          key,
          unit,
          node: undefined,
          parent: undefined,
          role,
          seen: new Set(),
          missed: false,
        };
        unit.references.push(added);
        return added;
      });
      this.refer(reference, { ...frame, conditional: true });
    }
  }

  private write(definition: Definition, frame: Frame): void {
    const { key, guarded, explicit, through, unit } = definition;
    const form = explicit && frame.scope !== frame.scope.global ? 'global' : definition.form;
    const scope = form === 'global' ? frame.scope.global : frame.scope;
    const visible = this.isSetByBlock(definition, scope)
      ? undefined
      : this.find(key, through, unit, { ...frame, scope });
    // A declaration at the top of a nested import shadows the global instead of assigning it.
    const shadows = form === 'top' && (key[0] !== '$' || (scope !== scope.global && !scope.members.has(key)));
    const target = shadows ? undefined : visible;
    if (!target && (form === 'flow' || through)) return;
    definition.ran = true;
    if (visible && form !== 'top') this.findings.joins.join([visible.definition, definition]);
    if (form === 'global' && !through)
      this.findings.joins.join([getOrAdd(this.findings.firstWrites, key, () => definition), definition]);
    if (visible && form === 'top' && scope === scope.global)
      this.findings.successions.join([visible.definition, definition]);
    if (!this.recorder) return;

    const previous = guarded && form === 'top' ? (visible ?? frame.implicit?.(key)) : visible;
    const kept = guarded && previous && previous.value.nullness !== 'null' ? previous : undefined;
    const repeated = kept && form === 'top' && this.defaultsRun.has(definition);
    if (guarded) this.defaultsRun.add(definition);
    // A package file that two of its entry files import may only repeat its own default.
    if (kept && form === 'top' && !repeated && kept.value.number !== this.recorder.numberFor(definition)) {
      this.overrides.push({
        source: kept.definition,
        origin: kept.origin,
        sourceRun: kept.run,
        target: definition,
        targetRun: frame.run,
      });
    }
    const isTrusted =
      this.findings.assumptions.overridesHold && unit.sheet.frozen && kept?.definition.nullness === 'copied';
    const settled = kept && (repeated || ((kept.value.nullness === 'never' || isTrusted) && !kept.uncertain));
    if (previous && !settled && (kept || (form !== 'top' && frame.conditional))) this.recorder.readPrevious(previous);
    const mayStayNull = form !== 'top' && frame.conditional && (previous?.value.nullness ?? 'null') !== 'never';
    const value = this.recorder.write(definition, !settled, mayStayNull);
    if (settled && (repeated || form !== 'top')) return;

    const uncertain = form !== 'top' && frame.conditional && (previous?.uncertain ?? true);
    const next = {
      definition,
      origin: kept?.origin ?? definition,
      run: frame.run,
      value: value ?? kept!.value,
      uncertain,
      scope,
    };
    const old = scope.members.get(key);
    // Running a declaration again with the same values changes nothing, not even who is said to have set it.
    if (old && old.value.number === value?.number) return;
    this.changes++;
    if (target) Object.assign(target, next);
    else scope.members.set(key, next);
    if (key[0] !== '$') this.callables.set(definition, frame);
  }

  /** Notes where a package's `!default` finds a local variable of the block that imports it. */
  private isSetByBlock({ key, form, guarded, unit }: Definition, scope: Scope): boolean {
    const load = scope.block?.load;
    const isSet =
      guarded && form === 'top' && unit.sheet.frozen && load?.target === unit.sheet && scope.find(key) === scope;
    if (isSet) load.settings.add(nameOf(key));
    return isSet;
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
      const imported = frame.run.root !== frame.run || load.unit.source !== load.unit.sheet.source;
      const outer = imported ? (key: Key) => this.find(key, undefined, load.unit, frame) : frame.implicit;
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
    const { changes } = this;
    const idle = this.idleRuns.get(target);
    if (idle?.changes === changes && idle.scope === frame.scope) return idle.run;
    const scope = nested ? new Scope(frame.scope, from) : frame.scope;
    const run = this.runSheet(target, from, {
      scope,
      conditional: frame.conditional,
      inRule: false,
      implicit: frame.implicit,
    });
    if (nested) for (const [key, member] of scope.members) frame.scope.members.set(key, member);
    else if (this.changes === changes) this.idleRuns.set(target, { run, scope, changes });
    return run;
  }
}
