// Splits the one global scope into members that each have one owner.
import { type Definition, type Key, type Reference, type Sheet } from '../../src/analysis/scope/model.js';
import type { Override } from '../../src/analysis/scope/steps.js';
import { getOrAdd, groupBy, minBy, Partition } from '../../src/collections.js';
import { areCopies, dropEquivalents, isBound } from './equivalents.js';
import type { Facts } from './facts.js';
import { furtherJoins, updatesIn } from './joins.js';
import { type Link, planLinks } from './links.js';
import { checkPackageOwners, packageTies, setPackageApart } from './package-members.js';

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
    const asked = new Set(this.references.flatMap(({ role, missed, key }) => (role === 'exists' && missed ? key : [])));
    for (const reference of this.references) {
      dropEquivalents(facts, reference);
      if (reference.key[0] !== '$' && this.bindsLate(reference, asked)) this.late.add(reference);
      if (reference.key[0] === '$' || this.late.has(reference)) this.partition.join(reference.seen);
    }
    const updates = updatesIn(facts, this.definitions);
    for (const together of [...updates, ...packageTies(facts, this.references, this.lastOfName)])
      this.partition.join(together);

    const isApart = ({ source, target }: Override): boolean =>
      this.partition.find(source) !== this.partition.find(target);
    const { links, merged } = planLinks(facts, (override) => isApart(override) && rules.mayLink(override));
    this.links = links;
    for (const { source, target } of merged) this.partition.join([source, target]);
    for (const link of links) this.partition.join(link.sources);
    do this.form();
    while (this.joinMore());
    checkPackageOwners(facts, this.held);
  }

  /** The cells that are variables. */
  private get held(): Cell[] {
    return [...new Set(this.byDefinition.values())];
  }

  get all(): Cell[] {
    return [...this.held, ...this.definitions.flatMap((one) => (one.key[0] === '$' ? [] : this.callable(one)))];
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

  /** Whether its own file declares the name again further down. */
  isReplaced(definition: Definition): boolean {
    return this.lastOfName.get(definition.unit.sheet)!.get(definition.key) !== definition;
  }

  sourceOf(link: Link): Cell {
    return this.writtenBy(link.sources.values().next().value!)!;
  }

  /** `asked` are the names that code finds missing when it asks whether they exist. */
  private bindsLate(reference: Reference, asked: ReadonlySet<Key>): boolean {
    const { key, unit, node, role, seen, missed, through } = reference;
    if (!node || through || [...seen].every((definition) => definition.unit.sheet === unit.sheet)) return false;
    if (role === 'exists') return missed;
    const callee = this.calleeOf(reference);
    return (
      this.isReplaced(callee) ||
      (missed && (key[0] === '(' || asked.has(key))) ||
      ![...seen].every((other) => areCopies(callee, other))
    );
  }

  /** Of several copies of one function or mixin, the caller's own, or else the first. */
  private calleeOf({ seen, unit }: Reference): Definition {
    return minBy(seen, (definition) =>
      definition.unit.sheet === unit.sheet ? -definition.id : this.facts.rankOf(definition.binding),
    )!;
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
    for (const cell of this.held) {
      if (cell.type === 'late') setPackageApart(cell);
      if (cell.fallback) this.byDefinition.delete(cell.fallback);
      cell.declaration = this.declarationOf(cell);
    }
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
    for (const definitions of furtherJoins(this.facts, this.held, this.definitions)) join(definitions);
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
}

const lastOf = (definitions: Set<Definition>): Definition => [...definitions].at(-1)!;

function isConfined({ definitions }: Cell, sheet: Sheet): boolean {
  return definitions.every(({ unit }) => unit.sheet === sheet);
}
