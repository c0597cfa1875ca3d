// `meta.load-css` writes the CSS of every package that its file uses once more. Such a package's members can still be
// had through `meta.load`, but that reads so badly that it is better to do without `meta.load-css`.

import { blockersUpTo, moveAway } from '../layout/blockers.js';
import { linesOf } from '../chunks.js';
import type { LoadRule } from '../program/program.js';
import type { Programs } from '../program/programs.js';

/** Past this, moving rules out of the way is a worse diff than `meta.load` is. */
const MOST_MOVED_LINES = 400;

/** Whether there was a way. `load rule` is the `@use` of the package. */
export function avoidLoadCss(programs: Programs, rule: LoadRule): boolean {
  const { layout } = programs;
  const late = layout.facts.loads.filter((load) => programs.modeOf(load) === 'load-css');
  let found = false;
  for (const load of late) {
    const loaded = programs.upstreamOf(layout.targetOf(load));
    const holdsUse = loaded.has(rule.from);
    if (!holdsUse && !loaded.has(rule.target)) continue;
    const wraps = holdsUse && !rule.target.stylesheet.source.editable && layout.canWrap(load.target);
    const budget = wraps
      ? load.target.statements.reduce((lines, statement) => lines + linesOf(statement), 0)
      : MOST_MOVED_LINES;
    const blockers = blockersUpTo(layout, load.statement, budget);
    if (blockers) moveAway(layout, blockers);
    else if (wraps) layout.wrap(load.target, 'package');
    found ||= blockers !== undefined || wraps;
  }
  return found;
}
