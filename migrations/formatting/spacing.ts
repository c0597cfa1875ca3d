// Keeps each convention on blank lines that a file kept before. So only what the migration wrote or moved can change.
import { getOrAdd } from '../../src/collections.js';
import type { Plan } from '../../src/plan/plan.js';
import { quietPlan } from '../../src/plan/quiet-plan.js';
import type { Edit } from '../../src/print/edits.js';
import type { Snapshot } from '../../src/project/snapshot.js';
import type { Project, Source } from '../../src/project/types.js';
import { breachesIn, type Convention, mendsFor } from './blank-lines.js';

/** `prepared` is the original with its copies of dependencies. */
export function planSpacing(original: Project, prepared: Project, project: Snapshot): Plan {
  const changed = project.changedSources.filter(({ editable }) => editable);
  const oldOf = ({ id, path }: Source): Source | undefined =>
    [original, prepared].find((one) => one.exists(path))?.source(id);
  const broken = new Map<Source, Set<Convention>>();
  const brokenIn = (old: Source): Set<Convention> =>
    getOrAdd(broken, old, () => new Set(breachesIn(old.tree).map(({ convention }) => convention)));

  const editsOf = (source: Source): Edit[] => {
    const old = oldOf(source);
    if (source.templated || old?.text === source.text) return [];
    // A new file holds text from the others.
    const models = old ? [old] : changed.flatMap((other) => oldOf(other) ?? []);
    return mendsFor(breachesIn(source.tree), (convention) => models.every((one) => !brokenIn(one).has(convention)));
  };
  return quietPlan(new Map(changed.map((source) => [source.id, editsOf(source)])));
}
