// A config seldom tells which stylesheets its build compiles. One that fails there, and works in another, is not its.
import { groupBy } from '../collections.js';
import { releaseOf } from '../options.js';
import type { Entry, Notice } from '../project/types.js';
import type { Workspace } from '../workspace/types.js';
import type { Run } from './run.js';

export async function withoutWrongVariants({ workspace, compilers, options }: Run): Promise<Workspace> {
  const { project } = workspace;
  const variants = project.entries.filter(({ variant }) => variant !== undefined);
  if (variants.length === 0) return workspace;
  const causes = new Map<Entry, string>();
  if (compilers) {
    const results = await Promise.all(variants.map((entry) => compilers.compile(releaseOf(options), project, entry)));
    for (const [index, { error }] of results.entries()) if (error) causes.set(variants[index]!, error.message);
  } else {
    const { entriesThatFail } = await import('../analysis/scope/failures.js');
    for (const entry of variants) for (const [, cause] of entriesThatFail(project, [entry])) causes.set(entry, cause);
  }

  const working = new Set(variants.filter((entry) => !causes.has(entry)).map(({ id }) => id));
  const wrong = variants.filter((entry) => causes.has(entry) && working.has(entry.id));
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
