// Definitions that could each be a variable of their own, but have to be one, or read better as one.
import type { Definition } from '../../../src/analysis/scope/model.js';
import { groupBy, minBy } from '../../../src/collections.js';
import type { Member } from './member.js';
import { copiesItself } from './equivalents.js';
import type { Facts } from '../facts.js';

/** `$list: append($list, …)` goes on with the one variable, rather than start another. */
export function* updatesIn(facts: Facts, definitions: Definition[]): Iterable<Definition[]> {
  for (const definition of definitions) {
    const { key, statement, form, guarded } = definition;
    if (key[0] !== '$' || form !== 'top' || guarded || copiesItself(definition) || statement.stylesheet.readOnly)
      continue;
    const read = statement.references.filter((reference) => reference.key === key && !reference.through);
    const earlier = read.flatMap(({ seen }) => [...seen]);
    if (
      earlier.length > 0 &&
      earlier.every((other) => facts.alwaysLoads(statement.stylesheet, other.statement.stylesheet))
    )
      yield [definition, ...earlier];
  }
}

/** Those that show only once the members are formed. */
export function* furtherJoins(facts: Facts, members: Member[], all: Definition[]): Iterable<Definition[]> {
  const { successions } = facts.analysis;
  const chains = groupBy(all, (definition) => successions.find(definition));

  // Themes that each replace one base definition are best owned by that base.
  for (const { declaration, optional, definitions } of members) {
    if (declaration || optional) continue;
    const isShared = ({ statement: { stylesheet } }: Definition): boolean =>
      !stylesheet.readOnly || definitions.every(({ statement }) => facts.alwaysLoads(statement.stylesheet, stylesheet));
    const roots = new Set(definitions.map((one) => successions.find(one)));
    yield [...roots].flatMap((root) => chains.get(root)!).filter(isShared);
  }

  const memberOf = new Map(members.flatMap((member) => member.definitions.map((definition) => [definition, member])));
  for (const member of members) {
    const replaced =
      member.declaration && replacedBy(facts, member, chains.get(successions.find(member.declaration))!, memberOf);
    if (replaced) yield [replaced, member.declaration!];
  }

  // A module has one member of each name.
  const declared = members.flatMap(({ declaration }) => declaration ?? []);
  for (const inStylesheet of groupBy(declared, ({ statement }) => statement.stylesheet).values()) {
    for (const sameName of groupBy(inStylesheet, ({ key }) => key).values()) if (sameName.length > 1) yield sameName;
  }
}

/**
 * The declaration that this one replaces for other files. It assigns that one, so that there is one owner. A name
 * that two files each have for themselves stays two variables.
 */
function replacedBy(
  facts: Facts,
  { declaration, references, type }: Member,
  chain: Definition[],
  memberOf: Map<Definition, Member>,
): Definition | undefined {
  const { statement, guarded } = declaration!;
  if (type !== 'variable' || guarded || chain.length === 1 || statement.stylesheet.readOnly) return undefined;
  if (references.every((reader) => reader.statement.stylesheet === statement.stylesheet)) return undefined;
  const isBefore = (other: Definition): boolean =>
    other.form === 'top' &&
    facts.rankOf(other.statement) < facts.rankOf(statement) &&
    facts.alwaysLoads(statement.stylesheet, other.statement.stylesheet);
  const replaced = minBy(chain.filter(isBefore), (other) => -facts.rankOf(other.statement));
  if (!replaced) return undefined;
  const { stylesheet } = replaced.statement;
  const isShared =
    replaced.guarded || memberOf.get(replaced)!.references.some((reader) => reader.statement.stylesheet !== stylesheet);
  return facts.importedBy(statement.stylesheet).has(stylesheet) || (isShared && !facts.emitting.has(stylesheet))
    ? replaced
    : undefined;
}
