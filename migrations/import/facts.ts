// What the traces of all entry points say together about each unit, import and file.
import type { ScopeAnalysis } from '../../src/analysis/scope/index.js';
import { isImport, type Load, type Sheet, type Unit } from '../../src/analysis/scope/model.js';
import { isVisit, type Run, type Trace } from '../../src/analysis/scope/steps.js';
import { append } from '../../src/collections.js';

export class Facts {
  /** Those that write CSS whose place matters, themselves or through what they load. */
  readonly emitting = new Set<Unit | Load | Sheet>();
  /** Those that write CSS, plain CSS imports or extensions. */
  readonly active = new Set<Unit | Load | Sheet>();
  /** Imports whose CSS would not be the same if it were merely nested afterwards. */
  readonly needingParent = new Set<Load>();
  readonly entries = new Set<Sheet>();
  /** Entry points and files that are loaded as modules already. */
  readonly roots = new Set<Sheet>();
  readonly tracesOf = new Map<Sheet, Trace[]>();
  private readonly ranks = new Map<Unit | Sheet, number>();
  private readonly summarized = new Map<Run, boolean>();

  constructor(readonly analysis: ScopeAnalysis) {
    let offset = 0;
    for (const trace of analysis.traces) {
      this.entries.add(trace.run.sheet);
      this.roots.add(trace.run.sheet);
      this.summarize(trace.run, offset);
      for (const sheet of trace.firstRuns.keys()) append(this.tracesOf, sheet, trace);
      offset += trace.run.endTime;
    }
  }

  /** When it first runs; a file counts when it ends. */
  rankOf(subject: Unit | Sheet): number {
    return this.ranks.get(subject) ?? 0;
  }

  /** The first run of a file in `trace`, or else in any entry point. */
  runOf(sheet: Sheet, trace: Trace): Run | undefined {
    return trace.firstRuns.get(sheet) ?? this.tracesOf.get(sheet)?.[0]!.firstRuns.get(sheet);
  }

  private summarize(run: Run, offset: number): boolean {
    const known = this.summarized.get(run);
    if (known !== undefined) return known;
    const { sheet } = run;
    const ranked = this.ranks.has(sheet);
    let needsParent = false;
    let time = run.time;
    for (const [index, items] of run.items.entries()) {
      const unit = sheet.units[index]!;
      for (const item of items) {
        if (!isVisit(item)) {
          time = item.time;
          needsParent ||= item.needsParent;
          if (item.output === 'css') this.emitting.add(unit).add(sheet);
          if (item.output === 'css' || item.output === 'import' || item.extensions.length > 0)
            this.active.add(unit).add(sheet);
          continue;
        }
        const { load } = item;
        if (this.summarize(item.run, offset) && isImport(load)) {
          this.needingParent.add(load);
          needsParent = true;
        }
        if (!isImport(load)) this.roots.add(load.target);
        time = Math.max(time, item.run.endTime);
        for (const set of [this.emitting, this.active]) if (set.has(load.target)) set.add(load).add(unit).add(sheet);
      }
      if (!ranked) this.ranks.set(unit, offset + time + index / sheet.units.length);
    }
    if (!ranked) this.ranks.set(sheet, offset + run.endTime);
    this.summarized.set(run, needsParent);
    return needsParent;
  }
}
