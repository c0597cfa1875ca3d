import path from 'node:path';
import { builtInNamedBy } from '../analysis/function-scope.js';
import { InputError, orError } from '../errors.js';
import type { Options } from '../options.js';
import { loadGraph, targetsOf } from '../project/load-graph.js';
import type { Workspace } from '../workspace/types.js';
import type { Project, Source } from '../project/types.js';
import type { CheckResult, Finding } from '../results.js';
import { walk } from '../syntax/walk.js';
import { distinctBy, reach } from '../collections.js';
import { byPlace, findImportSites, findingOf, findValueSites, type Found } from './findings.js';
import { idleIgnores } from './ignore.js';
import type { Site } from '../plan/plan.js';
import { type Extensions, type Run, withRun } from './run.js';
import { withoutRepeats } from './repeats.js';
import { hasStandIn } from '../project/hosts/stand-ins.js';

const WARNED_TWICE = ['color-functions', 'color-opacity', 'feature-exists'];

/** The named sources and all that they load. Other entry points only give them their context. */
function namedAndLoaded({ project, named }: Workspace): Set<string> {
  const graph = loadGraph(project);
  const isNamed = new Set(named);
  const injected = project.entries.flatMap((entry) => (isNamed.has(entry.id) ? graph.injectedLoadsOf(entry) : []));
  return reach([...named, ...targetsOf(injected)], (id) => targetsOf(graph.loadsOf(id)));
}

/** The sources to look at, and the errors of those that cannot be read or parsed. */
function readable({ workspace, options }: Run): { sources: Source[]; errors: InputError[] } {
  const isWanted = ({ editable, dependency, syntax }: Source): boolean =>
    editable || (dependency !== undefined && syntax !== 'css' && options.quietDeps === false);
  const read = [...namedAndLoaded(workspace)].flatMap<Source | InputError>((id) =>
    orError(() => {
      const source = workspace.project.source(id);
      return isWanted(source) && source.tree ? source : [];
    }),
  );
  const errors = [...workspace.errors, ...read.filter((one) => one instanceof InputError)];
  return {
    sources: read.filter((one): one is Source => !(one instanceof InputError)),
    errors: distinctBy(errors, ({ location, message }) => `${location?.file} ${message}`),
  };
}

function withReplacements(project: Project, { site, decision }: Found): Finding {
  const finding = findingOf(project, site);
  const suggest = decision?.suggestion;
  // A rewrite of a template's text may hold stand-ins.
  if (
    !suggest ||
    finding.dependency ||
    hasStandIn(project.source(site.source).text.slice(site.span.start, site.span.end))
  )
    return finding;
  // Only some formats show them, so they are made on demand.
  let replacements: Finding['replacements'];
  const get = (): Finding['replacements'] =>
    (replacements ??= suggest().map((edit) => ({ location: project.locate(site.source, edit), text: edit.text })));
  return Object.defineProperty(finding, 'replacements', { get, enumerable: true });
}

/** Sass gives a call such as `darken()` a `global-builtin` warning too, but it is one site with one fix. */
function isGlobalCall(project: Project, { id, source, span }: Site): boolean {
  if (!WARNED_TWICE.includes(id)) return false;
  const { tree } = project.source(source);
  let isGlobal = false;
  walk(tree, (node) => {
    if (node.kind === 'Call' && node.start === span.start) isGlobal = builtInNamedBy(node, tree)?.global === true;
    return node.start <= span.start && span.end <= node.end;
  });
  return isGlobal;
}

function injectedImports({ workspace, selection }: Run): Finding[] {
  if (!selection.covers('import') || selection.silences('import')) return [];
  return workspace.injectedImports().map((location) => ({
    ...location,
    id: 'import',
    effect: 'warning',
    message: 'The build injects an @import here, which is deprecated.',
    fix: 'Have each stylesheet load what it needs with @use.',
  }));
}

async function pastBaseline(options: Options, findings: Finding[]): Promise<{ findings: Finding[]; known?: number }> {
  const given = options.writeBaseline ?? options.baseline;
  if (given === undefined) return { findings };
  const file = path.resolve(options.cwd ?? '.', given);
  const { applyBaseline, writeBaseline } = await import('./baseline.js');
  if (options.writeBaseline !== undefined) writeBaseline(file, findings);
  return applyBaseline(file, findings);
}

/** Reports what is not ready for Sass 2. It writes nothing but a baseline that was asked for. */
export function check(options: Options = {}, extensions: Extensions = {}): Promise<CheckResult> {
  return withRun('check', options, extensions, async (run) => {
    const { project, detected, notices } = run.workspace;
    const { fatal } = run.selection;
    const { sources, errors } = readable(run);

    run.progress('Checking');
    const found = [...(await findValueSites(run, project, sources)), ...findImportSites(run, project, sources)];
    const all = [...found.map((one) => withReplacements(project, one)), ...injectedImports(run)];
    if (fatal) {
      for (const [index, finding] of all.entries()) {
        const site = fatal.has('global-builtin') && found[index]?.site;
        finding.fatal = fatal.has(finding.id) || (site ? isGlobalCall(project, site) : false);
      }
    }
    all.sort(byPlace);
    const { findings, known } = await pastBaseline(run.options, withoutRepeats(all));

    const fails = findings.some((finding) => !fatal || finding.fatal) || notices.some(({ blocking }) => blocking);
    return {
      root: project.root,
      exitCode: errors.length > 0 ? 2 : fails ? 1 : 0,
      detected: [...detected],
      fileCount: new Set(sources.map((source) => source.path)).size,
      findings,
      baselined: known,
      errors,
      notices: [...notices, ...idleIgnores(project, sources, run.selection.knownIds)],
    };
  });
}
