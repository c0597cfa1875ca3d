// Which imports become `@forward`, and what each module then offers.
import { isImport, isPrivate, type Key, type Load, type Sheet } from '../../src/analysis/scope/model.js';
import { forwardedKey } from '../../src/analysis/scope/scope.js';
import { pathTo } from '../../src/analysis/scope/steps.js';
import { getOrAdd, groupBy } from '../../src/collections.js';
import type { Cell } from './cells.js';
import type { Layout, Module } from './layout.js';

/** Each cell with the prefix that it gets on the way. */
export type Offer = Map<Cell, string>;

export interface Forward {
  target: Module;
  hide: Key[];
}

/** A cell whose name is made up, or made public, cannot clash with another. */
const keepsName = ({ key, type }: Cell): boolean => type !== 'late' && !isPrivate(key);

export function onlyGathers({ units, source }: Sheet): boolean {
  return units.every(
    (unit) => unit.source !== source || ['load', 'inert', 'comment', 'css-import'].includes(unit.role),
  );
}

export class Exports {
  private readonly results = new Map<Module, { offer: Offer; forwards: Map<Load | Module, Forward> }>();
  private readonly owned: Map<Module, Cell[]>;

  constructor(
    private readonly layout: Layout,
    /** The members that each module must offer to its users. */
    readonly required: ReadonlyMap<Module, Cell[]>,
    private readonly isUsed: (load: Load) => boolean,
    /** New partials that the file they came out of passes on. */
    private readonly passedOn: readonly Module[],
  ) {
    this.owned = groupBy(layout.cells.all, (cell) => layout.ownerOf(cell));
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
    const holders = new Map<Key, Cell>();
    const exportedKey = (cell: Cell, prefix: string): Key => `${cell.key[0]}${prefix}${cell.key.slice(1)}` as Key;
    const take = (cell: Cell, prefix: string): void => {
      offer.set(cell, prefix);
      if (keepsName(cell)) getOrAdd(holders, exportedKey(cell, prefix), () => cell);
    };
    const isPassedTo = (source: Cell, target: Cell): boolean =>
      layout.ownerOf(source) === module &&
      layout.cells.links.some(
        (link) => layout.cells.sourceOf(link) === source && layout.cells.writtenBy(link.target) === target,
      );
    const forward = (by: Load | Module, target: Module): void => {
      const given = [...this.offerOf(target)];
      const clashes = ([cell, prefix]: [Cell, string]): boolean => {
        const holder = keepsName(cell) ? holders.get(exportedKey(cell, prefix)) : undefined;
        return holder !== undefined && layout.ownerOf(holder) !== layout.ownerOf(cell) && !isPassedTo(holder, cell);
      };
      const hide = new Set(given.filter(clashes).map(([cell, prefix]) => exportedKey(cell, prefix)));
      if (hide.size > 0 && !required) return;
      forwards.set(by, { target, hide: [...hide] });
      for (const [cell, prefix] of given) {
        const holder = holders.get(exportedKey(cell, prefix));
        if (holder && holder !== cell && isPassedTo(holder, cell)) offer.delete(holder);
        if (!hide.has(exportedKey(cell, prefix))) take(cell, prefix);
      }
    };

    for (const cell of this.owned.get(module) ?? []) take(cell, '');
    if (module.purpose) return;
    for (const partial of this.passedOn) if (partial.sheet === module.sheet) forward(partial, partial);
    const loads = module.sheet.units.flatMap((unit) => unit.loads);
    for (const { node, target } of loads) {
      if (node.kind !== 'ForwardRule') continue;
      for (const [cell, prefix] of this.offerOf(layout.moduleOf(target))) {
        if (keepsName(cell) && forwardedKey(node, exportedKey(cell, prefix)))
          take(cell, (node.prefix?.text ?? '') + prefix);
      }
    }
    if (module.sheet.frozen || !(required || onlyGathers(module.sheet))) return;

    for (const cell of required ?? []) if (!offer.has(cell)) holders.set(cell.key, cell);
    const imports = loads.filter((load) => isImport(load) && !load.nested && this.isUsed(load));
    for (const load of imports) forward(load, layout.targetOf(load));
    // An entry point that cannot forward all that it gathers reads better with `@use` throughout.
    const isMixed =
      forwards.size < loads.filter(isImport).length ||
      layout.cells.links.some(({ load }) => load.unit.sheet === module.sheet);
    if (isMixed && !required && layout.facts.entries.has(module.sheet)) forwards.clear();
    const early = layout.advances.get(module)?.flatMap(({ target, as }) => (as === 'forward' ? [target] : [])) ?? [];
    const imported = new Set([...forwards.values()].map(({ target }) => target));
    for (const target of early) if (!imported.has(target)) forward(target, target);
    for (const cell of required ?? []) if (!offer.has(cell)) forward(layout.ownerOf(cell), layout.ownerOf(cell));
  }
}

/** What users of each entry point or module could reach before, where it has users. */
export function requiredExports(layout: Layout, gateways: ReadonlySet<string>): Map<Module, Cell[]> {
  const { facts, cells } = layout;
  const wanted = new Set<Sheet>([...facts.entries].filter(({ source }) => gateways.has(source.id)));
  for (const { node, target } of facts.loads) {
    if (node.kind !== 'SassImport') wanted.add(target);
  }
  const required = new Map<Module, Cell[]>();
  for (const sheet of wanted) {
    const members = facts.tracesOf
      .get(sheet)
      ?.find((trace) => trace.members.has(sheet))
      ?.members.get(sheet);
    if (!members || sheet.frozen || !sheet.units.some((unit) => unit.loads.some(isImport))) continue;
    required.set(
      layout.moduleOf(sheet),
      [...members].flatMap(([key, definition]) => (isPrivate(key) ? [] : cells.memberOf(definition))),
    );
  }
  // Users can still configure a package only if `@forward` rules alone lead to the `with` that configures it here.
  const configuring = cells.links.filter(({ target }) => target.unit.sheet.frozen).map(({ load }) => load.unit.sheet);
  for (const sheet of gateways.size > 0 ? new Set(configuring) : []) {
    const runs = facts.tracesOf.get(sheet)!.map(({ firstRuns }) => firstRuns.get(sheet)!);
    for (const one of [sheet, ...runs.flatMap(pathTo).map(({ unit }) => unit.sheet)])
      getOrAdd(required, layout.moduleOf(one), () => []);
  }
  return required;
}
