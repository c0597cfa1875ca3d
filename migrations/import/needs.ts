// Which members a statement cannot do without, and so which statements must travel together.
import type { Definition, Extension, Reference, Unit } from '../../src/analysis/scope/model.js';
import { getOrAdd, reachable } from '../../src/collections.js';
import { contains } from '../../src/print/edits.js';
import type { Span } from '../../src/syntax/nodes.js';
import type { Cell, Cells } from './cells.js';
import { type Anchor, isUnit, type Layout, type Module } from './layout.js';

/** The function or mixin whose name a binding unit sets. */
export function boundBy(unit: Unit): Definition | undefined {
  const [op] = unit.ops;
  return unit.role === 'binding' && op?.type === 'write' ? op.definition : undefined;
}

const needs = new WeakMap<Cells, Map<Unit, Cell[]>>();

export function cellsNeededBy({ cells }: Layout, unit: Unit): Cell[] {
  return getOrAdd(
    getOrAdd(needs, cells, () => new Map<Unit, Cell[]>()),
    unit,
    () => [...new Set(findNeeds(cells, unit))],
  );
}

function findNeeds(cells: Cells, unit: Unit): Cell[] {
  const bound = boundBy(unit);
  if (bound) return cells.writtenBy(bound) ? [cells.writtenBy(bound)!, cells.callable(bound)] : [];
  const written = unit.definitions.filter(({ key, through }) => key[0] === '$' && !through);
  const read = unit.references.flatMap((reference) => (reference.through ? [] : (cells.of(reference) ?? [])));
  return [
    ...read,
    ...read.flatMap(({ fallback }) => (fallback ? cells.callable(fallback) : [])),
    ...written.flatMap((definition) => cells.writtenBy(definition) ?? []),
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
  return extension.unit.references.filter(({ node }) => node && heads.some((head) => contains(head, node)));
}

/** `anchors` and all that they need among the modules that `within` accepts. */
export function closureOf(layout: Layout, anchors: Iterable<Anchor>, within: (module: Module) => boolean): Set<Anchor> {
  return reachable(anchors, (anchor) => {
    if (!isUnit(anchor)) return [];
    const needed = cellsNeededBy(layout, anchor).map((cell) => layout.anchorOf(cell));
    return [...needed, ...laterWritersOf(layout, anchor)].filter((other) => within(layout.homeOf(other)));
  });
}

/** Statements that go on building a variable's value right after its declaration. */
function laterWritersOf(layout: Layout, unit: Unit): Unit[] {
  const cell = unit.role === 'variable' && unit.definitions[0] && layout.cells.writtenBy(unit.definitions[0]);
  if (!cell || cell.definitions.length === 1 || layout.anchorOf(cell) !== unit) return [];
  const writers = new Set(cell.definitions.map((definition) => definition.unit));
  const readers = new Set(cell.references.map((reference) => reference.unit));
  const found: Unit[] = [];
  for (const later of unit.sheet.units.slice(unit.index + 1)) {
    const active = layout.facts.active.has(later);
    if (later.loads.length > 0 || (active && readers.has(later))) break;
    if (writers.has(later) && later.role !== 'callable' && !active && !layout.pinned.has(later)) found.push(later);
  }
  return found;
}
