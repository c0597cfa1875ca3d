// Goes once the pipeline calls `moveInjections`.
import type { Build } from '../../src/builds/types.js';
import { replace } from '../../src/print/edits.js';
import { keyOf } from '../../src/project/entry-key.js';
import type { Snapshot } from '../../src/project/snapshot.js';
import type { Entry } from '../../src/project/types.js';
import type { Workspace } from '../../src/workspace/types.js';
import { moveInjections } from './move-injections.js';

export function prepareInjection(
  project: Snapshot,
  { forModules, buildOf }: { forModules: boolean; buildOf: (entry: Entry) => Build },
) {
  const packages = { buildsOf: (entry: Entry) => [buildOf(entry)] };
  const moved = moveInjections({ project, named: [], packages } as unknown as Workspace, forModules);
  const changed = moved.project.changedSources;
  const created = new Map(changed.filter(({ path }) => !project.exists(path)).map(({ id, text }) => [id, text]));
  const edited = changed.filter(({ id }) => !created.has(id));
  const edits = new Map(
    edited.map(({ id, text }) => [id, [replace({ start: 0, end: project.source(id).text.length }, text)]]),
  );
  const entries = new Map(
    moved.project.entries.filter((one, index) => one !== project.entries[index]).map((one) => [keyOf(one), one]),
  );
  return { ...moved, changes: { edits, created }, entries };
}
