// Runs the planned modules of one entry point in the abstract, and notes where they part from its trace.
import type { Extension, Load, Statement } from '../../src/analysis/scope/model.js';
import { flatten, nestedIn } from '../../src/analysis/scope/output.js';
import {
  type Emission,
  isVisit,
  type Output,
  type Run,
  type Step,
  type Trace,
  type Value,
} from '../../src/analysis/scope/steps.js';
import type { Member } from './members/member.js';
import type { Module } from './layout/homes.js';
import type { Layout } from './layout/layout.js';
import type { Setting } from './members/settings.js';
import { type Obstacle, stuck } from './obstacles.js';
import { type Action, isLoadRule, type LoadRule } from './program/program.js';
import type { Programs } from './program/programs.js';

/** What each module on the stack was doing, innermost first. */
export interface Frame {
  module: Module;
  action: Action;
  outer: Frame | undefined;
}

/** Whose CSS an emission is. `meta.load-css` makes a copy that belongs to the loading module. */
export interface Owner {
  module: Module;
  copy?: { of: Owner; id: object };
}

export interface Emitted extends Emission {
  frame: Frame;
  owner: Owner;
}

export interface WrongValue {
  member: Member;
  reader: Step;
  frame: Frame;
  expected: Value | undefined;
  found: Value | undefined;
}

/** A module that was loaded before the rule that should have configured or forwarded it. */
export interface LoadedTooEarly {
  module: Module;
  settings: Setting[];
  /** Where it should have been loaded, or the module that should have forwarded it. */
  wanted: Frame | Module;
  loaded: Frame | undefined;
}

const MOST_STEPS = 1_000_000;

interface Repeated {
  extension: Extension;
  owner: Owner;
}

export class Rehearsal {
  readonly emissions: Map<number, Emitted>;
  readonly wrongValues: WrongValue[] = [];
  readonly tooEarly: LoadedTooEarly[] = [];
  /** `@use` rules that no import stood for, with the CSS that they bring in. */
  readonly pulling = new Map<LoadRule, Emitted[]>();
  /** Imports that bring no CSS now, because their module was loaded before. */
  readonly silenced = new Set<Load>();
  /** Where a `with` clause set each member, and how many steps had run by then. */
  private readonly configurations = new Map<Member, { frame: Frame; after: number }>();
  readonly frames = new Map<Step, Frame>();
  /** The steps that repairs were sought for. */
  readonly suspects = new Set<Step>();
  /** The `@extend`s that modules repeat, as far as their CSS ends up in the entry point's. */
  readonly relocated: readonly Repeated[];
  private readonly repeated: Repeated[] = [];
  /** Why the rehearsal was cut short. */
  obstacle: Obstacle | undefined;
  private readonly layout: Layout;
  private readonly values = new Map<Member, Value>();
  private readonly loaded = new Map<Module, { output: Output<Emitted, LoadRule>; frame: Frame | undefined }>();

  private readonly order = new Map<Step, number>();
  private readonly signatures = new Set<number>();
  private steps = 0;

  constructor(
    readonly programs: Programs,
    readonly trace: Trace,
  ) {
    this.layout = programs.layout;
    const entry = this.layout.moduleOf(trace.run.stylesheet);
    this.emissions = this.flatten(this.load(entry, undefined, new Map()));
    this.relocated = this.repeatedUpTo(entry);
    this.checkLastValues();
  }

  ranBefore(first: Step, second: Step): boolean {
    return this.order.get(first)! < this.order.get(second)!;
  }

  /** The frame of the `with` clause that set a member, if `writer` had not run by then. */
  configuredBefore(member: Member, writer: Step): Frame | undefined {
    const { frame, after = Infinity } = this.configurations.get(member) ?? {};
    return after < this.order.get(writer)! &&
      writer.writes.every(({ definition }) => this.layout.members.writtenBy(definition) !== member)
      ? frame
      : undefined;
  }

  /** Whether the statement ran with the values that it had in `step`, wherever its CSS went. */
  ranAlike(step: Step): boolean {
    return this.signatures.has(step.signature);
  }

  /** Whether an import wrote CSS in the original, although its file had been imported before. */
  wroteCssAgain({ statement, target }: Load): boolean {
    const visits = this.trace.firstRuns.get(statement.stylesheet)?.items[statement.index]!.filter(isVisit) ?? [];
    return visits.some(
      ({ run }) =>
        run.stylesheet === target && [...flatten(run.output).values()].some(({ step }) => step.output !== 'loose'),
    );
  }

  private flatten(output: Output<Emitted, LoadRule>): Map<number, Emitted> {
    const blamed = new Set<Emitted>();
    return flatten(output, (rule, added) => {
      if (added === 'loaded before') {
        // An import wrote the CSS of its file's own `@use` rules again, too.
        const cause = rule.reason === 'kept' ? this.loaded.get(rule.from)?.frame?.action : rule;
        const hadCss = cause === rule || this.layout.facts.emitting.has(rule.load!);
        if (cause && isLoadRule(cause) && cause.reason === 'import' && cause.load && hadCss)
          this.silenced.add(cause.load);
      } else if (rule.reason !== 'import' && rule.reason !== 'kept') {
        const own = added.filter((emission) => !blamed.has(emission));
        for (const emission of own) blamed.add(emission);
        if (own.length > 0) this.pulling.set(rule, [...(this.pulling.get(rule) ?? []), ...own]);
      }
    });
  }

  private load(
    module: Module,
    outer: Frame | undefined,
    configured: Map<Member, Value | undefined>,
  ): Output<Emitted, LoadRule> {
    const known = this.loaded.get(module);
    if (known) return known.output;
    const output: Output<Emitted, LoadRule> = { parts: [] };
    this.loaded.set(module, { output, frame: outer });
    for (const [member, value] of configured) {
      if (this.layout.ownerOf(member) !== module) continue;
      if (value) this.values.set(member, value);
      configured.delete(member);
    }

    const { header, body, extensions } = this.programs.of(module);
    for (const action of [...header, ...body]) {
      const frame = { module, action, outer };
      if (isLoadRule(action)) {
        const used = this.configure(action.target, action.settings, frame, action.forward && configured);
        output.parts.push({ used, why: action });
      } else {
        const run = this.layout.facts.runOf(action.stylesheet, this.trace);
        if (run) this.runStatement(action, run, frame, output);
      }
    }
    for (const extension of extensions) this.repeated.push({ extension, owner: { module } });
    this.checkForwarded(module, outer);
    return output;
  }

  private configure(
    target: Module,
    settings: Setting[],
    frame: Frame,
    passedOn?: Map<Member, Value | undefined>,
  ): Output<Emitted, LoadRule> {
    const { members } = this.layout;
    const configured = passedOn ?? new Map<Member, Value | undefined>();
    for (const setting of settings) {
      const member = members.writtenBy(setting.target)!;
      configured.set(member, this.values.get(members.sourceOf(setting)));
      this.configurations.set(member, { frame, after: this.steps });
    }
    const output = this.load(target, frame, configured);
    const unreached = settings.filter((setting) => configured.delete(members.writtenBy(setting.target)!));
    if (unreached.length > 0) {
      const module = this.layout.ownerOf(members.writtenBy(unreached[0]!.target)!);
      this.tooEarly.push({ module, settings: unreached, wanted: frame, loaded: this.loaded.get(module)?.frame });
    }
    return output;
  }

  /** Users of a library read its variables once it has run. A step at the end of the entry point stands for them. */
  private checkLastValues(): void {
    const { run, lastValues } = this.trace;
    const module = this.layout.moduleOf(run.stylesheet);
    const statement = run.stylesheet.statements.at(-1);
    if (!statement || !this.programs.required.has(module)) return;
    const frame = { module, action: statement, outer: undefined };
    for (const [definition, expected] of lastValues) {
      const member = this.layout.members.writtenBy(definition);
      const found = member && this.values.get(member);
      if (!found || found.number === expected.number) continue;
      if (found.nullness === 'null' && expected.nullness === 'null') continue;
      const reader = { ...expected.writer, statement, run, time: run.endTime };
      this.order.set(reader, Infinity);
      this.wrongValues.push({ member, reader, frame, expected, found });
    }
  }

  /** `with` reaches a variable only if `@forward` rules alone lead to the first load of its module. */
  private checkForwarded(module: Module, loaded: Frame | undefined): void {
    let forwardsOnly = true;
    for (let frame = loaded; frame; frame = frame.outer) {
      forwardsOnly &&= isLoadRule(frame.action) && frame.action.forward !== undefined;
      if (forwardsOnly || !this.programs.configurable(frame.module).has(module)) continue;
      this.tooEarly.push({ module, settings: [], wanted: frame.module, loaded: frame });
    }
  }

  private runStatement(statement: Statement, run: Run, frame: Frame, output: Output<Emitted, LoadRule>): void {
    if (this.obstacle) return;
    for (const item of run.items[statement.index]!) {
      if (!isVisit(item)) {
        this.runStep(item, frame);
        if (item.output) output.parts.push({ key: item.signature, step: item, frame, owner: { module: frame.module } });
        continue;
      }
      const { load } = item;
      const mode = this.programs.modeOf(load);
      const target = this.layout.targetOf(load);
      if (mode === 'include') {
        const inner: Output<Emitted, LoadRule> = { parts: [] };
        for (const member of this.programs.localsOf(target)) this.values.delete(member);
        for (const deferred of this.programs.of(target).mixin) this.runStatement(deferred, item.run, frame, inner);
        for (const emission of flatten(inner).values()) output.parts.push(nestedIn(load, emission));
      } else if (mode === 'load-css' || mode === 'kept') {
        const id = {};
        for (const emission of this.flatten(
          this.configure(target, this.programs.settingsOfLoadCss(load), frame),
        ).values()) {
          output.parts.push({
            ...nestedIn(load, emission),
            owner: { module: frame.module, copy: { of: emission.owner, id } },
          });
        }
        for (const { extension, owner } of this.repeatedUpTo(target))
          this.repeated.push({ extension, owner: { module: frame.module, copy: { of: owner, id } } });
      }
    }
  }

  private repeatedUpTo(module: Module): Repeated[] {
    return this.repeated.filter(({ owner }) => this.programs.upstreamOf(module).has(owner.module));
  }

  private runStep(step: Step, frame: Frame): void {
    if (++this.steps > MOST_STEPS) this.obstacle = stuck('Its files are imported again too many times.');
    const { members } = this.layout;
    this.frames.set(step, frame);
    this.order.set(step, this.steps);
    this.signatures.add(step.signature);
    const [only] = step.writes;
    const isDefault = step.statement.role === 'variable' && step.writes.length === 1 && only!.definition.guarded;
    if (isDefault && this.values.get(members.writtenBy(only!.definition)!)?.nullness === 'never') return;
    // A statement that the original skipped, or never loaded, only has to find its variables declared.
    const anyValueWillDo = (isDefault && !only!.value) || !this.trace.firstRuns.has(step.statement.stylesheet);

    for (const { reference, definition, value } of step.reads) {
      const member = reference ? members.of(reference) : members.writtenBy(definition!);
      const expected = definition === member?.fallback ? undefined : value;
      const owner = member && this.layout.ownerOf(member);
      if (owner && this.layout.isMetaLoaded(owner)) this.load(owner, frame, new Map());
      if (!member || member.type === 'callable' || (!member.optional && (!expected || reference?.role === 'exists')))
        continue;
      if (this.layout.isMetaLoaded(owner!)) continue;
      const found = this.values.get(member);
      const bothNull = (expected?.nullness ?? 'null') === 'null' && (found?.nullness ?? 'null') === 'null';
      if (bothNull || found?.number === expected?.number || (anyValueWillDo && (found || member.optional))) continue;
      this.wrongValues.push({ member, reader: step, frame, expected, found });
    }
    for (const { definition, value, number } of step.writes) {
      const member = members.writtenBy(definition);
      if (!member) continue;
      const nullness = this.values.get(member)?.nullness ?? 'null';
      if (definition.guarded && (nullness === 'never' || (nullness === 'maybe' && !value))) continue;
      this.values.set(
        member,
        value ?? { number, nullness: definition.nullness === 'null' ? 'null' : 'never', writer: step },
      );
    }
  }
}

/** The frames from the entry point inwards. */
export function stackOf(frame: Frame | undefined): Frame[] {
  const stack: Frame[] = [];
  for (; frame; frame = frame.outer) stack.push(frame);
  return stack.reverse();
}
