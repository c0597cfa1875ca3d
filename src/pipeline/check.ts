import path from 'node:path';
import { InputError } from '../errors.js';
import type { Options } from '../options.js';
import { loadGraph } from '../project/load-graph.js';
import type { Project, Source, Workspace } from '../project/types.js';
import type { CheckResult, Finding } from '../results.js';
import { byPlace, findImportSites, findingOf, findValueSites, type Found } from './findings.js';
import { type Extensions, type Run, withRun } from './run.js';

/** The named sources and all that they load. Other entry points only give them their context. */
function namedAndLoaded({ project, named }: Workspace): Source[] {
  const graph = loadGraph(project);
  const ids = new Set(named);
  for (const entry of project.entries) {
    if (ids.has(entry.id)) for (const { id } of graph.closureOf(entry)) ids.add(id);
  }
  const inGraph = new Set(graph.sources.map(({ id }) => id));
  for (const id of ids) {
    if (inGraph.has(id)) for (const { target } of graph.loadsOf(id)) if (target) ids.add(target);
  }
  return [...ids].map((id) => project.source(id));
}

/** The sources to look at, and the errors of those that cannot be parsed. */
function readable({ workspace, options }: Run): { sources: Source[]; errors: InputError[] } {
  const errors = new Map<string, InputError>();
  const note = (error: InputError): unknown => errors.set(`${error.location?.file} ${error.message}`, error);
  workspace.errors.forEach(note);
  const sources = namedAndLoaded(workspace).filter((source) => {
    const wanted = source.editable || (source.dependency && source.syntax !== 'css' && options.quietDeps === false);
    try {
      return wanted && source.tree;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      note(error);
      return false;
    }
  });
  return { sources, errors: [...errors.values()] };
}

function withReplacements(project: Project, { site, decision }: Found): Finding {
  const finding = findingOf(project, site);
  const suggest = decision?.suggestion;
  if (!suggest || finding.dependency) return finding;
  // Only some formats show them, so they are made on demand.
  const get = (): Finding['replacements'] =>
    suggest().map((edit) => ({ location: project.locate(site.source, edit), text: edit.text }));
  return Object.defineProperty(finding, 'replacements', { get, enumerable: true });
}

async function pastBaseline(options: Options, findings: Finding[]): Promise<{ findings: Finding[]; known?: number }> {
  const given = options.writeBaseline ?? options.baseline;
  if (given === undefined) return { findings };
  const file = path.resolve(options.cwd ?? '.', given);
  const { applyBaseline, writeBaseline } = await import('../report/baseline.js');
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
    const all = found.map((one) => withReplacements(project, one)).sort(byPlace);
    for (const finding of all) if (fatal?.has(finding.id)) finding.fatal = true;
    const { findings, known } = await pastBaseline(run.options, all);

    const fails = findings.some((finding) => !fatal || finding.fatal) || notices.some(({ blocking }) => blocking);
    return {
      root: project.root,
      exitCode: errors.length > 0 ? 2 : fails ? 1 : 0,
      detected: [...detected],
      fileCount: new Set(sources.map((source) => source.path)).size,
      findings,
      baselined: known,
      errors,
      notices: [...notices],
    };
  });
}
