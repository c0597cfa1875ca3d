// Why stylesheets do not compile, once for each cause.
import { groupBy, reach } from '../collections.js';
import { shown } from '../disk/paths.js';
import { InputError } from '../errors.js';
import { hasStandIn } from '../project/hosts/stand-ins.js';
import { loadGraph } from '../project/load-graph.js';
import { causeOfAbsence, missingLoadsError } from './missing-loads.js';
import { probableInjection } from './probable-injection.js';
import type { Problem } from './problems.js';
import type { Survey, Workspace } from './types.js';
import { withWildcards } from './wildcards.js';

/** An entry point, or a file that none loads, and why it does not compile. */
export interface Failure {
  id: string;
  problem: Problem;
}

export interface Diagnosis {
  ids: string[];
  error: InputError;
  /** What they may use besides the files that they are known to load. */
  suspects: string[];
  /** False where the fault may well lie in what we know of their build. */
  isOwnFault: boolean;
}

const LACKS_MEMBER = /^Undefined (?:variable|mixin)\.|^The \w+ \S+ is not declared\./;
const STOOD_IN =
  'That text stands in for a value that only the real build knows. For a host function, give the real one in a ' +
  'script config. For Liquid, set the value in _config.yml, and use it as a whole variable or argument.';

export function diagnose(failures: readonly Failure[], workspace: Workspace): Diagnosis[] {
  const { survey } = workspace;
  const causeOf = ({ id, problem: { kind, error } }: Failure): string => {
    if (kind === 'missing') return kind;
    if (LACKS_MEMBER.test(error.message)) return `lacking ${isKnownToBeBuilt(id, survey)}`;
    return `${error.location?.file}:${error.location?.line} ${error.message}`;
  };
  return [...groupBy(failures, causeOf).values()].map((alike) => {
    const ids = [...new Set(alike.map(({ id }) => id))];
    const problems = [...new Set(alike.map(({ problem }) => problem))];
    const { kind, error: first } = problems[0]!;
    const error = kind === 'missing' ? missingLoadsError(problems, survey) : first;
    const urls = new Set(problems.flatMap(({ url }) => url ?? []));
    const suspects = [...urls].flatMap((url) => survey.names.matches(withWildcards(url))).map(({ file }) => file);
    const explained = withGaps(error, workspace);
    // A load that nothing explains may be a gem's, unless the build says which stylesheets it compiles.
    const isGone = (id: string): boolean =>
      survey.candidates.get(id)?.setup.build.entries[0] !== undefined && suspects.length === 0;
    const isOwnFault =
      kind === 'missing'
        ? ids.every(isGone) && problems.every((one) => !causeOfAbsence(one.url!, one.error.location!.file, survey))
        : kind === 'broken' && !hasStandIn(error.message);
    return asInjection(ids, explained, workspace) ?? { ids, suspects, error: explained, isOwnFault };
  });
}

/** The error with its likely causes. */
export function explain(error: InputError, workspace: Workspace): InputError {
  const graph = loadGraph(workspace.project);
  const sources = graph.sources.filter(({ path }) => path === error.location?.file);
  const ids = sources.flatMap(({ id }) => graph.entriesOf(id)).map(({ id }) => id);
  const explained = withGaps(error, workspace);
  return (!error.message.includes(' is declared in ') && asInjection(ids, explained, workspace)?.error) || explained;
}

export function isKnownToBeBuilt(id: string, { candidates, users }: Survey): boolean {
  const candidate = candidates.get(id);
  return Boolean(candidate?.declared || candidate?.explicit) || users.has(id);
}

function withGaps(error: InputError, { gaps }: Workspace): InputError {
  const { message, location, rerun } = error;
  const unsaid = (hasStandIn(message) ? [STOOD_IN] : gaps).filter((gap) => !message.includes(gap));
  return location && unsaid.length > 0 ? new InputError([message, ...unsaid].join('\n'), location, rerun) : error;
}

function asInjection(ids: string[], error: InputError, { project, survey }: Workspace): Diagnosis | undefined {
  const injection = LACKS_MEMBER.test(error.message) && probableInjection(ids, project, survey);
  if (!injection) return undefined;
  const { member, declaredIn, files, rerun } = injection;
  const { candidates, links } = survey;
  const setups = new Set(ids.map((id) => candidates.get(id)?.setup));
  const neighbours = project.entries.map(({ id }) => id).filter((id) => setups.has(candidates.get(id)?.setup));
  const loaders = reach([declaredIn], links.loadersOf);
  const loading = new Set(neighbours.filter((id) => id !== declaredIn && loaders.has(id) && !ids.includes(id)));
  const isBuilt = ids.some((id) => isKnownToBeBuilt(id, survey));
  const where = `${member} is declared in ${shown(declaredIn)}`;

  // Where the others load the file themselves, these have more likely fallen out of use.
  if (loading.size > (isBuilt ? ids.length : 0)) {
    const message = `${error.message}\n${where}, which is not loaded before this line.`;
    return { ids, suspects: [], error: new InputError(message, error.location), isOwnFault: true };
  }
  const message = `${error.message}\n${where}, which the build probably injects. If so, give that text as --inject.`;
  return {
    ids,
    // No `@use` may follow an injected `@import`, not even in the entry points that need nothing of it.
    suspects: [...files, ...(isBuilt ? neighbours : [])],
    error: new InputError(message, error.location, rerun),
    isOwnFault: false,
  };
}
