// Which entry points leave an old compiler, and the CSS that it gives them today.
import { colonProperties } from '../../../migrations/old-code/colon-properties.js';
import { type BuildCompiler, byAge, nameOfCompiler, predates } from '../../compiler/build-compiler.js';
import type { Compilers } from '../../compiler/compilers.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Entry, Notice, Project } from '../../project/types.js';
import type { Attempt } from '../attempt.js';
import type { Run } from '../run.js';

export interface Departure {
  entry: Entry;
  compiler: BuildCompiler;
  /** Undefined where that compiler could not be run on it. */
  css?: string;
  /** Why it did not compile there. */
  failure?: Notice;
}

export const SHOWN_BY_CODE: BuildCompiler = { kind: 'libsass', evidence: 'code that only it accepts', assumed: true };

export async function failsToday(compilers: Compilers, project: Project, entry: Entry): Promise<boolean> {
  return (await compilers.compile(1, project, entry)).error !== undefined;
}

/** LibSass would print their `@use` as it stands. */
function hasModules(project: Project, entry: Entry): boolean {
  return loadGraph(project)
    .closureOf(entry)
    .some(({ text }) => /^[ \t]*@(?:use|forward)\s+["']/m.test(text));
}

export function loadsSiteOf(attempts: readonly Attempt[], project: Project, entry: Entry): boolean {
  const loaded = new Set(
    loadGraph(project)
      .closureOf(entry)
      .map(({ id }) => id),
  );
  return attempts.some(({ plan }) => plan.decisions.some(({ sites }) => loaded.has(sites[0]!.source)));
}

async function departFrom({ toolchain, workspace }: Run, compiler: BuildCompiler, entry: Entry): Promise<Departure> {
  const { project } = workspace;
  if (!toolchain.old?.canRun(compiler)) return { entry, compiler };
  const { css, error } = await toolchain.old.compile(compiler, project, entry);
  if (!error) return { entry, compiler, css };
  const message = `${nameOfCompiler(compiler)} gave no CSS to compare with: ${error.message.split('\n')[0]}`;
  return { entry, compiler, failure: { message, location: project.locate(error.source, error.span), blocking: false } };
}

/** `rewrites` are the attempts at code that only old compilers accept. */
export async function departureOf(
  run: Run,
  compilers: Compilers,
  rewrites: readonly Attempt[],
  entry: Entry,
): Promise<Departure | undefined> {
  const { project } = run.workspace;
  const { before, after } = run.toolchain.of(entry);
  if (predates(before)) {
    const isPast = before.kind !== 'dart' && hasModules(project, entry);
    return byAge(before, after) < 0 && !isPast ? departFrom(run, before, entry) : undefined;
  }
  if (!loadsSiteOf(rewrites, project, entry) || project.entries.some((one) => hasModules(project, one)))
    return undefined;
  const isSilent = ({ plan }: Attempt): boolean =>
    plan.decisions.some(({ sites }) => sites[0]!.id === colonProperties.id);
  if (!(await failsToday(compilers, project, entry)) && !(before.assumed && rewrites.some(isSilent))) return undefined;
  const departure = await departFrom(run, SHOWN_BY_CODE, entry);
  return departure.css === undefined ? undefined : departure;
}
