// An import wrote a file's CSS a second time, and a module's comes once. Of equal rules only the last counts.
import { isImport, type Load } from '../../../src/analysis/scope/model.js';
import { flatten } from '../../../src/analysis/scope/output.js';
import { isVisit, type Trace } from '../../../src/analysis/scope/steps.js';
import type { Rehearsal } from '../rehearsal.js';
import type { Repair } from './repair.js';

/** After `meta.load-css` no `@use` may follow. Past this many imports it is better to do without the earlier one. */
const MOST_FOLLOWING = 2;

export function repeatCss({ programs: { layout }, trace }: Rehearsal, repeat: Load): Repair {
  const { facts } = layout;
  const { stylesheet, index } = repeat.statement;
  const following = stylesheet.statements
    .slice(index + 1)
    .filter((one) => one.role === 'load' && facts.emitting.has(one));
  const earlier = trace.firstRuns.get(repeat.target)?.from?.load;
  const canGo =
    following.length > MOST_FOLLOWING &&
    earlier &&
    earlier !== repeat &&
    isImport(earlier) &&
    !earlier.nested &&
    !earlier.statement.stylesheet.readOnly &&
    !layout.hasTried('drop', earlier) &&
    facts.tracesOf.get(earlier.statement.stylesheet)!.every((one) => isWrittenAgain(one, earlier, repeat));
  return canGo ? () => layout.drop(earlier) : () => layout.loadInPlace(repeat);
}

/** Whether, in this entry point, `repeat` comes later and writes all the CSS of `earlier` once more. */
function isWrittenAgain({ firstRuns }: Trace, earlier: Load, repeat: Load): boolean {
  const cssOf = (load: Load): number[] => {
    const visits = firstRuns.get(load.statement.stylesheet)?.items[load.statement.index]!.filter(isVisit) ?? [];
    return visits.flatMap(({ run }) => [...flatten(run.output).keys()]);
  };
  const again = new Set(cssOf(repeat));
  return firstRuns.get(earlier.target)!.from?.load === earlier && cssOf(earlier).every((key) => again.has(key));
}
