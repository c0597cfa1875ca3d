import { isPrivate, type Load, type Statement, type Stylesheet } from '../../../src/analysis/scope/model.js';
import { getOrAdd, groupBy } from '../../../src/collections.js';
import { useInsertionPoint } from '../../../src/print/header.js';
import type { Member } from '../members/member.js';
import type { Exports, Forward } from './exports.js';
import { type Module, runsInPlace } from '../layout/homes.js';
import type { Layout } from '../layout/layout.js';
import type { Setting } from '../members/settings.js';
import { membersNeededBy, referencesAround } from '../layout/needs.js';
import { stuck } from '../obstacles.js';
import type { Action, LoadRule, Mode, Program } from './program.js';
import { shown } from '../../../src/disk/paths.js';

/** What a header has to know of the other modules. */
interface Surroundings {
  layout: Layout;
  exports: Exports;
  required: ReadonlyMap<Module, Member[]>;
  passedOn: readonly Module[];
  modeOf(load: Load): Mode;
  route(from: Module, member: Member): { module: Module };
  settingsOfLoadCss(load: Load): Setting[];
}

/** Puts each added `@use` as late as the variables among the imports allow, so that it loads nothing early. */
export class HeaderBuilder {
  private readonly layout: Layout;
  private readonly used = new Set<Module>();
  private readonly placed = new Set<Statement>();
  private readonly pending = new Map<Module, LoadRule['reason']>();
  private readonly forwarded = new Set<Module>();
  private readonly doneSettings = new Set<Setting>();
  /** The rule that each follows. */
  private readonly rulesAbovePartials = new Map<Module, Action | undefined>();
  /** Just after the last rule so far. */
  private insertAt = 0;

  constructor(
    private readonly programs: Surroundings,
    private readonly module: Module,
    private readonly program: Program,
  ) {
    this.layout = programs.layout;
    this.advanceTo(undefined);
  }

  advanceTo(statement: Statement | undefined): void {
    for (const { target, before, as } of this.layout.advancesOf(this.module)) {
      if (before !== statement) continue;
      const settings = this.layout.members.settings.filter(
        (setting) => setting.load.statement.stylesheet === this.module.stylesheet && this.targetOf(setting) === target,
      );
      const forward = as === 'forward' ? this.forwardTo(target) : undefined;
      this.addRule({
        target,
        reason: forward ? 'export' : settings.length > 0 ? 'config' : 'order',
        forward,
        settings,
      });
    }
  }

  private forwardTo(target: Module): Forward | undefined {
    return [...this.programs.exports.forwardsOf(this.module).values()].find((forward) => forward.target === target);
  }

  private targetOf(setting: Setting): Module {
    const member = this.layout.members.writtenBy(setting.target)!;
    const owner = this.layout.ownerOf(member);
    if (this.programs.passedOn.includes(owner)) return owner;
    // A `@use` of the owner alone would bring its CSS ahead of the rest of what the import loads.
    const imported = this.layout.targetOf(setting.load);
    const isForwarded =
      this.layout.facts.emitting.has(owner.stylesheet) &&
      !owner.purpose &&
      this.programs.modeOf(setting.load) === 'use' &&
      this.programs.exports.offerOf(imported).has(member);
    return isForwarded ? imported : this.programs.route(this.module, member).module;
  }

  addLoad(load: Load, settings: Setting[]): void {
    const mode = this.programs.modeOf(load);
    const target = this.layout.targetOf(load);
    const inLoadCss = new Set(this.programs.settingsOfLoadCss(load));
    for (const setting of inLoadCss) this.need([this.layout.members.sourceOf(setting)]);
    const byTarget = groupBy(
      settings.filter((setting) => !inLoadCss.has(setting) && !this.doneSettings.has(setting)),
      (setting) => this.targetOf(setting),
    );
    const hasRule =
      mode === 'use' ||
      mode === 'include' ||
      (mode === 'kept' && load.node.kind !== 'IncludeRule' && load.node.kind !== 'SassImport');
    for (const [other, otherSettings] of [...byTarget].sort(([a], [b]) => this.rankOf(a) - this.rankOf(b))) {
      if (other === target && hasRule) continue;
      const forward = this.programs.required.has(this.module) ? this.forwardTo(other) : undefined;
      this.addRule({ target: other, reason: 'config', forward, settings: otherSettings });
    }
    if (!hasRule) return;
    if (mode === 'kept') this.addNeedsOf(load.statement);
    const forward =
      load.node.kind === 'ForwardRule' ? { target, hide: [] } : this.programs.exports.forwardsOf(this.module).get(load);
    this.addRule({
      target,
      reason: mode === 'kept' ? 'kept' : 'import',
      load,
      forward,
      settings: byTarget.get(target) ?? [],
    });
  }

  /** A partial that came out of this file is loaded where its statements stood. */
  passMovedStatement(home: Module): void {
    if (runsInPlace(home) && !this.used.has(home)) this.addRule({ target: home, reason: 'import', settings: [] });
    else if (!this.rulesAbovePartials.has(home))
      this.rulesAbovePartials.set(home, this.program.header[this.insertAt - 1]);
  }

  private addRule(rule: Omit<LoadRule, 'from'>): void {
    for (const setting of rule.settings) {
      this.doneSettings.add(setting);
      const source = this.layout.members.sourceOf(setting);
      for (const { statement } of setting.sources) this.hoist(statement);
      this.insertNeeds(this.need([source]));
    }
    if (rule.forward && rule.reason !== 'kept' && this.forwarded.has(rule.target)) rule.forward = undefined;
    (rule.forward ? this.forwarded : this.used).add(rule.target);
    this.insertAt = this.program.header.push({ ...rule, from: this.module });
  }

  /** Brings a variable that a `with` clause reads into the header, with the variables that it reads in turn. */
  private hoist(statement: Statement): void {
    const { layout } = this;
    if (
      statement.role !== 'variable' ||
      layout.homeOf(statement) !== this.module ||
      this.placed.has(statement) ||
      layout.isDeferred(statement)
    )
      return;
    this.placed.add(statement);
    for (const { seen } of statement.references)
      for (const definition of seen) if (definition.statement.index < statement.index) this.hoist(definition.statement);
    this.placed.delete(statement);
    this.addStatement(statement);
  }

  addBuiltIn(statement: Statement): void {
    this.insertAt = this.program.header.push(statement);
  }

  addStatement(statement: Statement): void {
    if (this.placed.has(statement)) return;
    this.placed.add(statement);
    this.addNeedsOf(statement);
    this.program.header.push(statement);
  }

  private addNeedsOf(statement: Statement): void {
    this.insertNeeds(this.needsOf(statement));
  }

  needLater(statement: Statement): void {
    this.needsOf(statement);
  }

  private needsOf(statement: Statement): Module[] {
    if (statement.stylesheet.readOnly) return [];
    if (statement.source !== statement.stylesheet.source) return this.needsOfKept(statement);
    const borrowed = [...statement.uses].flatMap(({ load }) =>
      load && this.layout.homeOf(load.statement) !== this.module ? [this.layout.targetOf(load)] : [],
    );
    for (const target of borrowed) this.pending.set(target, 'member');
    return [...borrowed, ...this.need(membersNeededBy(this.layout, statement))];
  }

  /** A file that stays imported sees what its importer uses `as *`, unless it has `@use` rules of its own. */
  private needsOfKept(statement: Statement): Module[] {
    const { layout, program } = this;
    const isForeign = (member: Member): boolean =>
      layout.ownerOf(member) !== this.module && !layout.facts.roots.has(layout.ownerOf(member).stylesheet);
    const foreign = membersNeededBy(layout, statement).filter(isForeign);
    if (foreign.length === 0) return [];
    const { stylesheet, source, index } = statement;
    const isInjected = !stylesheet.statements
      .slice(0, index)
      .some((one) => one.role === 'kept-import' && one.source === stylesheet.source);
    const hasOtherName = ({ key, type }: Member): boolean => type === 'late' || isPrivate(key);
    if (isInjected || stylesheet.uses.some((use) => use.source === source) || foreign.some(hasOtherName))
      program.obstacle = stuck(`${shown(source.path)} stays imported, and so cannot use members of modules.`);
    const modules = this.need(foreign);
    for (const module of modules) program.withoutNamespace.add(module);
    return modules;
  }

  private need(members: Member[]): Module[] {
    const modules = new Set<Module>();
    for (const member of members) {
      const { module } = this.programs.route(this.module, member);
      if (module === this.module || this.layout.isMetaLoaded(module)) continue;
      getOrAdd(this.program.needs, module, () => new Set<Member>()).add(member);
      this.pending.set(module, 'member');
      modules.add(module);
    }
    return [...modules];
  }

  private rankOf(module: Module): number {
    return (
      this.layout.facts.rankOf(module.stylesheet) - (module.purpose && module.purpose.kind !== 'needing' ? 0.5 : 0)
    );
  }

  private insertNeeds(targets: Module[]): void {
    if (targets.length === 0) return;
    const { header } = this.program;
    for (const target of [...new Set(targets)].sort((a, b) => this.rankOf(a) - this.rankOf(b))) {
      if (this.used.has(target)) continue;
      this.used.add(target);
      header.splice(this.insertAt++, 0, { from: this.module, target, reason: this.pending.get(target)!, settings: [] });
    }
  }

  /** The `@forward` of a partial stands with its `@use`, or else below the other rules. */
  private passOn(target: Module): void {
    const { header } = this.program;
    const forward = this.forwardTo(target);
    if (!forward || this.forwarded.has(target)) return;
    const use = header.findIndex((action) => !('ops' in action) && action.target === target);
    const at = use >= 0 ? use : header.findLastIndex(loadsModule) + 1;
    header.splice(at, 0, { from: this.module, target, reason: 'export', forward, settings: [] });
  }

  finish(): void {
    const { layout, module, program } = this;
    const passedOn = this.programs.passedOn.filter(
      ({ stylesheet }) => !module.purpose && stylesheet === module.stylesheet,
    );
    program.body = program.body.filter((statement) => !this.placed.has(statement));
    for (const [by, forward] of this.programs.exports.forwardsOf(module)) {
      if (by === forward.target && !this.forwarded.has(by) && !passedOn.includes(by))
        this.addRule({ target: by, reason: 'export', forward, settings: [] });
    }
    for (const extension of program.extensions)
      this.need(referencesAround(extension).flatMap((one) => layout.members.of(one) ?? []));
    for (const [target, reason] of layout.addedUsesOf(module))
      if (!this.pending.has(target)) this.pending.set(target, reason);
    const last = program.header[this.insertAt - 1];
    const insertAfter = (action: Action | undefined, targets: Module[]): void => {
      this.insertAt = program.header.indexOf(action!) + 1;
      this.insertNeeds(targets);
    };
    const afterBuiltIns = program.header.findLast((action) => 'ops' in action && action.role === 'load');
    insertAfter(
      afterBuiltIns,
      [...this.pending].flatMap(([target, reason]) => (reason === 'order' ? [target] : [])),
    );
    for (const [home, action] of this.rulesAbovePartials) {
      if (this.pending.has(home) && action !== last && home.purpose!.kind !== 'needing')
        insertAfter(action ?? afterBuiltIns, [home]);
    }
    insertAfter(program.header.findLast(loadsModule), [...this.pending.keys()]);
    for (const partial of passedOn) this.passOn(partial);
    if (!module.purpose) program.header = belowFileHeader(program.header, module.stylesheet);
  }
}

const loadsModule = (action: Action): boolean => !('ops' in action) || action.role === 'load';

/** `@charset` and the licence stay at the top. */
function belowFileHeader(actions: Action[], { source }: Stylesheet): Action[] {
  const end = useInsertionPoint(source.tree);
  const opensFile = (action: Action): boolean => 'ops' in action && action.source === source && action.node.end <= end;
  return [...actions.filter(opensFile), ...actions.filter((action) => !opensFile(action))];
}
