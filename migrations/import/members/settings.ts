// Which overrides become a `with` clause, and at which import.
import { type Definition, isImport, type Load, type Stylesheet } from '../../../src/analysis/scope/model.js';
import { type Override, pathTo, type Trace } from '../../../src/analysis/scope/steps.js';
import { addTo, getOrAdd, groupBy, minBy } from '../../../src/collections.js';
import type { Facts } from '../facts.js';

/** One variable of a `with` clause. */
export interface Setting {
  /** The import that leads to the target, in the file that will hold the clause. */
  load: Load;
  target: Definition;
  sources: Set<Definition>;
  /** Some entry point comes this way with no override. */
  optional: boolean;
}

/** A file whose defaults come again in more files than this is where they belong, and no theme for those files. */
const MOST_THEMED_FILES = 4;

/** The import at which the path to the target leaves the path to the source. */
function forkOf({ sourceRun, targetRun }: Override): { load: Load; depth: number } | undefined {
  const [sourcePath, targetPath] = [pathTo(sourceRun), pathTo(targetRun)];
  const depth = targetPath.findIndex((load, index) => load !== sourcePath[index]);
  const load = targetPath[depth];
  return load && isImport(load) ? { load, depth } : undefined;
}

/** Overrides that get no setting are `merged`: both sides then write one variable. */
export function planSettings(
  facts: Facts,
  mayPass: (override: Override) => boolean,
): { settings: Setting[]; merged: Override[] } {
  const { traces } = facts.analysis;
  const repeatedIn = new Map<Stylesheet, Set<Stylesheet>>();
  for (const { origin, target } of traces.flatMap((trace) => trace.overrides)) {
    if (origin.guarded) addTo(repeatedIn, origin.statement.stylesheet, target.statement.stylesheet);
  }
  const isPassable = (override: Override): boolean => {
    const { source, origin, target } = override;
    if (source.statement.stylesheet === target.statement.stylesheet || !mayPass(override)) return false;
    return (
      target.statement.stylesheet.readOnly ||
      !origin.guarded ||
      repeatedIn.get(origin.statement.stylesheet)!.size <= MOST_THEMED_FILES
    );
  };

  const merged: Override[] = [];
  const sites = new Map<Stylesheet, Set<Load>>();
  const wanted = new Map<Trace, Map<Stylesheet, Override[]>>();
  for (const trace of traces) {
    const forks = new Map<Override, { load: Load; depth: number }>();
    for (const override of trace.overrides) {
      const fork = isPassable(override) ? forkOf(override) : undefined;
      if (fork) forks.set(override, fork);
      else merged.push(override);
    }
    const byStylesheet = groupBy(forks.keys(), ({ target }) => target.statement.stylesheet);
    for (const [stylesheet, overrides] of byStylesheet) {
      addTo(
        sites,
        stylesheet,
        minBy(
          overrides.map((one) => forks.get(one)!),
          ({ depth }) => -depth,
        )!.load,
      );
    }
    wanted.set(trace, byStylesheet);
  }

  const settings: Setting[] = [];
  for (const [stylesheet, loads] of sites) {
    const siteIn = (trace: Trace): Load | undefined => {
      const run = wanted.get(trace)!.get(stylesheet)?.[0]!.targetRun ?? trace.firstRuns.get(stylesheet)!;
      return pathTo(run).findLast((load) => loads.has(load));
    };
    for (const [load, passing] of groupBy(facts.tracesOf.get(stylesheet)!, siteIn)) {
      if (!load) continue;
      const byTarget = new Map<Definition, Override[]>();
      for (const override of passing.flatMap((trace) => wanted.get(trace)!.get(stylesheet) ?? [])) {
        getOrAdd(byTarget, override.target, () => []).push(override);
      }
      for (const [target, overrides] of byTarget) {
        const sources = new Set(overrides.map(({ source }) => source));
        settings.push({ load, target, sources, optional: overrides.length < passing.length });
      }
    }
  }
  return { settings, merged };
}
