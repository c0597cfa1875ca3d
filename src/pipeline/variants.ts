// Entry points that only a compile can tell: a config seldom says which stylesheets its build takes in.
import { groupBy } from '../collections.js';
import { releaseOf } from '../options.js';
import type { Entry, Notice, Project } from '../project/types.js';
import { strayReaders } from '../workspace/stray-readers.js';
import type { Workspace } from '../workspace/types.js';
import type { Run } from './run.js';

export async function withTriedEntries(run: Run): Promise<Workspace> {
  return withStrayReaders(run, await withWorkingVariants(run, run.workspace));
}

/** Why each of the entry points does not compile, for those that do not. */
async function obstaclesTo(
  { compilers, options }: Run,
  project: Project,
  entries: Entry[],
): Promise<Map<Entry, string>> {
  if (!compilers) {
    const failures = entries.length > 0 ? await import('../analysis/scope/failures.js') : undefined;
    return new Map(entries.flatMap((entry) => [...failures!.entriesThatFail(project, [entry])]));
  }
  const results = await Promise.all(entries.map((entry) => compilers.compile(releaseOf(options), project, entry)));
  return new Map(results.flatMap(({ error }, index) => (error ? [[entries[index]!, error.message] as const] : [])));
}

const LACKS_A_MEMBER = /^Undefined (?:variable|mixin|function)|no module with/;

/** A stylesheet that lacks a member in one build, and works in another, is not the first one's. */
async function withWorkingVariants(run: Run, workspace: Workspace): Promise<Workspace> {
  const { project } = workspace;
  const variants = project.entries.filter(({ variant }) => variant !== undefined);
  const causes = await obstaclesTo(run, project, variants);
  const working = new Set(variants.filter((entry) => !causes.has(entry)).map(({ id }) => id));
  const wrong = variants.filter((entry) => LACKS_A_MEMBER.test(causes.get(entry) ?? '') && working.has(entry.id));
  if (wrong.length === 0) return workspace;
  const notices = [...groupBy(wrong, ({ variant }) => variant!)].map(([build, [first, ...others]]): Notice => {
    const which = others.length > 0 ? `this stylesheet or ${others.length} more` : 'this stylesheet';
    return {
      message: `${build} is not taken to compile ${which}, since it would fail: ${causes.get(first!)!.split('\n')[0]}`,
      location: project.locate(first!.id, { start: 0, end: 0 }),
      blocking: false,
    };
  });
  return {
    ...workspace,
    project: project.withEntries(project.entries.filter((entry) => !wrong.includes(entry))),
    notices: [...workspace.notices, ...notices],
  };
}

/** A file that reads injected members and compiles with them may get to the build in a way that no adapter knows. */
async function withStrayReaders(run: Run, workspace: Workspace): Promise<Workspace> {
  const { entries, pastes } = strayReaders(workspace);
  if (entries.length === 0) return workspace;
  const failing = await obstaclesTo(run, workspace.project.withMoreEntries(entries, pastes), entries);
  const project = workspace.project.withMoreEntries(
    entries.filter((entry) => !failing.has(entry)),
    pastes,
  );
  return { ...workspace, project };
}
