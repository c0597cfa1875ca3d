// Why stylesheets do not compile, once for each cause.
import { groupBy, reach } from '../collections.js';
import { shown } from '../disk/paths.js';
import { InputError, orError } from '../errors.js';
import { hasStandIn } from '../project/hosts/stand-ins.js';
import { loadGraph } from '../project/load-graph.js';
import { causeOfAbsence, missingLoadsError } from './missing-loads.js';
import { findLackedFiles } from './lacked-files.js';
import type { Problem } from './problems.js';
import type { Survey, Workspace } from './types.js';
import { withWildcards } from './wildcards.js';
import type { Source } from '../project/types.js';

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
const DECLARATIONS = ['VariableDeclaration', 'MixinRule', 'FunctionRule', 'Comment', 'UseRule'];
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
    const isOwnFault =
      kind === 'missing' ? !suspects[0] && areGone(alike, survey) : kind === 'broken' && !hasStandIn(error.message);
    return asInjection(ids, explained, workspace) ?? { ids, suspects, error: explained, isOwnFault };
  });
}

/** A load that nothing explains may still be a gem's, unless the build says which stylesheets it compiles. */
function areGone(missing: readonly Failure[], survey: Survey): boolean {
  return missing.every(
    ({ id, problem: { url, error } }) =>
      survey.candidates.get(id)?.setup.build.entries[0] && !causeOfAbsence(url!, error.location!.file, survey),
  );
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
  const found = LACKS_MEMBER.test(error.message) && findLackedFiles(ids, project, survey);
  if (!found) return undefined;
  const { member, declaredIn, files, rerun } = found;
  const { candidates, links } = survey;
  const setups = new Set(ids.map((id) => candidates.get(id)?.setup));
  const neighbours = [...new Set(project.entries.map(({ id }) => id))].filter((id) =>
    setups.has(candidates.get(id)?.setup),
  );
  const others = neighbours.filter((id) => !ids.includes(id) && !onlyDeclares(project.source(id)));
  const loaders = reach([declaredIn], links.loadersOf);
  const loading = others.filter((id) => loaders.has(id));
  // Where the others do without, or load the file themselves, these have more likely fallen out of use.
  const isProbable = ids.some((id) => isKnownToBeBuilt(id, survey))
    ? loading.length <= ids.length
    : loading.length === 0 && others.length < ids.length;

  const where = `${error.message}\n${member} is declared in ${shown(declaredIn)}`;
  if (!isProbable) {
    const message = `${where}, which is not loaded before this line.`;
    return {
      ids,
      suspects: files.filter((file) => !links.isLoaded(file)),
      error: new InputError(message, error.location),
      isOwnFault: true,
    };
  }
  const message = `${where}, which the build probably injects. If so, give that text as --inject. If users import it first, add a stylesheet that does the same.`;
  // No `@use` may follow an injected `@import`, not even in the entry points that need nothing of it.
  return {
    ids,
    suspects: [...files, ...neighbours],
    error: new InputError(message, error.location, rerun),
    isOwnFault: false,
  };
}

function onlyDeclares(source: Source): boolean {
  const tree = orError(() => source.tree);
  return !(tree instanceof InputError) && tree.children.every(({ kind }) => DECLARATIONS.includes(kind));
}
