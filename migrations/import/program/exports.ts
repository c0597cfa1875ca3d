// Which imports become `@forward`, and what each module then offers.
import { isImport, isPrivate, type Key, type Load, type Stylesheet } from '../../../src/analysis/scope/model.js';
import { forwardedKey } from '../../../src/analysis/scope/scope.js';
import { pathTo } from '../../../src/analysis/scope/steps.js';
import { getOrAdd, groupBy } from '../../../src/collections.js';
import type { Member } from '../members/member.js';
import type { Module } from '../layout/homes.js';
import type { Layout } from '../layout/layout.js';

/** Each member with the prefix that it gets on the way. */
export type Offer = Map<Member, string>;

export interface Forward {
  target: Module;
  hide: Key[];
}

/** A member whose name is made up, or made public, cannot clash with another. */
const keepsName = ({ key, type }: Member): boolean => type !== 'late' && !isPrivate(key);

/** Whether it only gathers imports. A block in a component is none, since nothing can load it. */
function isIndexFile({ statements, source }: Stylesheet): boolean {
  if (source.id !== source.path) return false;
  return statements.every(
    (statement) => statement.source !== source || ['load', 'inert', 'comment', 'css-import'].includes(statement.role),
  );
}

export class Exports {
  private readonly results = new Map<Module, { offer: Offer; forwards: Map<Load | Module, Forward> }>();
  private readonly owned: Map<Module, Member[]>;

  constructor(
    private readonly layout: Layout,
    /** The members that each module must offer to its users. */
    readonly required: ReadonlyMap<Module, Member[]>,
    private readonly isUsed: (load: Load) => boolean,
    /** New partials that the file they came out of passes on. */
    private readonly passedOn: readonly Module[],
  ) {
    this.owned = groupBy(layout.members.all, (member) => layout.ownerOf(member));
  }

  offerOf(module: Module): Offer {
    return this.resultOf(module).offer;
  }

  /** By the import that becomes the rule, or by the module for a rule that is added. */
  forwardsOf(module: Module): Map<Load | Module, Forward> {
    return this.resultOf(module).forwards;
  }

  private resultOf(module: Module): { offer: Offer; forwards: Map<Load | Module, Forward> } {
    let result = this.results.get(module);
    if (!result) {
      this.results.set(module, (result = { offer: new Map(), forwards: new Map() }));
      this.fill(module, result.offer, result.forwards);
    }
    return result;
  }

  private fill(module: Module, offer: Offer, forwards: Map<Load | Module, Forward>): void {
    const { layout } = this;
    const required = this.required.get(module);
    const holders = new Map<Key, Member>();
    const exportedKey = (member: Member, prefix: string): Key =>
      `${member.key[0]}${prefix}${member.key.slice(1)}` as Key;
    const take = (member: Member, prefix: string): void => {
      offer.set(member, prefix);
      if (keepsName(member)) getOrAdd(holders, exportedKey(member, prefix), () => member);
    };
    const isPassedTo = (source: Member, target: Member): boolean =>
      layout.ownerOf(source) === module &&
      layout.members.settings.some(
        (setting) => layout.members.sourceOf(setting) === source && layout.members.writtenBy(setting.target) === target,
      );
    const forward = (by: Load | Module, target: Module): void => {
      const given = [...this.offerOf(target)];
      const clashes = ([member, prefix]: [Member, string]): boolean => {
        const holder = keepsName(member) ? holders.get(exportedKey(member, prefix)) : undefined;
        return holder !== undefined && layout.ownerOf(holder) !== layout.ownerOf(member) && !isPassedTo(holder, member);
      };
      const hide = new Set(given.filter(clashes).map(([member, prefix]) => exportedKey(member, prefix)));
      if (hide.size > 0 && !required) return;
      forwards.set(by, { target, hide: [...hide] });
      for (const [member, prefix] of given) {
        const holder = holders.get(exportedKey(member, prefix));
        if (holder && holder !== member && isPassedTo(holder, member)) offer.delete(holder);
        if (!hide.has(exportedKey(member, prefix))) take(member, prefix);
      }
    };

    for (const member of this.owned.get(module) ?? []) take(member, '');
    if (module.purpose) return;
    for (const partial of this.passedOn) if (partial.stylesheet === module.stylesheet) forward(partial, partial);
    const loads = module.stylesheet.statements.flatMap((statement) => statement.loads);
    for (const { node, target } of loads) {
      if (node.kind !== 'ForwardRule') continue;
      for (const [member, prefix] of this.offerOf(layout.moduleOf(target))) {
        if (keepsName(member) && forwardedKey(node, exportedKey(member, prefix)))
          take(member, (node.prefix?.text ?? '') + prefix);
      }
    }
    if (module.stylesheet.readOnly || !(required || isIndexFile(module.stylesheet))) return;

    for (const member of required ?? []) if (!offer.has(member)) holders.set(member.key, member);
    const imports = loads.filter((load) => isImport(load) && !load.nested && this.isUsed(load));
    for (const load of imports) forward(load, layout.targetOf(load));
    // An entry point that cannot forward all that it gathers reads better with `@use` throughout.
    const isMixed =
      forwards.size < loads.filter(isImport).length ||
      loads.some((load) => layout.facts.chosenLoads.has(load)) ||
      [...layout.relocations.values()].some(({ hosts }) => hosts.includes(module)) ||
      layout.members.settings.some(({ load }) => load.statement.stylesheet === module.stylesheet);
    if (isMixed && !required && layout.facts.entries.has(module.stylesheet)) forwards.clear();
    const early = layout.advancesOf(module).flatMap(({ target, as }) => (as === 'forward' ? [target] : []));
    const imported = new Set([...forwards.values()].map(({ target }) => target));
    for (const target of early) if (!imported.has(target)) forward(target, target);
    for (const member of required ?? [])
      if (!offer.has(member)) forward(layout.ownerOf(member), layout.ownerOf(member));
  }
}

/** What users of each entry point or module could reach before, where it has users. */
export function requiredExports(layout: Layout, publicEntries: ReadonlySet<string>): Map<Module, Member[]> {
  const { facts, members } = layout;
  const wanted = new Set<Stylesheet>([...facts.entries].filter(({ source }) => publicEntries.has(source.id)));
  for (const { node, target } of facts.loads) {
    if (node.kind !== 'SassImport') wanted.add(target);
  }
  const required = new Map<Module, Member[]>();
  for (const stylesheet of wanted) {
    const meanings = facts.tracesOf
      .get(stylesheet)
      ?.find((trace) => trace.members.has(stylesheet))
      ?.members.get(stylesheet);
    if (!meanings || stylesheet.readOnly || !stylesheet.statements.some((statement) => statement.loads.some(isImport)))
      continue;
    required.set(
      layout.moduleOf(stylesheet),
      [...meanings].flatMap(([key, definition]) => (isPrivate(key) ? [] : members.memberOf(definition))),
    );
  }
  // Users can still configure a package only if `@forward` rules alone lead to the `with` that configures it here.
  const configuring = members.settings
    .filter(({ target }) => target.statement.stylesheet.readOnly)
    .map(({ load }) => load.statement.stylesheet);
  for (const stylesheet of publicEntries.size > 0 ? new Set(configuring) : []) {
    const runs = facts.tracesOf.get(stylesheet)!.map(({ firstRuns }) => firstRuns.get(stylesheet)!);
    for (const one of [stylesheet, ...runs.flatMap(pathTo).map(({ statement }) => statement.stylesheet)])
      getOrAdd(required, layout.moduleOf(one), () => []);
  }
  return required;
}
