// The sites that catching up leaves for a person.
import { distinctBy } from '../../collections.js';
import type { Site } from '../../plan/plan.js';
import type { Project } from '../../project/types.js';
import type { Leftover } from '../../results.js';
import type { Attempt, Setback } from '../attempt.js';
import { byPlace, findingOf } from '../findings.js';
import { Positions } from '../positions.js';

export interface Left {
  site: Site;
  /** The snapshot in which it was found. */
  project: Project;
  setback: Setback;
}

/** Those that the attempts could not rewrite; with `otherwise`, the rest too. */
export function leftBy(attempts: readonly Attempt[], otherwise?: Setback): Left[] {
  return attempts.flatMap(({ input, plan, setbacks }) =>
    plan.decisions.flatMap((decision) => {
      const setback = decision.forms > 0 && otherwise ? otherwise : setbacks.get(decision);
      return setback ? decision.sites.map((site) => ({ site, project: input, setback })) : [];
    }),
  );
}

/** At their places in the snapshot that the command leaves on disk. */
export function asLeftovers(left: readonly Left[], onDisk: Project): Leftover[] {
  const positions = new Positions(onDisk);
  const leftovers = left.map(({ site, project, setback }) => {
    const span = positions.spanOf(project.source(site.source), site.span);
    return { ...findingOf(project, site, span && onDisk.locate(site.source, span)), ...setback };
  });
  return distinctBy(leftovers, ({ id, file, line, column }) => `${id} ${line} ${column} ${file}`).sort(byPlace);
}
