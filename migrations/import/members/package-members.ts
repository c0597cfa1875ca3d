// What follows for members from the fact that a package cannot be edited.
import {
  type Definition,
  isPrivate,
  type Key,
  type Reference,
  type Stylesheet,
  type Statement,
} from '../../../src/analysis/scope/model.js';
import type { Member } from './member.js';
import type { Facts } from '../facts.js';
import { needsImport, type Obstacle } from '../obstacles.js';
import type { Setting } from './settings.js';

/** A read-only file names only its own members, so what it reads from elsewhere must be assigned to those. */
export function packageTies(
  facts: Facts,
  references: Reference[],
  lastOfName: Map<Stylesheet, Map<Key, Definition>>,
): Definition[][] | Obstacle {
  const isUsedBy = (module: Stylesheet, stylesheet: Stylesheet): boolean =>
    facts.roots.has(module) && stylesheet.statements.some((statement) => statement.loads.length > 0);
  const ties: Definition[][] = [];
  const entangled: Statement[][] = [];
  for (const { key, statement, seen, through, role } of references) {
    const own = lastOfName.get(statement.stylesheet)?.get(key);
    for (const definition of seen) {
      const { stylesheet } = definition.statement;
      if (stylesheet === statement.stylesheet || through) continue;
      if (!statement.stylesheet.readOnly) {
        if (stylesheet.readOnly && isPrivate(key)) entangled.push([definition.statement, statement]);
      } else if (own && key[0] === '$') ties.push([own, definition]);
      else if (
        own?.node !== definition.node &&
        !(own && role === 'exists') &&
        !isUsedBy(stylesheet, statement.stylesheet)
      ) {
        entangled.push([definition.statement, statement]);
      }
    }
  }
  return entangled.length > 0 ? needsImport(entangled) : ties;
}

/** A package cannot put its own function or mixin in the variable. */
export function setPackageApart(member: Member): void {
  const [readOnly, ...others] = member.definitions.filter(({ statement }) => statement.stylesheet.readOnly);
  if (!readOnly || others.length > 0 || member.definitions.length === 1) return;
  if (member.references.some(({ statement, role }) => statement.stylesheet.readOnly || role !== 'use')) return;
  member.definitions = member.definitions.filter((definition) => definition !== readOnly);
  member.fallback = readOnly;
  member.optional = true;
}

export function obstacleAmongPackages(facts: Facts, members: Member[], settings: Setting[]): Obstacle | undefined {
  // To configure a private variable is deprecated, and a package's cannot be renamed.
  const groups = settings
    .filter(({ target }) => target.statement.stylesheet.readOnly && isPrivate(target.key))
    .flatMap(({ target, sources }) => [...sources].map(({ statement }) => [target.statement, statement]));
  const borrowed: Definition[] = [];
  for (const { definitions, references, declaration, optional } of members) {
    if (!declaration?.statement.stylesheet.readOnly) continue;
    const { stylesheet } = declaration.statement;
    const clashes = definitions.filter(
      ({ statement, through }) =>
        statement.stylesheet !== stylesheet &&
        !through &&
        (statement.stylesheet.readOnly || declaration.key[0] !== '$'),
    );
    const isElsewhere = ({ statement }: Definition): boolean => !facts.alwaysLoads(statement.stylesheet, stylesheet);
    if (facts.emitting.has(stylesheet) && declaration.key[0] === '$' && definitions.some(isElsewhere))
      borrowed.push(declaration);
    const asking = optional ? references.filter(({ role, missed }) => role === 'exists' && missed) : [];
    for (const { statement } of [...clashes, ...asking]) groups.push([declaration.statement, statement]);
  }
  if (groups.length > 0) return needsImport(groups);
  return borrowed.length > 0 ? { obstacle: 'borrowed', declarations: borrowed } : undefined;
}
