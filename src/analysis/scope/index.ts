// What each name refers to under `@import`, for a set of entry points together.
import type { Partition } from '../../collections.js';
import type { Entry, Project, Source } from '../../project/types.js';
import { type Assumptions, Findings } from './findings.js';
import type { Definition, Stylesheet } from './model.js';
import { type StylesheetRules, Stylesheets } from './stylesheets.js';
import type { Trace } from './steps.js';
import type { StringFlow } from './strings.js';
import { Tracer } from './tracer.js';

export interface ScopeOptions extends Omit<StylesheetRules, 'parametersOf'> {
  assumptions: Assumptions;
  /** Callers outside the project may call any function or mixin once everything is loaded. */
  library: boolean;
}

export interface ScopeAnalysis {
  stylesheets: Stylesheet[];
  assumptions: Assumptions;
  traces: Trace[];
  joins: Partition<Definition>;
  successions: Partition<Definition>;
  strings(): StringFlow;
}

const NONE: ReadonlySet<string> = new Set();

export function analyzeScope(project: Project, entries: readonly Entry[], options: ScopeOptions): ScopeAnalysis {
  const parameters = new Map<Source, Set<string>>();
  const countParameters = (): number => [...parameters.values()].reduce((count, names) => count + names.size, 0);
  // Learning that a file reads its importer's locals changes how it is digested, so start again until nothing is new.
  for (;;) {
    const known = countParameters();
    const reader = new Stylesheets(project, {
      ...options,
      parametersOf: (source) => new Set(parameters.get(source) ?? NONE),
    });
    const roots = entries.map((entry) => reader.of(entry.id, entry));
    const stylesheets = reader.all;
    const findings = new Findings(options.assumptions, options.library, parameters, stylesheets);
    const tracers = entries.map(() => new Tracer(findings));
    const traces = tracers.map((tracer, index) => tracer.trace(entries[index]!, roots[index]!));
    if (countParameters() > known) continue;
    for (const tracer of tracers) tracer.callAtEnd((definition) => options.library || !findings.called.has(definition));
    return {
      stylesheets,
      assumptions: options.assumptions,
      traces,
      joins: findings.joins,
      successions: findings.successions,
      strings: () => findings.strings,
    };
  }
}
