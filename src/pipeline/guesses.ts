// A file that was only guessed to be an entry point is none if it does not compile, or if nothing changes for it.
import { verdictsOn } from '../../migrations/injection/verdicts.js';
import { releaseOf } from '../options.js';
import { loadGraph } from '../project/load-graph.js';
import type { Workspace } from '../workspace/types.js';
import type { Entry, Notice, Project, Source } from '../project/types.js';
import type { Run } from './run.js';
import { importStage } from './stages.js';
import { withTriedEntries } from './variants.js';
import { asInputError } from '../compiler/compile-error.js';
import { shown } from '../disk/paths.js';
import { InputError } from '../errors.js';
import type { Failure } from '../workspace/diagnosis.js';
import { holdBack, withoutEntries } from '../workspace/holds.js';
import { fateOf, setAside } from '../workspace/set-aside.js';

/** Why each of them does not compile, for those that do not. */
export async function obstaclesTo(run: Run, guesses: Entry[]): Promise<Map<Entry, InputError>> {
  const { compilers, options } = run;
  const { project } = run.workspace;
  if (!compilers)
    return obstaclesInText(
      project,
      guesses.filter(({ optional }) => optional),
    );
  const results = await Promise.all(guesses.map((entry) => compilers.compile(releaseOf(options), project, entry)));
  return new Map(
    results.flatMap(({ error }, index) => (error ? [[guesses[index]!, asInputError(project, error)] as const] : [])),
  );
}

async function obstaclesInText(project: Project, guesses: Entry[]): Promise<Map<Entry, InputError>> {
  const graph = loadGraph(project);
  const causes = new Map<Entry, string>();
  for (const entry of guesses) {
    const loads = graph.closureOf(entry).flatMap(({ id }) => graph.loadsOf(id, entry));
    const missing = loads.find(({ target }) => target === undefined);
    if (missing) causes.set(entry, `"${missing.url}" was not found.`);
  }
  const others = guesses.filter((entry) => !causes.has(entry));
  if (others.length > 0) {
    const { entriesThatFail } = await import('../analysis/scope/failures.js');
    for (const [entry, cause] of entriesThatFail(project, others)) causes.set(entry, cause);
  }
  const start = { start: 0, end: 0 };
  return new Map([...causes].map(([entry, cause]) => [entry, new InputError(cause, project.locate(entry.id, start))]));
}

/** Throws where no entry point is left to migrate. */
export async function withoutWrongGuesses(run: Run): Promise<Workspace> {
  const workspace = await withTriedEntries(run);
  const { project, survey } = workspace;
  const guesses = project.entries.filter((entry) => fateOf(entry, survey) !== 'fatal');
  const obstacles = [...(await obstaclesTo({ ...run, workspace }, guesses))];
  // Without the text that the build injects, a failure says nothing of the entry point.
  if (obstacles.length === 0 || verdictsOn(workspace, importStage(run) !== undefined).blocked) return workspace;

  const isLast = obstacles.length === project.entries.length;
  const dropped = obstacles.filter(([entry]) => !isLast && fateOf(entry, survey) === 'dropped');
  const holds = dropped.flatMap(([{ id }]) => survey.users.get(id) ?? []);
  // A published part was only tried in case its users compile it.
  const isNews = ([{ id }]: [Entry, InputError]): boolean =>
    !survey.users.get(id) && !(workspace.isLibrary && survey.links.isLoaded(id));
  const notices = dropped.filter(isNews).map(([{ id }, { message, location }]): Notice => ({
    message: `${shown(project.source(id).path)} is not taken as an entry point, since it does not compile by itself: ${message.split('\n')[0]}`,
    location,
    blocking: false,
  }));
  const failures = obstacles
    .filter((obstacle) => !dropped.includes(obstacle))
    .map(([{ id }, error]): Failure => ({ id, problem: { source: id, error, kind: 'broken' } }));
  const told = { ...workspace, notices: [...workspace.notices, ...notices] };
  const rest = setAside(withoutEntries(holdBack(told, holds), new Set(dropped.map(([{ id }]) => id))), failures);
  if (rest.errors[0]) throw rest.errors[0];
  return rest;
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
