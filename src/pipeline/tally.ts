// What the stages did, by file and by site, for the reports.
import { groupBy } from '../collections.js';
import { loadGraph } from '../project/load-graph.js';
import type { FileChange } from '../disk/file-change.js';
import type { MigratedFile, UnprovenEdit } from '../results.js';
import type { Attempt } from './attempt.js';
import { byPlace } from './findings.js';
import type { Site } from '../plan/plan.js';

/** A stage of one migration, such as `import`, also changes files that hold none of its sites. */
function reachOf({ input, output, taken }: Attempt): { id: string; changed: (file: string) => boolean }[] {
  const [id, ...others] = new Set(taken.flatMap(({ sites }) => sites.map((site) => site.id)));
  if (id === undefined || others.length > 0) return [];
  const edited = loadGraph(input).sources.filter((source) => output.project.source(source.id).text !== source.text);
  const paths = new Set(edited.map(({ path }) => path));
  return [{ id, changed: (file) => paths.has(file) || (!input.exists(file) && output.project.exists(file)) }];
}

export function withCounts(files: FileChange[], attempts: Attempt[]): MigratedFile[] {
  const edits = attempts.flatMap(({ input, taken }) =>
    taken.flatMap(({ sites }) => sites.map((site) => ({ input, site }))),
  );
  const byFile = groupBy(edits, ({ input, site }) => input.source(site.source).path);
  const reaches = attempts.flatMap(reachOf);
  return files.map((file) => {
    const counts: MigratedFile['counts'] = {};
    const lines: MigratedFile['lines'] = {};
    for (const { input, site } of byFile.get(file.path) ?? []) {
      counts[site.id] = (counts[site.id] ?? 0) + 1;
      const isValue = input === attempts[0]!.input && site.id !== 'import';
      if (isValue) (lines[site.id] ??= []).push(input.locate(site.source, site.span).line);
    }
    for (const { id, changed } of reaches) if (changed(file.path)) counts[id] ??= 0;
    return { ...file, counts, lines };
  });
}

export function unprovenIn(attempts: Attempt[], loaded: Set<string>): UnprovenEdit[] {
  const isUnloaded = ({ id, source }: Site): boolean => id !== 'import' && !loaded.has(source);
  const edits = attempts.flatMap(({ input, taken }) =>
    taken
      .flatMap(({ sites, unproven }) => (unproven ? sites : sites.filter(isUnloaded)))
      .map(({ id, source, span }) => ({ ...input.locate(source, span), id })),
  );
  return edits.sort(byPlace);
}
