// Holding files back. A held file is read-only for the run, so every migration treats it as it does a package's.
import { reach } from '../collections.js';
import { InputError, orError } from '../errors.js';
import type { Hold } from '../project/types.js';
import type { Workspace } from './types.js';
import { loadGraph, targetsOf } from '../project/load-graph.js';

export function holdBack(workspace: Workspace, holds: readonly Hold[]): Workspace {
  if (holds.length === 0) return workspace;
  const { project, named, survey } = workspace;
  const isEditable = (id: string): boolean => {
    const source = orError(() => project.source(id));
    return !(source instanceof InputError) && source.editable;
  };
  const graph = loadGraph(project);
  // The survey follows each URL one way, and builds may differ.
  const loadedBy = (id: string): string[] => [
    ...survey.links.targetsOf(id),
    ...survey.templates.relativesOf(id),
    ...graph.entriesOf(id).flatMap((entry) => (entry.variant ? targetsOf(graph.loadsOf(id, entry)) : [])),
  ];
  const held = new Map<string, Hold>();
  const take = (ids: Iterable<string>, hold: Hold): void => {
    for (const id of ids) if (!held.has(id) && isEditable(id)) held.set(id, hold);
  };
  for (const hold of holds) take(reach(hold.sources, loadedBy), hold);
  // With no entry point left, nothing would prove an edit.
  if (!project.entries.some(({ id }) => isEditable(id) && !held.has(id))) take(named, holds[0]!);
  return { ...workspace, project: project.withHolds(held), holds: [...workspace.holds, ...holds] };
}

export function withoutEntries(workspace: Workspace, ids: ReadonlySet<string>): Workspace {
  const { project } = workspace;
  return { ...workspace, project: project.withEntries(project.entries.filter(({ id }) => !ids.has(id))) };
}

/** The id of a source that a build may well compile, and that this run could not. */
export function unprovenSource({ holds }: Workspace): string | undefined {
  const isUnused = ({ rerun = [] }: Hold): boolean => rerun.some(([flag]) => flag === '--ignore');
  return holds.find((hold) => hold.blocking && !isUnused(hold))?.sources[0];
}
