// What the stages did, by file and by site, for the reports.
import { groupBy } from '../collections.js';
import { loadGraph } from '../project/load-graph.js';
import type { FileChange } from '../disk/file-change.js';
import type { MigratedFile, UnprovenEdit } from '../results.js';
import type { Attempt } from './attempt.js';
import { byPlace } from './findings.js';
import type { Decision, Site } from '../plan/plan.js';
import { withoutRepeats } from './repeats.js';

/** A stage of one migration, such as `import`, also changes files that hold none of its sites. */
function reachOf({ input, output, taken }: Attempt): { id: string; changed: (file: string) => boolean }[] {
  const [id, ...others] = new Set(taken.flatMap(({ sites }) => sites.map((site) => site.id)));
  if (id === undefined || others.length > 0) return [];
  const edited = loadGraph(input).sources.filter((source) => output.project.source(source.id).text !== source.text);
  const paths = new Set(edited.map(({ path }) => path));
  return [{ id, changed: (file) => paths.has(file) || (!input.exists(file) && output.project.exists(file)) }];
}

export function withCounts(files: FileChange[], attempts: Attempt[]): MigratedFile[] {
  const edits = attempts.flatMap(({ input, taken }) => {
    const sites = taken.flatMap((decision) => decision.sites);
    return withoutRepeats(sites.map(({ id, source, span }) => ({ ...input.locate(source, span), id, input })));
  });
  const byFile = groupBy(edits, ({ file }) => file);
  const reaches = attempts.flatMap(reachOf);
  return files.map((file) => {
    const counts: MigratedFile['counts'] = {};
    const lines: MigratedFile['lines'] = {};
    for (const { input, id, line } of byFile.get(file.path) ?? []) {
      counts[id] = (counts[id] ?? 0) + 1;
      const isValue = input === attempts[0]!.input && id !== 'import';
      if (isValue) (lines[id] ??= []).push(line);
    }
    for (const { id, changed } of reaches) if (changed(file.path)) counts[id] ??= 0;
    return { ...file, counts, lines };
  });
}

/** The edits, by what proves them. `tried` are the decisions that trials prove. */
export function coverageOf(
  attempts: Attempt[],
  loaded: Set<string>,
  tried: ReadonlySet<Decision> = new Set(),
): { provenByEntries: number; provenByTrials: UnprovenEdit[]; unproven: UnprovenEdit[] } {
  const isUnloaded = ({ id, source }: Site): boolean => id !== 'import' && !loaded.has(source);
  const provenByTrials: UnprovenEdit[] = [];
  const unproven: UnprovenEdit[] = [];
  let provenByEntries = 0;
  for (const { input, taken } of attempts) {
    for (const decision of taken) {
      for (const site of decision.sites) {
        if (!decision.unproven && !isUnloaded(site)) provenByEntries++;
        else
          (tried.has(decision) ? provenByTrials : unproven).push({
            ...input.locate(site.source, site.span),
            id: site.id,
          });
      }
    }
  }
  return {
    provenByEntries,
    provenByTrials: withoutRepeats(provenByTrials).sort(byPlace),
    unproven: withoutRepeats(unproven).sort(byPlace),
  };
}
