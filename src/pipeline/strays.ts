// A file that nothing loads gets no namespaces, since nothing shows whose members it would see.
import { loadGraph } from '../project/load-graph.js';
import { isImportOnly } from '../project/names.js';
import type { Notice, Project } from '../project/types.js';
import type { Run } from './run.js';
import type { Leftover } from '../results.js';
import type { Workspace } from '../workspace/types.js';
import { unprovenSource } from '../workspace/holds.js';

export const NOT_LOADED = 'No entry point loads this file, so nothing shows what its names refer to.';

/** One for each such file that reads what were the project's globals. `loaded` holds the ids that `result` loads. */
export function strayNotices({ workspace, selection }: Run, result: Project, loaded: ReadonlySet<string>): Notice[] {
  const { project, named, survey } = workspace;
  const strays = named.filter((id) => !loaded.has(id) && !project.holdOn(id) && !isImportOnly(id));
  if (strays.length === 0 || !selection.migrations.some(({ id }) => id === 'import')) return [];
  const { members } = survey;
  const globals = members.globalsIn(loadGraph(project).sources.map(({ id }) => id));
  const graph = loadGraph(result);
  return strays.flatMap((id) => {
    // One that has an `@import` is among the leftovers already.
    if (graph.loadsOf(id).some(({ kind }) => kind === 'import')) return [];
    const [borrowed] = members.borrowedBy(id, globals);
    if (!borrowed) return [];
    const message =
      `No entry point loads this file, so ${borrowed.name} has no namespace here. ` +
      'If you load the file again, give it the `@use` lines that it needs.';
    return { message, location: project.locate(id, borrowed.span), blocking: false };
  });
}

/** The way to finish, where such files keep imports and nothing hints at a user of theirs. */
export function strayImportNotices(workspace: Workspace, leftovers: readonly Leftover[]): Notice[] {
  const { survey } = workspace;
  const files = [...new Set(leftovers.flatMap(({ reason, file }) => (reason === NOT_LOADED ? file : [])))];
  const mayBeUsed = (file: string): boolean => survey.users.has(file) || survey.publications.of(file) !== undefined;
  if (files.length === 0 || unprovenSource(workspace) || files.some(mayBeUsed)) return [];
  const message =
    `Nothing shows that a build uses ${files.length > 1 ? `the ${files.length} files` : 'the file'} that no entry point loads. ` +
    'If one does, give its entry point as --entry. If none does, --ignore leaves them out.';
  return [{ message, blocking: false, rerun: files.map(survey.flagToIgnore) }];
}
