// Which members a statement cannot do without, and so which statements must travel together.
import type { Definition, Extension, Reference, Statement } from '../../../src/analysis/scope/model.js';
import { getOrAdd, reach } from '../../../src/collections.js';
import { contains } from '../../../src/print/edits.js';
import type { Span } from '../../../src/syntax/nodes.js';
import type { Member } from '../members/member.js';
import type { Members } from '../members/members.js';
import { isStatement, type Module, type Movable } from './homes.js';
import type { Layout } from './layout.js';

/** The function or mixin whose name a binding statement sets. */
export function boundBy(statement: Statement): Definition | undefined {
  const [op] = statement.ops;
  return statement.role === 'binding' && op?.type === 'write' ? op.definition : undefined;
}

const needs = new WeakMap<Members, Map<Statement, Member[]>>();

export function membersNeededBy({ members }: Layout, statement: Statement): Member[] {
  return getOrAdd(
    getOrAdd(needs, members, () => new Map<Statement, Member[]>()),
    statement,
    () => [...new Set(findNeeds(members, statement))],
  );
}

function findNeeds(members: Members, statement: Statement): Member[] {
  const bound = boundBy(statement);
  if (bound) return members.writtenBy(bound) ? [members.writtenBy(bound)!, members.callable(bound)] : [];
  const written = statement.definitions.filter(({ key, through }) => key[0] === '$' && !through);
  const read = statement.references.flatMap((reference) => (reference.through ? [] : (members.of(reference) ?? [])));
  return [
    ...read,
    ...read.flatMap(({ fallback }) => (fallback ? members.callable(fallback) : [])),
    ...written.flatMap((definition) => members.writtenBy(definition) ?? []),
  ];
}

/** An `@extend` and the selectors and conditions around it, which a copy of it repeats. */
export function headsAround({ node, ancestors }: Extension): Span[] {
  const heads = ancestors.flatMap((one): Span[] => {
    if (one.kind === 'IfRule')
      return one.clauses.flatMap(({ condition, start }) => (condition && start < node.start ? [condition] : []));
    return one.kind !== 'IncludeRule' && 'block' in one && one.block
      ? [{ start: one.start, end: one.block.start }]
      : [];
  });
  return [node, ...heads];
}

export function referencesAround(extension: Extension): Reference[] {
  const heads = headsAround(extension);
  return extension.statement.references.filter(({ node }) => node && heads.some((head) => contains(head, node)));
}

/** `movables` and all that they need among the modules that `within` accepts. */
export function closureOf(
  layout: Layout,
  movables: Iterable<Movable>,
  within: (module: Module) => boolean,
): Set<Movable> {
  return reach(movables, (movable) => {
    if (!isStatement(movable)) return [];
    const needed = membersNeededBy(layout, movable).map((member) => layout.declarationOf(member));
    return [...needed, ...laterWritersOf(layout, movable)].filter((other) => within(layout.homeOf(other)));
  });
}

/** Statements that go on building a variable's value right after its declaration. */
function laterWritersOf(layout: Layout, statement: Statement): Statement[] {
  const member =
    statement.role === 'variable' && statement.definitions[0] && layout.members.writtenBy(statement.definitions[0]);
  if (!member || member.definitions.length === 1 || layout.declarationOf(member) !== statement) return [];
  const writers = new Set(member.definitions.map((definition) => definition.statement));
  const readers = new Set(member.references.map((reference) => reference.statement));
  const found: Statement[] = [];
  for (const later of statement.stylesheet.statements.slice(statement.index + 1)) {
    const active = layout.facts.active.has(later);
    if (later.loads.length > 0 || (active && readers.has(later))) break;
    if (writers.has(later) && later.role !== 'callable' && !active && !layout.mustStay(later)) found.push(later);
  }
  return found;
}
