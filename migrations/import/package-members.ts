// What follows for members from the fact that a package cannot be edited.
import {
  type Definition,
  isPrivate,
  type Key,
  type Reference,
  type Sheet,
  type Unit,
} from '../../src/analysis/scope/model.js';
import type { Cell } from './cells.js';
import type { Facts } from './facts.js';
import { Borrowed, Entangled } from './obstacles.js';

/** A frozen file names only its own members, so what it reads from elsewhere must be assigned to those. */
export function packageTies(
  facts: Facts,
  references: Reference[],
  lastOfName: Map<Sheet, Map<Key, Definition>>,
): Definition[][] {
  const isUsedBy = (module: Sheet, sheet: Sheet): boolean =>
    facts.roots.has(module) && sheet.units.some((unit) => unit.loads.length > 0);
  const ties: Definition[][] = [];
  const entangled: Unit[][] = [];
  for (const { key, unit, seen, through, role } of references) {
    const own = lastOfName.get(unit.sheet)?.get(key);
    for (const definition of seen) {
      const { sheet } = definition.unit;
      if (sheet === unit.sheet || through) continue;
      if (!unit.sheet.frozen) {
        if (sheet.frozen && isPrivate(key)) entangled.push([definition.unit, unit]);
      } else if (own && key[0] === '$') ties.push([own, definition]);
      else if (own?.node !== definition.node && !(own && role === 'exists') && !isUsedBy(sheet, unit.sheet)) {
        entangled.push([definition.unit, unit]);
      }
    }
  }
  if (entangled.length > 0) throw new Entangled(entangled);
  return ties;
}

/** A package cannot put its own function or mixin in the variable. */
export function setPackageApart(cell: Cell): void {
  const [frozen, ...others] = cell.definitions.filter(({ unit }) => unit.sheet.frozen);
  if (!frozen || others.length > 0 || cell.definitions.length === 1) return;
  if (cell.references.some(({ unit, role }) => unit.sheet.frozen || role !== 'use')) return;
  cell.definitions = cell.definitions.filter((definition) => definition !== frozen);
  cell.fallback = frozen;
  cell.optional = true;
}

export function checkPackageOwners(facts: Facts, cells: Cell[]): void {
  const groups: Unit[][] = [];
  const borrowed: Definition[] = [];
  for (const { definitions, references, declaration, optional } of cells) {
    if (!declaration?.unit.sheet.frozen) continue;
    const { sheet } = declaration.unit;
    const clashes = definitions.filter(
      ({ unit, through }) => unit.sheet !== sheet && !through && (unit.sheet.frozen || declaration.key[0] !== '$'),
    );
    const isElsewhere = ({ unit }: Definition): boolean => !facts.alwaysLoads(unit.sheet, sheet);
    if (facts.emitting.has(sheet) && declaration.key[0] === '$' && definitions.some(isElsewhere))
      borrowed.push(declaration);
    const asking = optional ? references.filter(({ role, missed }) => role === 'exists' && missed) : [];
    for (const { unit } of [...clashes, ...asking]) groups.push([declaration.unit, unit]);
  }
  if (groups.length > 0) throw new Entangled(groups);
  if (borrowed.length > 0) throw new Borrowed(borrowed);
}
