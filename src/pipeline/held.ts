// What the reports say of files that are held back.
import { shown } from '../disk/paths.js';
import { loadGraph } from '../project/load-graph.js';
import type { Hold, Notice, Project } from '../project/types.js';
import type { Leftover } from '../results.js';
import type { Workspace } from '../workspace/types.js';
import type { Location } from '../errors.js';

/** The hold on a source, or else on a file that it shares an entry point with, unless a dependency may be to blame. */
export function holdNear(project: Project, id: string): Hold | undefined {
  const graph = loadGraph(project);
  const shared = graph.entriesOf(id).flatMap((entry) => graph.closureOf(entry));
  const others = shared.some(({ dependency }) => dependency) ? [] : shared.map((source) => source.id);
  return [id, ...others].map((one) => project.holdOn(one)).find(Boolean);
}

const placeOf = ({ file, line }: Location): string => `${shown(file)}:${line}`;

export function heldBecause({ location, reason }: Hold): string {
  return location ? `Files are held back for the "to do" at ${placeOf(location)}.` : reason;
}

const MOST_SHOWN = 5;

/** A hold that keeps nothing from being migrated is not worth a word. */
export function holdNotices({ project, holds }: Workspace, leftovers: readonly Leftover[]): Notice[] {
  const reasons = new Set(leftovers.map(({ reason }) => reason));
  const isInTheWay = (hold: Hold | undefined): boolean => hold !== undefined && reasons.has(heldBecause(hold));
  const told = holds.filter((hold) => hold.blocking || hold.sources.some((id) => isInTheWay(project.holdOn(id))));
  const shown = told.filter((hold, index) => index < MOST_SHOWN || hold.blocking || !hold.location || isInTheWay(hold));
  const places = told.filter((hold) => !shown.includes(hold)).map((hold) => placeOf(hold.location!));
  return [
    ...shown.map(({ reason, location, rerun }) => ({ message: reason, blocking: true, location, rerun })),
    ...(places.length > 0
      ? [{ message: `The same files are held back for ${places.join(', ')}.`, blocking: true }]
      : []),
  ];
}
