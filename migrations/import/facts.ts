// What the traces of all entry points say together about each unit, import and file.
import type { ScopeAnalysis } from '../../src/analysis/scope/index.js';
import { isImport, type Load, type Sheet, type Unit } from '../../src/analysis/scope/model.js';
import { isVisit, type Run, type Step, type Trace, type Visit } from '../../src/analysis/scope/steps.js';
import { append, getOrAdd, reachable } from '../../src/collections.js';

interface Summary {
  emitting: boolean;
  active: boolean;
  writing: boolean;
  needsParent: boolean;
}

export class Facts {
  /** Those that write CSS whose place matters, themselves or through what they load. */
  readonly emitting = new Set<Unit | Load | Sheet>();
  /** Those that write CSS, plain CSS imports or extensions. */
  readonly active = new Set<Unit | Load | Sheet>();
  /** Those that write anything at all, be it a comment. */
  readonly writing = new Set<Unit | Load | Sheet>();
  /** Statements that look at the rule around them, and imports whose CSS would differ if it were nested afterwards. */
  readonly needingParent = new Set<Load | Unit>();
  readonly entries = new Set<Sheet>();
  /** Entry points and files that are loaded as modules already. */
  readonly roots = new Set<Sheet>();
  readonly tracesOf = new Map<Sheet, Trace[]>();
  /** Every load in every file. */
  readonly loads: Load[];
  private readonly below = new Map<Sheet, Set<Sheet>>();
  private readonly ranks = new Map<Unit | Sheet, number>();
  private readonly summarized = new Map<Run, Summary>();

  constructor(readonly analysis: ScopeAnalysis) {
    this.loads = analysis.sheets.flatMap(({ units }) => units.flatMap((unit) => unit.loads));
    let offset = 0;
    for (const trace of analysis.traces) {
      this.entries.add(trace.run.sheet);
      this.roots.add(trace.run.sheet);
      this.summarize(trace.run, offset);
      for (const sheet of trace.firstRuns.keys()) append(this.tracesOf, sheet, trace);
      offset += trace.run.endTime;
    }
  }

  /** When it first runs. */
  rankOf(subject: Unit | Sheet): number {
    return this.ranks.get(subject) ?? 0;
  }

  /** The files that a file loads, itself or through others. */
  importedBy(sheet: Sheet): Set<Sheet> {
    const targetsOf = ({ units }: Sheet): Sheet[] => units.flatMap(({ loads }) => loads.map(({ target }) => target));
    return getOrAdd(this.below, sheet, () => reachable(targetsOf(sheet), targetsOf));
  }

  /** Whether every entry point that loads `sheet` loads `other` too. */
  alwaysLoads(sheet: Sheet, other: Sheet): boolean {
    return sheet === other || this.tracesOf.get(sheet)!.every(({ firstRuns }) => firstRuns.has(other));
  }

  /** The first run of a file in `trace`, or else in any entry point. */
  runOf(sheet: Sheet, trace: Trace): Run | undefined {
    return trace.firstRuns.get(sheet) ?? this.tracesOf.get(sheet)?.[0]!.firstRuns.get(sheet);
  }

  private summarize(run: Run, offset: number): Summary {
    const known = this.summarized.get(run);
    if (known) return known;
    const { sheet } = run;
    const ranked = this.ranks.has(sheet);
    const summary = { emitting: false, active: false, writing: false, needsParent: false };
    let time = run.time;
    for (const [index, items] of run.items.entries()) {
      const unit = sheet.units[index]!;
      for (const item of items) {
        const part = isVisit(item) ? this.summarizeVisit(item, offset) : summaryOf(item);
        time = Math.max(time, isVisit(item) ? item.run.endTime : item.time);
        summary.needsParent ||= part.needsParent;
        if (part.needsParent && !isVisit(item)) this.needingParent.add(unit);
        for (const quality of QUALITIES) {
          if (!part[quality]) continue;
          summary[quality] = true;
          this[quality].add(unit).add(sheet);
        }
      }
      if (!ranked) this.ranks.set(unit, offset + time + index / sheet.units.length);
    }
    if (!ranked) this.ranks.set(sheet, offset + run.time);
    this.summarized.set(run, summary);
    return summary;
  }

  private summarizeVisit({ load, run }: Visit, offset: number): Summary {
    const summary = this.summarize(run, offset);
    for (const quality of QUALITIES) if (summary[quality]) this[quality].add(load);
    if (!isImport(load)) {
      this.roots.add(load.target);
      return { ...summary, needsParent: false };
    }
    if (summary.needsParent) this.needingParent.add(load);
    return summary;
  }
}

const QUALITIES = ['emitting', 'active', 'writing'] as const;

function summaryOf({ output, extensions, needsParent }: Step): Summary {
  const emitting = output === 'css';
  return {
    emitting,
    active: emitting || output === 'aside' || output === 'import' || extensions.length > 0,
    writing: output !== undefined,
    needsParent,
  };
}
