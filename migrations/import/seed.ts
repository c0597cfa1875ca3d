// The choices that need no trial run.
import { isImport, type Load, type Sheet, type Unit } from '../../src/analysis/scope/model.js';
import { type Emission, flatten } from '../../src/analysis/scope/output.js';
import { isVisit, pathTo } from '../../src/analysis/scope/steps.js';
import { blockersIn, linesToMove, moveAway } from './blockers.js';
import type { Layout, Module } from './layout.js';
import { Entangled } from './obstacles.js';
import type { Strategy } from './solve.js';

/** What a reviewer pays for each, in changed lines. */
const COST = { loadCss: 4, newFile: 5 };

export function seed(layout: Layout, wraps: Strategy['wraps']): void {
  const wrapEverything = wraps === 'all';
  placeSlots(layout);
  if (!wrapEverything) dropBorrowedImports(layout);
  if (wraps === 'extending') gatherExtensions(layout);
  for (const sheet of layout.facts.analysis.sheets) {
    if (sheet.parameters.size > 0) layout.wrap(sheet);
    if (sheet.parameters.size > 0 || (wrapEverything && canWrap(layout, sheet))) deferAll(layout, sheet);
    for (const load of sheet.units.flatMap((unit) => unit.loads)) {
      if (load.nested) wrapForParent(layout, load);
      if (load.settings.size > 0) configureInBlock(layout, load);
    }
  }
  if (wraps !== 'none') for (const module of layout.wrapped) layout.wrappedFor.set(module, 'proof');
  for (const sheet of layout.facts.analysis.sheets) {
    if (wraps === 'none' && !sheet.frozen && !layout.wrapped.has(layout.moduleOf(sheet)))
      clearWayForImports(layout, sheet);
  }
}

function placeSlots(layout: Layout): void {
  const { facts, cells } = layout;
  let shared: Module | undefined;
  for (const cell of cells.all) {
    if (cell.declaration) continue;
    const { sheet } = cell.definitions[0]!.unit;
    const alone = cell.definitions.every(
      ({ unit, form }) => form !== 'top' && facts.tracesOf.get(unit.sheet)!.length <= facts.tracesOf.get(sheet)!.length,
    );
    const reader = cell.references[0]?.unit.sheet;
    layout.move(
      [cell],
      alone
        ? layout.moduleOf(sheet)
        : (shared ??= layout.addModule(reader?.source.editable ? reader : sheet, { kind: 'slots' })),
    );
  }
}

/** What the build used to inject into every entry point stays only where it is needed. */
function dropBorrowedImports({ facts, cells, dropped }: Layout): void {
  const configuring = new Set(cells.links.map(({ load }) => load.unit.sheet));
  for (const { entry, run, emissions } of facts.analysis.traces) {
    if (entry.borrowedImports.length === 0) continue;
    const mayExtend = [...emissions.values()].some(({ step }) => step.extensions.length > 0);
    const shows = ({ step }: Emission): boolean => step.output !== 'loose' && !step.hidden;
    for (const { load, run: loaded } of run.items.flat().filter(isVisit)) {
      if (!isImport(load) || !entry.borrowedImports.includes(load.node.url.value)) continue;
      if ([load.target, ...facts.importedBy(load.target)].some((sheet) => configuring.has(sheet))) continue;
      if (!facts.active.has(load) || (!mayExtend && ![...flatten(loaded.output).values()].some(shows)))
        dropped.add(load);
    }
  }
}

/** Makes every `@extend` run in its entry point, with all CSS loaded there in turn. */
function gatherExtensions(layout: Layout): void {
  const { facts } = layout;
  const steps = facts.analysis.traces.flatMap(({ emissions }) => [...emissions.values()].map(({ step }) => step));
  const extending = steps.filter(({ extensions }) => extensions.length > 0);
  const sheets = extending.flatMap(({ run }) => [run.sheet, ...pathTo(run).map(({ unit }) => unit.sheet)]);
  for (const sheet of new Set(sheets.filter(({ frozen }) => !frozen))) {
    if (canWrap(layout, sheet)) layout.wrap(sheet);
    for (const load of sheet.units.flatMap((unit) => unit.loads))
      if (facts.active.has(load)) layout.mark(layout.positional, load);
  }
}

export function canWrap({ facts }: Layout, sheet: Sheet): boolean {
  return !sheet.frozen && !facts.roots.has(sheet);
}

export function deferAll(layout: Layout, sheet: Sheet): void {
  for (const unit of sheet.units) {
    const binds =
      unit.role === 'binding' && unit.ops.some((op) => op.type === 'write' && layout.cells.writtenBy(op.definition));
    const imports =
      unit.loads.some(isImport) && unit.loads.every(({ target }) => !target.frozen || layout.facts.active.has(target));
    if (binds || imports || unit.role === 'variable' || unit.role === 'other') layout.defer(unit);
  }
}

/** `meta.load-css` nests finished CSS, so `&`, `@extend` and `@at-root` would not see the rule around the import. */
function wrapForParent(layout: Layout, load: Load): void {
  if (!layout.facts.needingParent.has(load) || load.unit.sheet.frozen || !layout.isUntried('parent', load.id)) return;
  layout.markTried('parent', load.id);
  layout.wrap(load.target, [load.unit]);
  for (const unit of load.target.units)
    if (layout.facts.needingParent.has(unit) && !layout.facts.active.has(unit)) layout.defer(unit);
  for (const inner of load.target.units.flatMap((unit) => unit.loads)) wrapForParent(layout, inner);
}

/** A package that a block configures must load there first, and can be configured only once. */
function configureInBlock(layout: Layout, load: Load): void {
  const { facts } = layout;
  const rivals = facts.loads.filter(
    ({ target, unit }) =>
      target === load.target && facts.tracesOf.get(unit.sheet)!.some(({ firstRuns }) => firstRuns.has(load.unit.sheet)),
  );
  if (rivals.length > 1) throw new Entangled([[...load.target.units.slice(0, 1), ...rivals.map(({ unit }) => unit)]]);
  layout.mark(layout.positional, load);
  layout.mark(layout.opened, layout.targetOf(load));
}

/** A few rules above many imports are cheaper to move into a partial than all those imports are to load late. */
function clearWayForImports(layout: Layout, sheet: Sheet): void {
  const canMove = (unit: Unit): boolean =>
    unit.loads.length === 0 &&
    unit.references.every(
      (reference) => !layout.cells.of(reference)?.definitions.some((one) => one.unit.sheet === sheet),
    );
  const blockers = blockersIn(layout, sheet);
  let saving = 0;
  let best = { saving: 0, count: 0 };
  for (const [index, blocker] of blockers.entries()) {
    if (!blocker.rules.every(canMove)) break;
    saving += blocker.imports * COST.loadCss - COST.newFile - linesToMove(blocker);
    if (saving > best.saving) best = { saving, count: index + 1 };
  }
  moveAway(layout, blockers.slice(0, best.count));
}
