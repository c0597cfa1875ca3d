// What the traces of all entry points say together about each statement, import and file.
import type { ScopeAnalysis } from '../../src/analysis/scope/index.js';
import {
  type Definition,
  isImport,
  type Key,
  type Load,
  type Stylesheet,
  type Statement,
} from '../../src/analysis/scope/model.js';
import { isVisit, type Run, type Step, type Trace, type Visit } from '../../src/analysis/scope/steps.js';
import { append, getOrAdd, groupBy, reach } from '../../src/collections.js';
import { isChosenUrl } from '../../src/project/templates/reconcile.js';

interface Summary {
  emitting: boolean;
  active: boolean;
  writing: boolean;
  needsParent: boolean;
}

export class Facts {
  /** Those that write CSS whose place matters, themselves or through what they load. */
  readonly emitting = new Set<Statement | Load | Stylesheet>();
  /** Those that write CSS, plain CSS imports or extensions. */
  readonly active = new Set<Statement | Load | Stylesheet>();
  /** Those that write anything at all, be it a comment. */
  readonly writing = new Set<Statement | Load | Stylesheet>();
  /** Statements that look at the rule around them, and imports whose CSS would differ if it were nested afterwards. */
  readonly needingParent = new Set<Load | Statement>();
  readonly entries = new Set<Stylesheet>();
  /** Entry points and files that are loaded as modules already. */
  readonly roots = new Set<Stylesheet>();
  /** Files that a template chooses among. It can load each, but cannot include a mixin that only some have. */
  readonly chosen = new Set<Stylesheet>();
  /** The imports by which it does. One rule has to do for all its renderings. */
  readonly chosenLoads = new Set<Load>();
  readonly tracesOf = new Map<Stylesheet, Trace[]>();
  /** Every load in every file. */
  readonly loads: Load[];
  private readonly below = new Map<Stylesheet, Set<Stylesheet>>();
  private byKey: Map<Key, Definition[]> | undefined;
  private readonly ranks = new Map<Statement | Stylesheet, number>();
  private readonly summarized = new Map<Run, Summary>();

  constructor(readonly analysis: ScopeAnalysis) {
    this.loads = analysis.stylesheets.flatMap(({ statements }) => statements.flatMap((statement) => statement.loads));
    let offset = 0;
    for (const trace of analysis.traces) {
      this.entries.add(trace.run.stylesheet);
      this.roots.add(trace.run.stylesheet);
      this.summarize(trace.run, offset);
      for (const stylesheet of trace.firstRuns.keys()) append(this.tracesOf, stylesheet, trace);
      offset += trace.run.endTime;
    }
  }

  /** When it first runs. */
  rankOf(subject: Statement | Stylesheet): number {
    return this.ranks.get(subject) ?? 0;
  }

  /** Those of one name that ran. */
  definitionsOf(key: Key): Definition[] {
    this.byKey ??= groupBy(
      this.analysis.stylesheets
        .flatMap(({ statements }) => statements.flatMap(({ definitions }) => definitions))
        .filter(({ ran }) => ran),
      (definition) => definition.key,
    );
    return this.byKey.get(key) ?? [];
  }

  /** The files that a file loads, itself or through others. */
  importedBy(stylesheet: Stylesheet): Set<Stylesheet> {
    const targetsOf = ({ statements }: Stylesheet): Stylesheet[] =>
      statements.flatMap(({ loads }) => loads.map(({ target }) => target));
    return getOrAdd(this.below, stylesheet, () => reach(targetsOf(stylesheet), targetsOf));
  }

  /** Whether every entry point that loads `stylesheet` loads `other` too. */
  alwaysLoads(stylesheet: Stylesheet, other: Stylesheet): boolean {
    return stylesheet === other || this.tracesOf.get(stylesheet)!.every(({ firstRuns }) => firstRuns.has(other));
  }

  /** The first run of a file in `trace`, or else in any entry point. */
  runOf(stylesheet: Stylesheet, trace: Trace): Run | undefined {
    return trace.firstRuns.get(stylesheet) ?? this.tracesOf.get(stylesheet)?.[0]!.firstRuns.get(stylesheet);
  }

  private summarize(run: Run, offset: number): Summary {
    const known = this.summarized.get(run);
    if (known) return known;
    const { stylesheet } = run;
    const ranked = this.ranks.has(stylesheet);
    const summary = { emitting: false, active: false, writing: false, needsParent: false };
    let time = run.time;
    for (const [index, items] of run.items.entries()) {
      const statement = stylesheet.statements[index]!;
      for (const item of items) {
        const part = isVisit(item) ? this.summarizeVisit(item, offset) : summaryOf(item);
        time = Math.max(time, isVisit(item) ? item.run.endTime : item.time);
        summary.needsParent ||= part.needsParent;
        if (part.needsParent && !isVisit(item)) this.needingParent.add(statement);
        for (const quality of QUALITIES) {
          if (!part[quality]) continue;
          summary[quality] = true;
          this[quality].add(statement).add(stylesheet);
        }
      }
      if (!ranked) this.ranks.set(statement, offset + time + index / stylesheet.statements.length);
    }
    if (!ranked) this.ranks.set(stylesheet, offset + run.time);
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
    if (isChosenUrl(load.statement.source, load.node.url.value)) {
      this.chosenLoads.add(load);
      this.chosen.add(load.target);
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
