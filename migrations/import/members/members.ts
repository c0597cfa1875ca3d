// Splits the one global scope into members that each have one owner.
import { type Definition, type Key, type Reference, type Stylesheet } from '../../../src/analysis/scope/model.js';
import type { Override } from '../../../src/analysis/scope/steps.js';
import { getOrAdd, groupBy, minBy, Partition } from '../../../src/collections.js';
import { areCopies, dropEquivalents, isBound } from './equivalents.js';
import type { Facts } from '../facts.js';
import { furtherJoins, updatesIn } from './joins.js';
import { type Setting, planSettings } from './settings.js';
import { obstacleAmongPackages, packageTies, setPackageApart } from './package-members.js';
import type { Member } from './member.js';
import { isObstacle, type Obstacle } from '../obstacles.js';
import { isVendoredFor } from '../vendored.js';

export interface MemberRules {
  mayPass(override: Override): boolean;
  /** Give all definitions of a name one owner, as users of a library expect. */
  oneOwnerPerName: boolean;
}

export class Members {
  settings: Setting[] = [];
  /** Where there is one, the members are not worked out. */
  readonly obstacle: Obstacle | undefined;
  private readonly partition = new Partition<Definition>();
  private readonly definitions: Definition[];
  private readonly references: Reference[];
  private readonly late = new Set<Reference>();
  private readonly lastOfName = new Map<Stylesheet, Map<Key, Definition>>();
  private readonly callables = new Map<Definition, Member>();
  private byDefinition = new Map<Definition, Member>();
  private readonly byReference = new Map<Reference, Member>();

  constructor(
    private readonly facts: Facts,
    rules: MemberRules,
  ) {
    const { stylesheets, joins, successions } = facts.analysis;
    const statements = stylesheets.flatMap((stylesheet) => stylesheet.statements);
    this.definitions = statements.flatMap((statement) => statement.definitions).filter((definition) => definition.ran);
    this.references = statements.flatMap((statement) => statement.references).filter(isBound);
    for (const definition of this.definitions) {
      getOrAdd(this.lastOfName, definition.statement.stylesheet, () => new Map<Key, Definition>()).set(
        definition.key,
        definition,
      );
      if (definition.key[0] !== '$') continue;
      this.partition.join([joins.find(definition), definition]);
      if (rules.oneOwnerPerName && !definition.statement.stylesheet.readOnly)
        this.partition.join([successions.find(definition), definition]);
    }
    const asked = new Set(this.references.flatMap(({ role, missed, key }) => (role === 'exists' && missed ? key : [])));
    for (const reference of this.references) {
      dropEquivalents(facts, reference);
      if (reference.key[0] !== '$' && this.bindsLate(reference, asked)) this.late.add(reference);
      if (reference.key[0] === '$' || this.late.has(reference)) this.partition.join(reference.seen);
    }
    const ties = packageTies(facts, this.references, this.lastOfName);
    if (isObstacle(ties)) {
      this.obstacle = ties;
      return;
    }
    for (const together of [...updatesIn(facts, this.definitions), ...ties]) this.partition.join(together);

    const isApart = ({ source, target }: Override): boolean =>
      this.partition.find(source) !== this.partition.find(target);
    const { settings, merged } = planSettings(facts, (override) => isApart(override) && rules.mayPass(override));
    this.settings = settings;
    for (const { source, target } of merged) this.partition.join([source, target]);
    for (const setting of settings) this.partition.join(setting.sources);
    do this.form();
    while (this.joinMore());
    this.obstacle = obstacleAmongPackages(facts, this.held, this.settings);
  }

  /** The members that are variables. */
  private get held(): Member[] {
    return [...new Set(this.byDefinition.values())];
  }

  get all(): Member[] {
    return [...this.held, ...this.definitions.flatMap((one) => (one.key[0] === '$' ? [] : this.callable(one)))];
  }

  of(reference: Reference): Member | undefined {
    return this.byReference.get(reference);
  }

  /** The variable that a definition writes; a function or mixin has one only if it is bound late. */
  writtenBy(definition: Definition): Member | undefined {
    return this.byDefinition.get(definition);
  }

  callable(definition: Definition): Member {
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

  memberOf(definition: Definition): Member {
    return definition.key[0] === '$' ? this.writtenBy(definition)! : this.callable(definition);
  }

  /** Whether its own file declares the name again further down. */
  isReplaced(definition: Definition): boolean {
    return this.lastOfName.get(definition.statement.stylesheet)!.get(definition.key) !== definition;
  }

  sourceOf(setting: Setting): Member {
    return this.writtenBy(setting.sources.values().next().value!)!;
  }

  /** `asked` are the names that code finds missing when it asks whether they exist. */
  private bindsLate(reference: Reference, asked: ReadonlySet<Key>): boolean {
    const { key, statement, node, role, seen, missed, through } = reference;
    if (!node || through || [...seen].every((definition) => definition.statement.stylesheet === statement.stylesheet))
      return false;
    if (role === 'exists') return missed;
    const callee = this.calleeOf(reference);
    return (
      this.isReplaced(callee) ||
      (missed && (key[0] === '(' || asked.has(key))) ||
      ![...seen].every((other) => areCopies(callee, other))
    );
  }

  /** Of several copies of one function or mixin, the caller's own, or else the first. */
  private calleeOf({ seen, statement }: Reference): Definition {
    return minBy(seen, (definition) =>
      definition.statement.stylesheet === statement.stylesheet ? -definition.id : this.facts.rankOf(definition.binding),
    )!;
  }

  private form(): void {
    this.byDefinition = new Map();
    const lateRoots = new Set([...this.late].map((reference) => this.partition.find(lastOf(reference.seen))));
    for (const [root, definitions] of groupBy(this.definitions, (definition) => this.partition.find(definition))) {
      if (root.key[0] !== '$' && !lateRoots.has(root)) continue;
      const type = root.key[0] === '$' ? 'variable' : 'late';
      const member: Member = {
        id: root.id,
        key: root.key,
        type,
        definitions,
        references: [],
        declaration: undefined,
        optional: false,
      };
      for (const definition of definitions) this.byDefinition.set(definition, member);
    }
    for (const member of this.callables.values()) member.references = [];
    for (const reference of this.references) {
      const definition = lastOf(reference.seen);
      const held = reference.key[0] === '$' || this.late.has(reference);
      const member = held ? this.byDefinition.get(definition)! : this.callable(this.calleeOf(reference));
      this.byReference.set(reference, member);
      member.references.push(reference);
      const asks =
        reference.role === 'exists' || reference.key[0] === '(' || reference.node?.kind === 'VariableDeclaration';
      if (held && asks && reference.missed && !isConfined(member, reference.statement.stylesheet))
        member.optional = true;
    }
    for (const setting of this.settings) if (setting.optional) this.sourceOf(setting).optional = true;
    for (const member of this.held) {
      if (member.type === 'late') setPackageApart(member);
      if (member.fallback) this.byDefinition.delete(member.fallback);
      member.declaration = this.declarationOf(member);
    }
  }

  /** The declaration that every entry point with a use for the member runs, the earliest if there are several. */
  private declarationOf({ definitions, optional }: Member): Definition | undefined {
    const tops = definitions.filter(({ form }) => form === 'top');
    const readOnly = [...tops, ...definitions].find(
      ({ statement, through }) => statement.stylesheet.readOnly && !through,
    );
    if (readOnly || optional) return readOnly;
    if (definitions.length === 1) return tops[0];
    const entriesOf = ({ statement }: Definition): number => this.facts.tracesOf.get(statement.stylesheet)!.length;
    const entries = new Set(tops.flatMap(({ statement }) => this.facts.tracesOf.get(statement.stylesheet)!));
    const everywhere = tops.filter((definition) => entriesOf(definition) === entries.size);
    // A vendored copy must not come to load the project, so the project assigns the copy's variable.
    const vendored = everywhere.filter(({ statement }) =>
      isVendoredFor(
        statement.source,
        everywhere.map((one) => one.statement.source),
      ),
    );
    return minBy(vendored.length > 0 ? vendored : everywhere, ({ binding }) => this.facts.rankOf(binding));
  }

  /** Joins members that cannot stay apart, and says whether there were any. */
  private joinMore(): boolean {
    let joined = false;
    const join = (definitions: Definition[]): void => {
      if (new Set(definitions.map((definition) => this.partition.find(definition))).size < 2) return;
      this.partition.join(definitions);
      joined = true;
    };
    for (const definitions of furtherJoins(this.facts, this.held, this.definitions)) join(definitions);
    if (joined) return true;
    const count = this.settings.length;
    this.settings = this.settings.filter((setting) => {
      const target = this.writtenBy(setting.target)!;
      if (
        target !== this.sourceOf(setting) &&
        (target.declaration === setting.target || setting.target.statement.stylesheet.readOnly)
      )
        return true;
      join([...setting.sources, setting.target]);
      return false;
    });
    return joined || this.settings.length < count;
  }
}

const lastOf = (definitions: Set<Definition>): Definition => [...definitions].at(-1)!;

function isConfined({ definitions }: Member, stylesheet: Stylesheet): boolean {
  return definitions.every(({ statement }) => statement.stylesheet === stylesheet);
}
