import { changedRuns, type Run } from './compare.js';

export interface DiffLine {
  sign: ' ' | '-' | '+';
  text: string;
}

/** Changes that lie close together, with the unchanged lines around them. */
export interface Hunk extends Run {
  lines: DiffLine[];
}

const CONTEXT = 3;

export function hunksOf(before: readonly string[], after: readonly string[]): Hunk[] {
  const groups: Run[][] = [];
  for (const run of changedRuns(before, after)) {
    const group = groups.at(-1);
    if (group && run.beforeStart - group.at(-1)!.beforeEnd <= 2 * CONTEXT) group.push(run);
    else groups.push([run]);
  }
  return groups.map((runs) => hunkOf(runs, before, after));
}

function hunkOf(runs: Run[], before: readonly string[], after: readonly string[]): Hunk {
  const first = runs[0]!;
  const last = runs.at(-1)!;
  const lead = Math.min(CONTEXT, first.beforeStart);
  const trail = Math.min(CONTEXT, before.length - last.beforeEnd);

  const lines: DiffLine[] = [];
  const add = (sign: DiffLine['sign'], side: readonly string[], start: number, end: number): void => {
    for (let at = start; at < end; at++) lines.push({ sign, text: side[at]! });
  };
  let shown = first.beforeStart - lead;
  for (const run of runs) {
    add(' ', before, shown, run.beforeStart);
    add('-', before, run.beforeStart, run.beforeEnd);
    add('+', after, run.afterStart, run.afterEnd);
    shown = run.beforeEnd;
  }
  add(' ', before, shown, shown + trail);

  return {
    beforeStart: first.beforeStart - lead,
    beforeEnd: last.beforeEnd + trail,
    afterStart: first.afterStart - lead,
    afterEnd: last.afterEnd + trail,
    lines,
  };
}

export function hunkHeader({ beforeStart, beforeEnd, afterStart, afterEnd }: Run): string {
  const range = (start: number, end: number): string => `${end > start ? start + 1 : start},${end - start}`;
  return `@@ -${range(beforeStart, beforeEnd)} +${range(afterStart, afterEnd)} @@`;
}
