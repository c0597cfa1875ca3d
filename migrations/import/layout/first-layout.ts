// The choices that need no rehearsal.
import { isImport, type Load, type Stylesheet, type Statement } from '../../../src/analysis/scope/model.js';
import { flatten } from '../../../src/analysis/scope/output.js';
import { type Emission, isVisit } from '../../../src/analysis/scope/steps.js';
import { blockersIn, linesToMove, moveAway } from './blockers.js';
import { isStatement, type Module, type Movable } from './homes.js';
import { closureOf } from './needs.js';
import { Layout } from './layout.js';
import { needsImport } from '../obstacles.js';
import type { Strategy } from '../strategy.js';
import type { Facts } from '../facts.js';
import type { Members } from '../members/members.js';
import { gatherExtensions, gatherSharedTargets } from './extensions.js';

/** What a reviewer pays for each, in changed lines. */
const COST = { loadCss: 4, newFile: 5 };

export function firstLayout(facts: Facts, members: Members, { wraps }: Strategy): Layout {
  const layout = new Layout(facts, members);
  const wrapEverything = wraps === 'all';
  placeSlots(layout);
  if (!wrapEverything) dropBorrowedImports(layout);
  if (wraps === 'targets') gatherSharedTargets(layout);
  if (wraps === 'extending') gatherExtensions(layout);
  for (const stylesheet of layout.facts.analysis.stylesheets) {
    if (stylesheet.parameters.size > 0) layout.wrap(stylesheet);
    else if (wrapEverything && layout.canWrap(stylesheet) && deferrableIn(layout, stylesheet).length > 0)
      layout.wrap(stylesheet, 'proof');
    if (stylesheet.parameters.size > 0 || (wrapEverything && layout.canWrap(stylesheet))) deferAll(layout, stylesheet);
    for (const load of stylesheet.statements.flatMap((statement) => statement.loads)) {
      if (load.nested) wrapForParent(layout, load);
      if (load.settings.size > 0) configureInBlock(layout, load);
    }
  }
  for (const stylesheet of layout.facts.analysis.stylesheets) {
    if (
      (wraps === 'none' || wraps === 'targets') &&
      !stylesheet.readOnly &&
      !layout.isWrapped(layout.moduleOf(stylesheet))
    )
      clearWayForImports(layout, stylesheet);
  }
  return layout;
}

function placeSlots(layout: Layout): void {
  const { facts, members } = layout;
  let shared: Module | undefined;
  for (const member of members.all) {
    if (member.declaration) continue;
    const { stylesheet } = member.definitions[0]!.statement;
    const alone = member.definitions.every(
      ({ statement, form }) =>
        form !== 'top' && facts.tracesOf.get(statement.stylesheet)!.length <= facts.tracesOf.get(stylesheet)!.length,
    );
    const reader = member.references[0]?.statement.stylesheet;
    layout.move(
      [member],
      alone
        ? layout.moduleOf(stylesheet)
        : (shared ??= layout.addModule(reader?.source.editable ? reader : stylesheet, { kind: 'slots' })),
    );
  }
}

/** What the build used to inject into every entry point stays only where it is needed. */
function dropBorrowedImports(layout: Layout): void {
  const { facts, members } = layout;
  const configuring = new Set(members.settings.map(({ load }) => load.statement.stylesheet));
  for (const { entry, run, emissions } of facts.analysis.traces) {
    if (entry.borrowedImports.length === 0) continue;
    const mayExtend = [...emissions.values()].some(({ step }) => step.extensions.length > 0);
    const shows = ({ step }: Emission): boolean => step.output !== 'loose' && !step.hidden;
    for (const { load, run: loaded } of run.items.flat().filter(isVisit)) {
      if (!isImport(load) || !entry.borrowedImports.includes(load.node.url.value)) continue;
      if ([load.target, ...facts.importedBy(load.target)].some((stylesheet) => configuring.has(stylesheet))) continue;
      if (!facts.active.has(load) || (!mayExtend && ![...flatten(loaded.output).values()].some(shows)))
        layout.drop(load);
    }
  }
}

export function deferAll(layout: Layout, stylesheet: Stylesheet): void {
  for (const statement of deferrableIn(layout, stylesheet)) layout.defer(statement);
}

/** The statements that do something when they run. */
export function deferrableIn(layout: Layout, stylesheet: Stylesheet): Statement[] {
  return stylesheet.statements.filter((statement) => {
    const binds =
      statement.role === 'binding' &&
      statement.ops.some((op) => op.type === 'write' && layout.members.writtenBy(op.definition));
    const imports =
      statement.loads.some(isImport) &&
      statement.loads.every(({ target }) => !target.readOnly || layout.facts.active.has(target));
    return binds || imports || statement.role === 'variable' || statement.role === 'other';
  });
}

/** `meta.load-css` nests finished CSS, so `&`, `@extend` and `@at-root` would not see the rule around the import. */
function wrapForParent(layout: Layout, load: Load, seen = new Set<Load>()): void {
  if (!layout.facts.needingParent.has(load) || load.statement.stylesheet.readOnly || seen.has(load)) return;
  seen.add(load);
  layout.wrap(load.target, 'statements', [load.statement]);
  for (const statement of load.target.statements)
    if (layout.facts.needingParent.has(statement) && !layout.facts.active.has(statement)) layout.defer(statement);
  for (const inner of load.target.statements.flatMap((statement) => statement.loads))
    wrapForParent(layout, inner, seen);
}

/** A package that a block configures must load there first, and can be configured only once. */
function configureInBlock(layout: Layout, load: Load): void {
  const { facts } = layout;
  const rivals = facts.loads.filter(
    ({ target, statement }) =>
      target === load.target &&
      facts.tracesOf.get(statement.stylesheet)!.some(({ firstRuns }) => firstRuns.has(load.statement.stylesheet)),
  );
  if (rivals.length > 1)
    return layout.giveUp(
      needsImport([[...load.target.statements.slice(0, 1), ...rivals.map(({ statement }) => statement)]]),
    );
  layout.loadInPlace(load);
  layout.useMetaLoad(layout.targetOf(load));
}

/** A few rules above many imports are cheaper to move into a partial than all those imports are to load late. */
function clearWayForImports(layout: Layout, stylesheet: Stylesheet): void {
  const module = layout.moduleOf(stylesheet);
  if (stylesheet.statements.some(({ loads }) => loads.some((load) => !load.nested && layout.isInPlace(load)))) return;
  const blockers = blockersIn(layout, stylesheet);
  const declarations = new Set<Movable>();
  let saving = 0;
  let best = { saving: 0, count: 0 };
  for (const [index, blocker] of blockers.entries()) {
    // The file's own members that the rules need would follow them into a partial, since no loop may form.
    const needed = [...closureOf(layout, blocker.rules, (home) => home === module)].filter(isStatement);
    if (needed.some(({ loads, source }) => loads.length > 0 || source !== stylesheet.source)) break;
    const further = needed.filter((one) => !blocker.rules.includes(one) && !declarations.has(one));
    if (further.length > 0) saving -= (declarations.size === 0 ? COST.newFile : 0) + linesToMove(further);
    for (const one of further) declarations.add(one);
    saving += blocker.imports * COST.loadCss - COST.newFile - linesToMove(blocker.rules);
    if (saving > best.saving) best = { saving, count: index + 1 };
  }
  moveAway(layout, blockers.slice(0, best.count));
}
