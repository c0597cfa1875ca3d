// A file that was only guessed to be an entry point, and does not compile, is none.
import { loadGraph } from '../project/load-graph.js';
import type { Entry, Notice, Project, Workspace } from '../project/types.js';
import type { Run } from './run.js';

/** Why the entry point does not compile. Without a compiler, only a load that finds nothing shows that. */
async function obstacle(
  { workspace: { project }, compilers, options }: Run,
  entry: Entry,
): Promise<Notice | undefined> {
  const notice = (cause: string): Notice => ({
    message: `Not taken as an entry point, since it does not compile by itself: ${cause.split('\n')[0]}`,
    location: project.locate(entry.id, { start: 0, end: 0 }),
    blocking: false,
  });
  if (compilers) {
    const { error } = await compilers.compile(options.from ?? 1, project, entry);
    return error && notice(error.message);
  }
  const graph = loadGraph(project);
  const loads = graph.closureOf(entry).flatMap(({ id }) => graph.loadsOf(id, entry));
  const missing = loads.find(({ target }) => target === undefined);
  return missing && notice(`"${missing.url}" was not found.`);
}

export async function withoutWrongGuesses(run: Run): Promise<Workspace> {
  const { workspace } = run;
  const guesses = workspace.project.entries.filter(({ optional }) => optional);
  const obstacles = await Promise.all(guesses.map((entry) => obstacle(run, entry)));
  const wrong = new Set(guesses.filter((_, index) => obstacles[index]).map(({ id }) => id));
  if (wrong.size === 0) return workspace;

  const narrow = (project: Project): Project => project.withEntries(project.entries.filter(({ id }) => !wrong.has(id)));
  const project = narrow(workspace.project);
  return {
    ...workspace,
    project,
    notices: [...workspace.notices, ...obstacles.filter((notice) => notice !== undefined)],
    prepare(forModules) {
      const prepared = workspace.prepare(forModules);
      return { ...prepared, project: prepared.project === workspace.project ? project : narrow(prepared.project) };
    },
  };
}
