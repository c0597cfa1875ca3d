import { keyOf } from '../project/entry-key.js';
import type { Snapshot } from '../project/snapshot.js';
import type { Chosen } from './entries.js';
import type { Survey, Workspace } from './types.js';
import { pasteFor, variantsOf } from './variants.js';
import { reach } from '../collections.js';
import { injectedFiles } from './injected-files.js';
import { asRendered } from '../project/templates/reconcile.js';

/** The snapshot with these entry points besides its own. */
export function withChosen(project: Snapshot, chosen: Chosen, { candidates }: Survey): Snapshot {
  const added = [...chosen].flatMap(([candidate, { optional }]) =>
    variantsOf(candidate, project).map((entry) => ({ ...asRendered(entry, project), ...(optional && { optional }) })),
  );
  const entries = [...project.entries, ...added];
  const pastes = entries.flatMap((entry) => {
    const paste = pasteFor(candidates.get(entry.id)!, entry);
    return paste ? [[keyOf(entry), paste] as const] : [];
  });
  return project.withEntries(entries, new Map(pastes));
}

/** With these sources as entry points too, as far as they are none yet and compile. */
export function withEntriesAt(workspace: Workspace, ids: readonly string[]): Workspace {
  if (ids.length === 0) return workspace;
  const { project, survey } = workspace;
  // What the build injects would get that text too, and load itself.
  const injected = injectedFiles(workspace);
  const taken = new Set([...project.entries.map(({ id }) => id), ...reach(injected, survey.links.targetsOf)]);
  const added = ids.flatMap((id) => (taken.has(id) ? [] : (survey.candidates.get(id) ?? [])));
  if (added.length === 0) return workspace;
  return { ...workspace, project: withChosen(project, new Map(added.map((one) => [one, { optional: true }])), survey) };
}
