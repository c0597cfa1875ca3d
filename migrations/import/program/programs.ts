// Turns a layout into the program of each module.
import { type Extension, isImport, type Load, type Statement } from '../../../src/analysis/scope/model.js';
import { append, getOrAdd, groupBy, reach } from '../../../src/collections.js';
import type { Member } from '../members/member.js';
import { Exports } from './exports.js';
import { HeaderBuilder } from './header.js';
import { type Module, runsInPlace } from '../layout/homes.js';
import type { Layout } from '../layout/layout.js';
import type { Setting } from '../members/settings.js';
import { boundBy } from '../layout/needs.js';
import { isLoadRule, type Mode, type Program, type Router } from './program.js';
import { chunkOf } from '../chunks.js';

export class Programs {
  readonly exports: Exports;
  private readonly programs = new Map<Module, Program>();
  private readonly modes = new Map<Load, Mode>();
  private readonly configurables = new Map<Module, Set<Module>>();
  private readonly upstreams = new Map<Module, Set<Module>>();
  private readonly locals = new Map<Module, Set<Member>>();
  /** Members that a `with` clause or a user outside reads. */
  private readonly shared: Set<Member>;
  private readonly settingsByMember = new Map<Member, Setting[]>();
  private readonly settingsAt: Map<Load, Setting[]>;
  private readonly extensionsIn = new Map<Module, Extension[]>();

  constructor(
    readonly layout: Layout,
    readonly required: ReadonlyMap<Module, Member[]>,
    readonly passedOn: readonly Module[] = [],
    readonly router?: Router,
  ) {
    for (const module of layout.modules) this.chooseModes(module);
    this.exports = new Exports(layout, required, (load) => this.modeOf(load) === 'use', passedOn);
    this.shared = new Set([
      ...layout.members.settings.map((setting) => layout.members.sourceOf(setting)),
      ...[...required.values()].flat(),
    ]);
    for (const setting of layout.members.settings) {
      for (const member of [layout.members.sourceOf(setting), layout.members.writtenBy(setting.target)!])
        append(this.settingsByMember, member, setting);
    }
    this.settingsAt = groupBy(layout.members.settings, ({ load }) => load);
    for (const [extension, { hosts }] of [...layout.relocations].sort(([, a], [, b]) => a.order - b.order)) {
      for (const host of hosts) append(this.extensionsIn, host, extension);
    }
  }

  of(module: Module): Program {
    return getOrAdd(this.programs, module, () => this.build(module));
  }

  modeOf(load: Load): Mode {
    return this.modes.get(load)!;
  }

  route(from: Module, member: Member): { module: Module; prefix: string } {
    const module = this.layout.ownerOf(member);
    return (module !== from && this.router?.(from, member)) || { module, prefix: '' };
  }

  /** The variables that a `meta.load-css` of this import configures. */
  settingsOfLoadCss(load: Load): Setting[] {
    if (this.modeOf(load) !== 'load-css') return [];
    const offer = this.exports.offerOf(this.layout.targetOf(load));
    return (this.settingsAt.get(load) ?? []).filter(({ target }) => offer.has(this.layout.members.writtenBy(target)!));
  }

  /** A wrapped file has none if nothing is left to run in it. */
  hasMixin(module: Module): boolean {
    const runs = (statement: Statement): boolean =>
      chunkOf(statement) !== undefined && (statement.role !== 'load' || statement.loads.some(writes));
    const writes = (load: Load): boolean =>
      this.modeOf(load) === 'include' ? this.hasMixin(this.layout.targetOf(load)) : this.modeOf(load) !== 'dropped';
    return this.layout.isWrapped(module) && (module.stylesheet.captured.size > 0 || this.of(module).mixin.some(runs));
  }

  /** How many `with` clauses read or set a member. */
  settingCountOf(member: Member): number {
    return this.settingsByMember.get(member)?.length ?? 0;
  }

  /** The modules whose `!default` variables a user of `module` must be able to set. */
  configurable(module: Module): Set<Module> {
    return getOrAdd(this.configurables, module, () => {
      const isDefault = ({ declaration, definitions }: Member): boolean =>
        declaration?.guarded ?? definitions.some(({ guarded, form }) => guarded && form === 'top');
      const defaults = this.required.get(module)?.filter(isDefault) ?? [];
      return new Set(defaults.map((member) => this.layout.ownerOf(member)));
    });
  }

  /** The variables that only a file's new mixin uses, and that start anew each time: they can be local to it. */
  localsOf(module: Module): Set<Member> {
    return getOrAdd(this.locals, module, () => {
      const mixin = new Set(this.of(module).mixin);
      const isLocal = (member: Member): boolean => {
        const { declaration, definitions, references, type } = member;
        return (
          type === 'variable' &&
          declaration !== undefined &&
          !this.shared.has(member) &&
          definitions.every(
            ({ statement, form }) =>
              mixin.has(statement) && form !== 'global' && statement.index >= declaration.statement.index,
          ) &&
          references.every(
            ({ statement, role }) =>
              mixin.has(statement) && role === 'use' && statement.index > declaration.statement.index,
          )
        );
      };
      return new Set(this.layout.slotsOf(module).filter(isLocal));
    });
  }

  /** The module, and all that `@use` and `@forward` rules lead to from it. */
  upstreamOf(module: Module): Set<Module> {
    const uses = (one: Module): Module[] =>
      this.of(one)
        .header.filter(isLoadRule)
        .map(({ target }) => target);
    return getOrAdd(this.upstreams, module, () => reach([module], uses));
  }

  /** Every module that must be loadable while this one loads. */
  dependenciesOf(module: Module): Module[] {
    const { header, body, mixin } = this.of(module);
    const late = [...body, ...mixin].flatMap((statement) =>
      statement.loads.filter((load) => this.modeOf(load) !== 'dropped'),
    );
    return [
      ...header.filter(isLoadRule).map(({ target }) => target),
      ...late.map((load) => this.layout.targetOf(load)),
    ];
  }

  private chooseModes(module: Module): void {
    const { layout } = this;
    const { emitting, writing } = layout.facts;
    const wrapped = layout.isWrapped(module);
    let afterCss = false;
    for (const statement of layout.statementsOf(module)) {
      for (const load of statement.loads) {
        const late = wrapped || load.nested ? writing.has(load) : emitting.has(load) && afterCss;
        let mode: Mode = late || layout.isInPlace(load) ? 'load-css' : 'use';
        if (!isImport(load) || module.stylesheet.readOnly) mode = 'kept';
        else if (layout.isWrapped(layout.targetOf(load))) mode = 'include';
        else if (layout.isDropped(load)) mode = 'dropped';
        this.modes.set(load, mode);
      }
      if (emitting.has(statement) && statement.role !== 'comment' && !this.isHoisted(statement)) afterCss = true;
    }
  }

  private isHoisted({ role, loads: [load] }: Statement): boolean {
    return role === 'load' && (!load || !['load-css', 'include'].includes(this.modeOf(load)));
  }

  private build(module: Module): Program {
    const { layout } = this;
    const program: Program = {
      header: [],
      body: [],
      mixin: [],
      needs: new Map(),
      withoutNamespace: new Set(),
      extensions: this.extensionsIn.get(module) ?? [],
    };
    const header = new HeaderBuilder(this, module, program);
    const wrapped = layout.isWrapped(module);
    const statements = module.purpose ? layout.statementsOf(module) : module.stylesheet.statements;
    const lastLoad = statements.findLastIndex(
      (statement) => statement.loads.length > 0 || runsInPlace(layout.homeOf(statement)),
    );
    let open = !module.purpose;
    let afterCss = false;

    for (const [index, statement] of statements.entries()) {
      const home = layout.homeOf(statement);
      if (home !== module) {
        header.passMovedStatement(home);
        continue;
      }
      const bound = boundBy(statement);
      if (bound && !layout.members.writtenBy(bound)) continue;
      const hoisted = this.isHoisted(statement);
      const inMixin =
        wrapped &&
        !hoisted &&
        (layout.isDeferred(statement) || layout.facts.active.has(statement) || statement.role === 'load');
      const fits =
        statement.role === 'variable'
          ? open || layout.isHoisted(statement)
          : statement.role === 'inert' || (statement.role === 'comment' && !afterCss);

      header.advanceTo(statement);
      for (const load of statement.loads) header.addLoad(load, this.settingsAt.get(load) ?? []);
      if (hoisted && statement.loads.length === 0) header.addBuiltIn(statement);
      if (statement.node.kind === 'UseRule' && statement.loads.some((load) => wrapped && layout.isInPlace(load)))
        program.mixin.push(statement);
      if (hoisted) continue;
      if (!inMixin && fits && (index < lastLoad || (open && statement.role !== 'variable'))) {
        header.addStatement(statement);
        continue;
      }
      header.needLater(statement);
      (inMixin ? program.mixin : program.body).push(statement);
      if (inMixin) continue;
      if (statement.role !== 'comment' && statement.role !== 'inert') open = false;
      afterCss ||= layout.facts.emitting.has(statement);
    }
    header.finish();
    return program;
  }
}
