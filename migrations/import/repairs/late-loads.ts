// `meta.load-css` writes the CSS of every package that its file uses once more. Such a package's members can still be
// had through `meta.load`, but that reads so badly that it is better to do without `meta.load-css`.
import type { Load } from '../../../src/analysis/scope/model.js';
import { reachable } from '../../../src/collections.js';
import { blockersIn, linesToMove, moveAway } from '../blockers.js';
import { linesOf } from '../chunks.js';
import type { Layout, Module } from '../layout.js';
import { type Edge, isEdge, type Programs } from '../program.js';
import { canWrap } from '../seed.js';

/** Past this, moving rules out of the way is a worse diff than `meta.load` is. */
const MOST_MOVED_LINES = 400;

/** Whether there was a way. `edge` is the `@use` of the package. */
export function avoidLoadCss(programs: Programs, edge: Edge): boolean {
  const { layout } = programs;
  const uses = (module: Module): Module[] =>
    programs
      .of(module)
      .header.filter(isEdge)
      .map(({ target }) => target);
  const late = layout.facts.analysis.sheets
    .flatMap(({ units }) => units.flatMap((unit) => unit.loads))
    .filter((load) => programs.modeOf(load) === 'load-css');
  let found = false;
  for (const load of late) {
    const loaded = reachable([layout.targetOf(load)], uses);
    const holdsUse = loaded.has(edge.from);
    if (!holdsUse && !loaded.has(edge.target)) continue;
    const wraps = holdsUse && canWrap(layout, load.target);
    const budget = wraps ? load.target.units.reduce((lines, unit) => lines + linesOf(unit), 0) : MOST_MOVED_LINES;
    if (clearWay(layout, load, budget)) found = true;
    else if (wraps) {
      layout.wrap(load.target);
      found = true;
    }
  }
  return found;
}

function clearWay(layout: Layout, load: Load, budget: number): boolean {
  const { sheet, index } = load.unit;
  const module = layout.moduleOf(sheet);
  const isBoundToPlace = (other: Load): boolean =>
    layout.positional.has(other) || layout.wrapped.has(layout.targetOf(other)) || other.nested;
  if (layout.wrapped.has(module) || sheet.units.slice(0, index + 1).some(({ loads }) => loads.some(isBoundToPlace)))
    return false;
  const above = blockersIn(layout, sheet).filter(({ rules }) => rules[0]!.index < index);
  const blockers = above.filter(({ rules }) => layout.homeOf(rules[0]!) === module);
  const isFixed = blockers.some(({ rules }) =>
    rules.some(
      (unit) =>
        layout.pinned.has(unit) || unit.loads.length > 0 || unit.source.templated || unit.source !== sheet.source,
    ),
  );
  if (isFixed || blockers.reduce((lines, blocker) => lines + linesToMove(blocker), 0) > budget) return false;
  moveAway(layout, blockers);
  return above.length > 0;
}
