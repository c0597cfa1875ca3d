// Definitions that could each be a variable of their own, but have to be one, or read better as one.
import type { Definition } from '../../src/analysis/scope/model.js';
import { groupBy, minBy } from '../../src/collections.js';
import type { Cell } from './cells.js';
import { copiesItself } from './equivalents.js';
import type { Facts } from './facts.js';

/** `$list: append($list, …)` goes on with the one variable, rather than start another. */
export function* updatesIn(facts: Facts, definitions: Definition[]): Iterable<Definition[]> {
  for (const definition of definitions) {
    const { key, unit, form, guarded } = definition;
    if (key[0] !== '$' || form !== 'top' || guarded || copiesItself(definition) || unit.sheet.frozen) continue;
    const read = unit.references.filter((reference) => reference.key === key && !reference.through);
    const earlier = read.flatMap(({ seen }) => [...seen]);
    if (earlier.length > 0 && earlier.every((other) => facts.alwaysLoads(unit.sheet, other.unit.sheet)))
      yield [definition, ...earlier];
  }
}

/** Those that show only once the cells are formed. */
export function* furtherJoins(facts: Facts, cells: Cell[], all: Definition[]): Iterable<Definition[]> {
  const { successions } = facts.analysis;
  const chains = groupBy(all, (definition) => successions.find(definition));

  // Themes that each replace one base definition are best owned by that base.
  for (const { declaration, optional, definitions } of cells) {
    if (declaration || optional) continue;
    const isShared = ({ unit: { sheet } }: Definition): boolean =>
      !sheet.frozen || definitions.every(({ unit }) => facts.alwaysLoads(unit.sheet, sheet));
    const roots = new Set(definitions.map((one) => successions.find(one)));
    yield [...roots].flatMap((root) => chains.get(root)!).filter(isShared);
  }

  const cellOf = new Map(cells.flatMap((cell) => cell.definitions.map((definition) => [definition, cell])));
  for (const cell of cells) {
    const replaced =
      cell.declaration && replacedBy(facts, cell, chains.get(successions.find(cell.declaration))!, cellOf);
    if (replaced) yield [replaced, cell.declaration!];
  }

  // A module has one member of each name.
  const declared = cells.flatMap(({ declaration }) => declaration ?? []);
  for (const inSheet of groupBy(declared, ({ unit }) => unit.sheet).values()) {
    for (const sameName of groupBy(inSheet, ({ key }) => key).values()) if (sameName.length > 1) yield sameName;
  }
}

/**
 * The declaration that this one replaces for other files. It assigns that one, so that there is one owner. A name
 * that two files each have for themselves stays two variables.
 */
function replacedBy(
  facts: Facts,
  { declaration, references, type }: Cell,
  chain: Definition[],
  cellOf: Map<Definition, Cell>,
): Definition | undefined {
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
  const isShared = replaced.guarded || cellOf.get(replaced)!.references.some((reader) => reader.unit.sheet !== sheet);
  return facts.importedBy(unit.sheet).has(sheet) || (isShared && !facts.emitting.has(sheet)) ? replaced : undefined;
}
