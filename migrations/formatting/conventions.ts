// Keeps each of Stylelint's conventions that a file kept before. So only what the migration wrote or moved can change.
import { getOrAdd } from '../../src/collections.js';
import { InputError, orError } from '../../src/errors.js';
import type { Plan } from '../../src/plan/plan.js';
import { quietPlan } from '../../src/plan/quiet-plan.js';
import { HELPER_MODULE } from '../../src/plan/rules/helpers.js';
import type { Edit } from '../../src/print/edits.js';
import { isImportOnly, stemOf } from '../../src/project/names.js';
import type { Snapshot } from '../../src/project/snapshot.js';
import type { Project, Source } from '../../src/project/types.js';
import { blankLineBreachesIn } from './blank-lines.js';
import type { Breach, Convention } from './breach.js';
import { operatorBreachesIn } from './operators.js';

const breachesIn = ({ tree }: Source): Breach[] => [...blankLineBreachesIn(tree), ...operatorBreachesIn(tree)];

const isWrittenFromScratch = (file: string): boolean => isImportOnly(file) || stemOf(file).startsWith(HELPER_MODULE);

/** `prepared` is the original with its copies of dependencies. */
export function planConventions(original: Project, prepared: Project, project: Snapshot): Plan {
  const changed = project.changedSources.filter(({ editable }) => editable);
  const oldOf = ({ id, path }: Source): Source | undefined =>
    [original, prepared].find((one) => one.exists(path))?.source(id);
  const broken = new Map<Source, Set<Convention>>();
  const brokenIn = (old: Source): Set<Convention> =>
    getOrAdd(broken, old, () => new Set(breachesIn(old).map(({ convention }) => convention)));

  const editsOf = (source: Source): Edit[] => {
    const old = oldOf(source);
    if (source.templated || old?.text === source.text) return [];
    // A faulty rewrite is for the proof to report.
    if (orError(() => source.tree) instanceof InputError) return [];
    // A new file holds text from the others, in their manner.
    const origins = old ? [source] : isWrittenFromScratch(source.path) ? [] : changed;
    const models = origins.flatMap((one) => oldOf(one) ?? []);
    const edits = breachesIn(source)
      .filter(({ convention }) => models.every((model) => !brokenIn(model).has(convention)))
      .map(({ mend }) => mend());
    // Two conventions may be against the same blank lines.
    return edits.filter((edit, index) => edits[index - 1]?.end !== edit.end);
  };
  return quietPlan(new Map(changed.map((source) => [source.id, editsOf(source)])));
}
