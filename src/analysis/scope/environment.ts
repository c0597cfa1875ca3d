// What each name holds while one entry point runs: Sass's rules for finding a member, and for setting one.
import { addTo, getOrAdd } from '../../collections.js';
import type { Findings } from './findings.js';
import type { Frame } from './frame.js';
import { type Definition, type Key, type Load, nameOf, type Stylesheet, type Statement } from './model.js';
import { type Clock, StepRecorder } from './recorder.js';
import { Replays } from './replays.js';
import { type Meaning, Scope } from './scope.js';
import type { Override, Run } from './steps.js';

export class Environment {
  readonly modules = new Map<Stylesheet, { scope: Scope; run: Run }>();
  readonly firstRuns = new Map<Stylesheet, Run>();
  readonly overrides: Override[] = [];
  /** Each function and mixin, with where it was declared. */
  readonly callables = new Map<Definition, Frame>();
  readonly replays = new Replays();
  /** Counts the writes that changed anything. */
  changes = 0;
  private readonly defaultsRun = new Set<Definition>();

  constructor(private readonly findings: Findings) {}

  find(key: Key, through: Load | undefined, statement: Statement, frame: Frame): Meaning | undefined {
    if (through) return this.modules.get(through.target)?.scope.exported(key);
    const found = frame.scope.find(key);
    const reading = statement.role === 'callable' ? this.firstRuns.get(statement.stylesheet)! : frame.run;
    if (!(found instanceof Scope)) return found ?? this.findWithoutNamespace(key, statement.stylesheet, reading);
    for (let run = reading; run.from && run !== found.block!.run; run = run.from.run) {
      addTo(this.findings.parameters, run.stylesheet.source, nameOf(key));
    }
    return undefined;
  }

  private findWithoutNamespace(key: Key, stylesheet: Stylesheet, run: Run): Meaning | undefined {
    for (const { node, load } of stylesheet.uses) {
      const member = load && !node.namespace ? this.modules.get(load.target)?.scope.exported(key) : undefined;
      if (member) return member;
    }
    const importer = run.root === run ? undefined : run.from?.run;
    return importer && this.findWithoutNamespace(key, importer.stylesheet, importer);
  }

  write(definition: Definition, frame: Frame, recorder: StepRecorder | undefined): void {
    const { key, guarded, explicit, through, statement } = definition;
    const form = explicit && frame.scope !== frame.scope.global ? 'global' : definition.form;
    const scope = form === 'global' ? frame.scope.global : frame.scope;
    const visible = this.isSetByBlock(definition, scope)
      ? undefined
      : this.find(key, through, statement, scope === frame.scope ? frame : { ...frame, scope });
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
    if (!recorder) return;

    const found = guarded && form === 'top' ? (visible ?? frame.implicit?.(key)) : visible;
    const previous = found && this.isFromOtherCopy(definition, found) ? undefined : found;
    if (guarded || form !== 'top') this.replays.read(key, previous);
    const kept = guarded && previous && previous.value.nullness !== 'null' ? previous : undefined;
    const repeated = kept && form === 'top' && this.defaultsRun.has(definition);
    if (guarded) this.defaultsRun.add(definition);
    // A package file that two of its entry files import may only repeat its own default.
    if (kept && form === 'top' && !repeated && kept.value.number !== recorder.numberFor(definition)) {
      this.overrides.push({
        source: kept.definition,
        origin: kept.origin,
        sourceRun: kept.run,
        target: definition,
        targetRun: frame.run,
      });
    }
    const isTrusted =
      this.findings.assumptions.overridesHold &&
      statement.stylesheet.readOnly &&
      kept?.definition.nullness === 'copied';
    const settled = kept && (repeated || ((kept.value.nullness === 'never' || isTrusted) && !kept.uncertain));
    if (previous && !settled && (kept || (form !== 'top' && frame.conditional))) recorder.readPrevious(previous);
    const mayStayNull = form !== 'top' && frame.conditional && (previous?.value.nullness ?? 'null') !== 'never';
    const value = recorder.write(definition, !settled, mayStayNull);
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
    if (scope === scope.global) this.replays.wrote(key);
    // Running a declaration again with the same values changes nothing, not even who is said to have set it.
    if (old?.definition.statement.stylesheet === statement.stylesheet && old.value.number === value?.number) return;
    this.changes++;
    if (target) Object.assign(target, next);
    else scope.members.set(key, next);
    if (key[0] !== '$') this.callables.set(definition, frame);
  }

  /** Whether a package's `!default` finds only what the same file set as part of another module. */
  private isFromOtherCopy({ guarded, form, statement }: Definition, { origin }: Meaning): boolean {
    if (!guarded || form !== 'top' || !this.findings.assumptions.overridesHold) return false;
    const { source, stylesheet } = origin.statement;
    return !source.editable && source === statement.source && stylesheet !== statement.stylesheet;
  }

  /** Notes where a package's `!default` finds a local variable of the block that imports it. */
  private isSetByBlock({ key, form, guarded, statement }: Definition, scope: Scope): boolean {
    const load = scope.block?.load;
    const isSet =
      guarded &&
      form === 'top' &&
      statement.stylesheet.readOnly &&
      load?.target === statement.stylesheet &&
      scope.find(key) === scope;
    if (isSet) load.settings.add(nameOf(key));
    return isSet;
  }

  /** A `!default` that has run before and finds a value does not even work out its own. */
  isSpentDefault({ role, definitions: [definition] }: Statement, scope: Scope): boolean {
    if (role !== 'variable' || definition?.form !== 'top' || !this.defaultsRun.has(definition)) return false;
    const member = scope === scope.global ? scope.members.get(definition.key) : undefined;
    this.replays.read(definition.key, member);
    return member?.value.nullness === 'never' && !member.uncertain;
  }

  /** When a file ends, Sass declares each variable that has a `!global` in it, as null if nothing has set it. */
  declareGlobals(run: Run, scope: Scope, clock: Clock): void {
    for (const definition of this.findings.globalsOf(run.stylesheet)) {
      const { key, statement } = definition;
      if (scope.members.has(key) || this.findWithoutNamespace(key, run.stylesheet, run)) continue;
      definition.ran = true;
      this.findings.joins.join([getOrAdd(this.findings.firstWrites, key, () => definition), definition]);
      const value = {
        number: definition.id,
        nullness: 'null' as const,
        writer: new StepRecorder(statement, run, clock).step,
      };
      scope.members.set(key, { definition, origin: definition, run, value, uncertain: false, scope });
    }
  }
}
