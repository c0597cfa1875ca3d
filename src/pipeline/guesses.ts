// A file that was only guessed to be an entry point is none if it does not compile, or if nothing changes for it.
import { releaseOf } from '../options.js';
import { loadGraph } from '../project/load-graph.js';
import type { Workspace } from '../workspace/types.js';
import type { Entry, Notice, Project, Source } from '../project/types.js';
import type { Run } from './run.js';
import { withoutWrongVariants } from './variants.js';

/** Why each of them does not compile, for those that do not. */
async function obstaclesTo(run: Run, guesses: Entry[]): Promise<Map<Entry, string>> {
  const { workspace, compilers, options } = run;
  if (!compilers) return obstaclesInText(workspace.project, guesses);
  const results = await Promise.all(
    guesses.map((entry) => compilers.compile(releaseOf(options), workspace.project, entry)),
  );
  return new Map(results.flatMap(({ error }, index) => (error ? [[guesses[index]!, error.message] as const] : [])));
}

async function obstaclesInText(project: Project, guesses: Entry[]): Promise<Map<Entry, string>> {
  const graph = loadGraph(project);
  const obstacles = new Map<Entry, string>();
  for (const entry of guesses) {
    const loads = graph.closureOf(entry).flatMap(({ id }) => graph.loadsOf(id, entry));
    const missing = loads.find(({ target }) => target === undefined);
    if (missing) obstacles.set(entry, `"${missing.url}" was not found.`);
  }
  const others = guesses.filter((entry) => !obstacles.has(entry));
  if (others.length === 0) return obstacles;
  const { entriesThatFail } = await import('../analysis/scope/failures.js');
  return new Map([...obstacles, ...entriesThatFail(project, others)]);
}

export async function withoutWrongGuesses(run: Run): Promise<Workspace> {
  const workspace = await withoutWrongVariants(run);
  const guesses = workspace.project.entries.filter(({ optional }) => optional);
  const obstacles = await obstaclesTo(run, guesses);
  const wrong = new Set([...obstacles.keys()].map(({ id }) => id));
  if (wrong.size === 0) return workspace;

  const notices = [...obstacles].map(([{ id }, cause]): Notice => ({
    message: `Not taken as an entry point, since it does not compile by itself: ${cause.split('\n')[0]}`,
    location: workspace.project.locate(id, { start: 0, end: 0 }),
    blocking: false,
  }));
  return withoutEntries({ ...workspace, notices: [...workspace.notices, ...notices] }, wrong);
}

/** The entry points that were not named, and load no file that changes for those that were. They have no say. */
export function bystandersIn({ project, named }: Workspace, result: Project): Set<string> {
  const graph = loadGraph(project);
  const isNamed = new Set(named);
  const outsiders = new Set(project.entries.filter(({ id, optional }) => optional && !isNamed.has(id)));
  if (outsiders.size === 0) return new Set();
  const involved = new Set(project.entries.filter((entry) => !outsiders.has(entry)));
  const seen = new Set<string>();
  const hasChanged = (source: Source): boolean => source.editable && result.source(source.id).text !== source.text;
  const involveLoaders = (source: Source): void => {
    if (seen.has(source.id) || !hasChanged(source)) return;
    seen.add(source.id);
    for (const entry of graph.entriesOf(source.id)) involved.add(entry);
  };
  for (const id of named) involveLoaders(project.source(id));
  for (const entry of involved) graph.closureOf(entry).forEach(involveLoaders);
  return new Set([...outsiders].flatMap((entry) => (involved.has(entry) ? [] : entry.id)));
}

export function withoutEntries(workspace: Workspace, ids: ReadonlySet<string>): Workspace {
  const { project } = workspace;
  return { ...workspace, project: project.withEntries(project.entries.filter(({ id }) => !ids.has(id))) };
}
