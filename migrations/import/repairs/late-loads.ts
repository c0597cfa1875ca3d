// `meta.load-css` writes the CSS of every package that its file uses once more. Such a package's members can still be
// had through `meta.load`, but that reads so badly that it is better to do without `meta.load-css`.

import { blockersUpTo, moveAway } from '../blockers.js';
import { linesOf } from '../chunks.js';
import type { Edge, Programs } from '../program.js';
import { canWrap } from '../seed.js';

/** Past this, moving rules out of the way is a worse diff than `meta.load` is. */
const MOST_MOVED_LINES = 400;

/** Whether there was a way. `edge` is the `@use` of the package. */
export function avoidLoadCss(programs: Programs, edge: Edge): boolean {
  const { layout } = programs;
  const late = layout.facts.loads.filter((load) => programs.modeOf(load) === 'load-css');
  let found = false;
  for (const load of late) {
    const loaded = programs.upstreamOf(layout.targetOf(load));
    const holdsUse = loaded.has(edge.from);
    if (!holdsUse && !loaded.has(edge.target)) continue;
    const wraps = holdsUse && canWrap(layout, load.target);
    const budget = wraps ? load.target.units.reduce((lines, unit) => lines + linesOf(unit), 0) : MOST_MOVED_LINES;
    const blockers = blockersUpTo(layout, load.unit, budget);
    if (blockers) moveAway(layout, blockers);
    else if (wraps) {
      layout.wrap(load.target);
      layout.wrappedFor.set(layout.targetOf(load), 'package');
    }
    found ||= blockers !== undefined || wraps;
  }
  return found;
}
