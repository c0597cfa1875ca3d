import { diffArrays } from 'diff';

/** A stretch that differs: items from `beforeStart` up to `beforeEnd` became those from `afterStart` up to `afterEnd`. */
export interface Run {
  beforeStart: number;
  beforeEnd: number;
  afterStart: number;
  afterEnd: number;
}

/** An item and its place in the whole sequence. */
interface Placed {
  value: string;
  index: number;
}

// The search for a shortest difference is quadratic in that difference, so a longer one is searched in parts.
const LONGEST_SEARCH = 400;

/** The stretches in which two sequences of lines or words differ, in order. */
export function changedRuns(before: readonly string[], after: readonly string[]): Run[] {
  const runs: Run[] = [];
  let beforeStart = 0;
  let afterStart = 0;
  const keep = (beforeEnd: number, afterEnd: number): void => {
    if (beforeEnd > beforeStart || afterEnd > afterStart) runs.push({ beforeStart, beforeEnd, afterStart, afterEnd });
    beforeStart = beforeEnd + 1;
    afterStart = afterEnd + 1;
  };
  align(sharedWith(before, after), sharedWith(after, before), keep);
  keep(before.length, after.length);
  return runs;
}

/** Most rewritten lines occur on one side only. They cannot match, and leaving them out keeps the search short. */
function sharedWith(items: readonly string[], others: readonly string[]): Placed[] {
  const known = new Set(others);
  return items.map((value, index) => ({ value, index })).filter(({ value }) => known.has(value));
}

function align(before: Placed[], after: Placed[], keep: (beforeIndex: number, afterIndex: number) => void): void {
  if (before.length === 0 || after.length === 0) return;
  const parts = diffArrays(before, after, { comparator: (a, b) => a.value === b.value, maxEditLength: LONGEST_SEARCH });
  if (!parts) {
    const [beforeCut, afterCut] = cutPoint(before, after);
    align(before.slice(0, beforeCut), after.slice(0, afterCut), keep);
    align(before.slice(beforeCut), after.slice(afterCut), keep);
    return;
  }
  let beforeAt = 0;
  let afterAt = 0;
  for (const { added, removed, count } of parts) {
    if (added) afterAt += count;
    else if (removed) beforeAt += count;
    else for (let step = 0; step < count; step++) keep(before[beforeAt++]!.index, after[afterAt++]!.index);
  }
}

/** Where to part both sequences: at an item near the middle that each has just once, or else in the middle. */
function cutPoint(before: Placed[], after: Placed[]): [number, number] {
  const inBefore = placesOfUnique(before);
  const inAfter = placesOfUnique(after);
  const middle = Math.ceil(before.length / 2);
  for (let at = middle; at < before.length * 0.75; at++) {
    const { value } = before[at]!;
    const match = inAfter.get(value);
    if (inBefore.get(value) === at && match !== undefined) return [at, match];
  }
  return [middle, Math.ceil(after.length / 2)];
}

function placesOfUnique(items: Placed[]): Map<string, number | undefined> {
  const places = new Map<string, number | undefined>();
  items.forEach(({ value }, at) => places.set(value, places.has(value) ? undefined : at));
  return places;
}
