// Splits the one global scope into members that each have one owner.
import {
  type Definition,
  isPrivate,
  type Key,
  type Reference,
  type Sheet,
  type Unit,
} from '../../src/analysis/scope/model.js';
import type { Override } from '../../src/analysis/scope/steps.js';
import { getOrAdd, groupBy, minBy, Partition } from '../../src/collections.js';
import { areCopies, copiesItself, dropEquivalents, isBound } from './equivalents.js';
import type { Facts } from './facts.js';
import { type Link, planLinks } from './links.js';
import { Borrowed, Entangled } from './obstacles.js';

/** One member of one module. */
export interface Cell {
  id: number;
  key: Key;
  /** `late` is a variable that holds whichever function or mixin has the name at the time. */
  type: 'variable' | 'callable' | 'late';
  definitions: Definition[];
  references: Reference[];
  /** The definition that declares it. Without one it gets a slot: a new declaration that holds null. */
  declaration: Definition | undefined;
  /** Code asks whether it exists and gets both answers, so null stands for "no". */
  optional: boolean;
  /** The package's function or mixin that a `late` variable stands for while it is null. */
  fallback?: Definition;
}

export interface CellRules {
  mayLink(override: Override): boolean;
  /** Give all definitions of a name one owner, as users of a library expect. */
  oneOwnerPerName: boolean;
}

export class Cells {
  links: Link[];
  private readonly partition = new Partition<Definition>();
  private readonly definitions: Definition[];
  private readonly references: Reference[];
  private readonly late = new Set<Reference>();
  private readonly lastOfName = new Map<Sheet, Map<Key, Definition>>();
  private readonly callables = new Map<Definition, Cell>();
  private byDefinition = new Map<Definition, Cell>();
  private readonly byReference = new Map<Reference, Cell>();

  constructor(
    private readonly facts: Facts,
    rules: CellRules,
  ) {
    const { sheets, joins, successions } = facts.analysis;
    const units = sheets.flatMap((sheet) => sheet.units);
    this.definitions = units.flatMap((unit) => unit.definitions).filter((definition) => definition.ran);
    this.references = units.flatMap((unit) => unit.references).filter(isBound);
    for (const definition of this.definitions) {
      getOrAdd(this.lastOfName, definition.unit.sheet, () => new Map<Key, Definition>()).set(
        definition.key,
        definition,
      );
      if (definition.key[0] !== '$') continue;
      this.partition.join([joins.find(definition), definition]);
      if (rules.oneOwnerPerName && !definition.unit.sheet.frozen)
        this.partition.join([successions.find(definition), definition]);
    }
    for (const reference of this.references) {
      dropEquivalents(facts, reference);
      if (reference.key[0] !== '$' && this.bindsLate(reference)) this.late.add(reference);
      if (reference.key[0] === '$' || this.late.has(reference)) this.partition.join(reference.seen);
    }
    this.joinUpdates();
    this.tieFrozenSheets();

    const isApart = ({ source, target }: Override): boolean =>
      this.partition.find(source) !== this.partition.find(target);
    const { links, merged } = planLinks(facts, (override) => isApart(override) && rules.mayLink(override));
    this.links = links;
    for (const { source, target } of merged) this.partition.join([source, target]);
    for (const link of links) this.partition.join(link.sources);
    do this.form();
    while (this.joinMore());
    this.checkFrozenOwners();
  }

  get all(): Cell[] {
    return [
      ...new Set(this.byDefinition.values()),
      ...this.definitions.flatMap((one) => (one.key[0] === '$' ? [] : this.callable(one))),
    ];
  }

  of(reference: Reference): Cell | undefined {
    return this.byReference.get(reference);
  }

  /** The variable that a definition writes; a function or mixin has one only if it is bound late. */
  writtenBy(definition: Definition): Cell | undefined {
    return this.byDefinition.get(definition);
  }

  callable(definition: Definition): Cell {
    return getOrAdd(this.callables, definition, () => {
      const { id, key } = definition;
      return {
        id,
        key,
        type: 'callable',
        definitions: [definition],
        references: [],
        declaration: definition,
        optional: false,
      };
    });
  }

  memberOf(definition: Definition): Cell {
    return definition.key[0] === '$' ? this.writtenBy(definition)! : this.callable(definition);
  }

  sourceOf(link: Link): Cell {
    return this.writtenBy(link.sources.values().next().value!)!;
  }

  private bindsLate(reference: Reference): boolean {
    const { key, unit, node, role, seen, missed, through } = reference;
    if (!node || through || [...seen].every((definition) => definition.unit.sheet === unit.sheet)) return false;
    if (role === 'exists') return missed;
    const callee = this.calleeOf(reference);
    const isReplaced = this.lastOfName.get(callee.unit.sheet)!.get(callee.key) !== callee;
    return isReplaced || (missed && key[0] === '(') || ![...seen].every((other) => areCopies(callee, other));
  }

  /** Of several copies of one function or mixin, the caller's own, or else the first. */
  private calleeOf({ seen, unit }: Reference): Definition {
    return minBy(seen, (definition) =>
      definition.unit.sheet === unit.sheet ? -definition.id : this.facts.rankOf(definition.binding),
    )!;
  }

  /** `$list: append($list, …)` goes on with the one variable, rather than start another. */
  private joinUpdates(): void {
    for (const definition of this.definitions) {
      const { key, unit, form, guarded } = definition;
      if (key[0] !== '$' || form !== 'top' || guarded || copiesItself(definition) || unit.sheet.frozen) continue;
      const read = unit.references.filter((reference) => reference.key === key && !reference.through);
      const earlier = read.flatMap(({ seen }) => [...seen]);
      if (earlier.every((other) => this.facts.alwaysLoads(unit.sheet, other.unit.sheet)))
        this.partition.join([definition, ...earlier]);
    }
  }

  /** A frozen file names only its own members, so what it reads from elsewhere must be assigned to those. */
  private tieFrozenSheets(): void {
    const entangled: Unit[][] = [];
    for (const { key, unit, seen, through, role } of this.references) {
      const own = this.lastOfName.get(unit.sheet)?.get(key);
      for (const definition of seen) {
        const { sheet } = definition.unit;
        if (sheet === unit.sheet || through) continue;
        if (!unit.sheet.frozen) {
          if (sheet.frozen && isPrivate(key)) entangled.push([definition.unit, unit]);
        } else if (own && key[0] === '$') this.partition.join([own, definition]);
        else if (own?.node !== definition.node && !(own && role === 'exists') && !this.isUsedBy(sheet, unit.sheet)) {
          entangled.push([definition.unit, unit]);
        }
      }
    }
    if (entangled.length > 0) throw new Entangled(entangled);
  }

  private isUsedBy(module: Sheet, sheet: Sheet): boolean {
    return this.facts.roots.has(module) && sheet.units.some((unit) => unit.loads.length > 0);
  }

  private form(): void {
    this.byDefinition = new Map();
    const lateRoots = new Set([...this.late].map((reference) => this.partition.find(lastOf(reference.seen))));
    for (const [root, definitions] of groupBy(this.definitions, (definition) => this.partition.find(definition))) {
      if (root.key[0] !== '$' && !lateRoots.has(root)) continue;
      const type = root.key[0] === '$' ? 'variable' : 'late';
      const cell: Cell = {
        id: root.id,
        key: root.key,
        type,
        definitions,
        references: [],
        declaration: undefined,
        optional: false,
      };
      for (const definition of definitions) this.byDefinition.set(definition, cell);
    }
    for (const cell of this.callables.values()) cell.references = [];
    for (const reference of this.references) {
      const definition = lastOf(reference.seen);
      const held = reference.key[0] === '$' || this.late.has(reference);
      const cell = held ? this.byDefinition.get(definition)! : this.callable(this.calleeOf(reference));
      this.byReference.set(reference, cell);
      cell.references.push(reference);
      const asks =
        reference.role === 'exists' || reference.key[0] === '(' || reference.node?.kind === 'VariableDeclaration';
      if (held && asks && reference.missed && !isConfined(cell, reference.unit.sheet)) cell.optional = true;
    }
    for (const link of this.links) if (link.optional) this.sourceOf(link).optional = true;
    for (const cell of new Set(this.byDefinition.values())) {
      if (cell.type === 'late') this.setPackageApart(cell);
      cell.declaration = this.declarationOf(cell);
    }
  }

  /** A package cannot put its own function or mixin in the variable. */
  private setPackageApart(cell: Cell): void {
    const [frozen, ...others] = cell.definitions.filter(({ unit }) => unit.sheet.frozen);
    if (!frozen || others.length > 0 || cell.definitions.length === 1) return;
    if (cell.references.some(({ unit, role }) => unit.sheet.frozen || role !== 'use')) return;
    cell.definitions = cell.definitions.filter((definition) => definition !== frozen);
    cell.fallback = frozen;
    cell.optional = true;
    this.byDefinition.delete(frozen);
  }

  /** The declaration that every entry point with a use for the member runs, the earliest if there are several. */
  private declarationOf({ definitions, optional }: Cell): Definition | undefined {
    const tops = definitions.filter(({ form }) => form === 'top');
    const frozen = [...tops, ...definitions].find(({ unit, through }) => unit.sheet.frozen && !through);
    if (frozen || optional) return frozen;
    if (definitions.length === 1) return tops[0];
    const entriesOf = ({ unit }: Definition): number => this.facts.tracesOf.get(unit.sheet)!.length;
    const entries = new Set(tops.flatMap(({ unit }) => this.facts.tracesOf.get(unit.sheet)!));
    return minBy(
      tops.filter((definition) => entriesOf(definition) === entries.size),
      ({ binding }) => this.facts.rankOf(binding),
    );
  }

  /** Joins cells that cannot stay apart, and says whether there were any. */
  private joinMore(): boolean {
    let joined = false;
    const join = (definitions: Definition[]): void => {
      if (new Set(definitions.map((definition) => this.partition.find(definition))).size < 2) return;
      this.partition.join(definitions);
      joined = true;
    };
    const cells = [...new Set(this.byDefinition.values())];

    // Themes that each replace one base definition are best owned by that base.
    const { successions } = this.facts.analysis;
    const chains = groupBy(this.definitions, (definition) => successions.find(definition));
    for (const { declaration, optional, definitions } of cells) {
      if (declaration || optional) continue;
      const isShared = ({ unit: { sheet } }: Definition): boolean =>
        !sheet.frozen || definitions.every(({ unit }) => this.facts.alwaysLoads(unit.sheet, sheet));
      const roots = new Set(definitions.map((one) => successions.find(one)));
      join([...roots].flatMap((root) => chains.get(root)!).filter(isShared));
    }

    for (const cell of cells) {
      const replaced = cell.declaration && this.replacedBy(cell, chains.get(successions.find(cell.declaration))!);
      if (replaced) join([replaced, cell.declaration!]);
    }

    const declared = cells.flatMap(({ declaration }) => declaration ?? []);
    for (const inSheet of groupBy(declared, ({ unit }) => unit.sheet).values()) {
      for (const sameName of groupBy(inSheet, ({ key }) => key).values()) join(sameName);
    }

    if (joined) return true;
    const count = this.links.length;
    this.links = this.links.filter((link) => {
      const target = this.writtenBy(link.target)!;
      if (target !== this.sourceOf(link) && (target.declaration === link.target || link.target.unit.sheet.frozen))
        return true;
      join([...link.sources, link.target]);
      return false;
    });
    return joined || this.links.length < count;
  }

  /**
   * The declaration that this one replaces for other files. It assigns that one, so that there is one owner. A name
   * that two files each have for themselves stays two variables.
   */
  private replacedBy({ declaration, references, type }: Cell, chain: Definition[]): Definition | undefined {
    const { facts } = this;
    const { unit, guarded } = declaration!;
    if (type !== 'variable' || guarded || chain.length === 1 || unit.sheet.frozen) return undefined;
    if (references.every((reader) => reader.unit.sheet === unit.sheet)) return undefined;
    const isBefore = (other: Definition): boolean =>
      other.form === 'top' &&
      facts.rankOf(other.unit) < facts.rankOf(unit) &&
      facts.alwaysLoads(unit.sheet, other.unit.sheet);
    const replaced = minBy(chain.filter(isBefore), (other) => -facts.rankOf(other.unit));
    if (!replaced) return undefined;
    const { sheet } = replaced.unit;
    const isShared =
      replaced.guarded || this.writtenBy(replaced)!.references.some((reader) => reader.unit.sheet !== sheet);
    return facts.importedBy(unit.sheet).has(sheet) || (isShared && !facts.emitting.has(sheet)) ? replaced : undefined;
  }

  private checkFrozenOwners(): void {
    const groups: Unit[][] = [];
    const borrowed: Definition[] = [];
    for (const { definitions, references, declaration, optional } of new Set(this.byDefinition.values())) {
      if (!declaration?.unit.sheet.frozen) continue;
      const { sheet } = declaration.unit;
      const clashes = definitions.filter(
        ({ unit, through }) => unit.sheet !== sheet && !through && (unit.sheet.frozen || declaration.key[0] !== '$'),
      );
      const isElsewhere = ({ unit }: Definition): boolean => !this.facts.alwaysLoads(unit.sheet, sheet);
      if (this.facts.emitting.has(sheet) && declaration.key[0] === '$' && definitions.some(isElsewhere))
        borrowed.push(declaration);
      const asking = optional ? references.filter(({ role, missed }) => role === 'exists' && missed) : [];
      for (const { unit } of [...clashes, ...asking]) groups.push([declaration.unit, unit]);
    }
    if (groups.length > 0) throw new Entangled(groups);
    if (borrowed.length > 0) throw new Borrowed(borrowed);
  }
}

const lastOf = (definitions: Set<Definition>): Definition => [...definitions].at(-1)!;

function isConfined({ definitions }: Cell, sheet: Sheet): boolean {
  return definitions.every(({ unit }) => unit.sheet === sheet);
}
