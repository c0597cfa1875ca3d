// What is wrong with a project's files and loads, before any compiler sees them.
import { foldName } from '../disk/file-tree.js';
import { relativePosix } from '../disk/paths.js';
import { InputError, orError } from '../errors.js';
import { findEndless } from './endless.js';
import { hasStandIn } from '../project/hosts/stand-ins.js';
import { type Load, loadGraph } from '../project/load-graph.js';
import { stemOf } from '../project/names.js';
import { CaseBlindTree } from '../project/resolve/letter-case.js';
import { Resolver } from '../project/resolve/resolver.js';
import type { Snapshot } from '../project/snapshot.js';
import type { Entry } from '../project/types.js';
import { gapsOf } from '../project/templates/reconcile.js';

export interface Problem {
  /** The source whose entry points cannot be compiled because of it. */
  source: string;
  error: InputError;
  /**
   * `missing`: a load finds nothing. `liquid`: Liquid chooses what is loaded. `remark`: it works here, but not
   * everywhere.
   */
  kind: 'broken' | 'missing' | 'liquid' | 'remark';
  /** That of a load which leads nowhere. */
  url?: string;
}

/** The problems of all that the entry points load, and of the `named` sources. */
export function findProblems(project: Snapshot, named: readonly string[]): Problem[] {
  const graph = loadGraph(project);
  const problems: Problem[] = [];
  for (const id of new Set([...graph.sources.map((source) => source.id), ...named])) {
    const source = project.source(id);
    const tree = orError(() => source.tree);
    if (tree instanceof InputError) problems.push({ source: id, error: tree, kind: 'broken' });
    for (const error of gapsOf(source)) problems.push({ source: id, error, kind: 'liquid' });
    const { encoding } = source.file;
    if (encoding !== 'UTF-8') {
      const message = `${relativePosix(project.root, source.path)} is not UTF-8, which is all that Dart Sass reads. It was read as ${encoding}, and keeps that encoding.`;
      problems.push({ source: id, error: new InputError(message), kind: 'remark' });
    }
  }

  const check = (load: Load, from: string, entry: Entry, isInjected: boolean): void => {
    const problem = loadProblem(project, load, from, entry);
    if (!problem) return;
    const { kind, error } = problem;
    const place = error.location ?? project.locate(from, isInjected ? { start: 0, end: 0 } : load.urlSpan);
    const message = isInjected ? `In the text that the build injects: ${error.message}` : error.message;
    problems.push({
      source: from,
      kind,
      error: new InputError(message, place),
      ...(!load.target && { url: load.url }),
    });
  };
  for (const { id } of graph.sources) {
    for (const load of graph.loadsOf(id)) check(load, id, graph.firstEntryOf(id)!, false);
  }
  for (const entry of project.entries) {
    for (const load of graph.injectedLoadsOf(entry)) check(load, entry.id, entry, true);
  }
  return [...problems, ...findEndless(project).map((one): Problem => ({ ...one, kind: 'broken' }))];
}

function loadProblem(project: Snapshot, load: Load, from: string, entry: Entry): Omit<Problem, 'source'> | undefined {
  const { url, target, kind } = load;
  if (load.error) return { kind: 'broken', error: load.error };
  const caseDiffers = (file: string): InputError => {
    const name = relativePosix(project.root, file);
    const what =
      stemOf(url).normalize() === stemOf(file).normalize() && stemOf(url) !== stemOf(file)
        ? 'the Unicode form of its accents'
        : 'letter case';
    return new InputError(
      `"${url}" differs in ${what} from ${name}, so Sass does not find it on Linux. Spell them alike.`,
    );
  };

  if (target !== undefined) {
    const source = orError(() => project.source(target));
    if (source instanceof InputError) return { kind: 'broken', error: source };
    const isMisspelled = stemOf(url) !== stemOf(target) && foldName(stemOf(url)) === foldName(stemOf(target));
    return isMisspelled ? { kind: 'remark', error: caseDiffers(target) } : undefined;
  }
  if (hasStandIn(url))
    return {
      kind: 'liquid',
      error: new InputError('Only the real build knows which stylesheet this loads. Write the URL out.'),
    };
  // A `load-css` fails only if it runs.
  if (load.node.kind === 'IncludeRule') return undefined;

  const { files, scope } = project.resolverFor(entry);
  const near = orError(() => new Resolver(new CaseBlindTree(files), scope).resolve(url, from, kind));
  if (near && !(near instanceof InputError)) return { kind: 'broken', error: caseDiffers(near.id) };
  return { kind: 'missing', error: new InputError(`Can't find stylesheet to import: "${url}".`) };
}
