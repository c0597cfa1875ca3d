// Plans every migration but `import`: one walk, one round of observation, and a decision for each site.
import type { Compilers } from '../../compiler/compilers.js';
import { type Observations, observe, type Probe } from '../../compiler/observe.js';
import { type Options, releaseOf } from '../../options.js';
import type { Decision, Plan } from '../plan.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Project, Source } from '../../project/types.js';
import type { Migration } from '../migration.js';
import { Analysis } from './analysis.js';
import type { Candidate, Survey } from './context.js';
import { coverageProbes } from './coverage.js';
import { rewriteWith, type Step, suggestionOf } from './rewrite.js';
import { isRule } from './rule.js';
import { surveySources } from './survey.js';

export interface PlanSettings {
  options: Options;
  migrations: readonly Migration[];
  /** Without them, all is decided from the text. */
  compilers?: Compilers;
  /** Ask the compiler only whether something is a site, not which form it needs or whether it runs. */
  sitesOnly?: boolean;
}

export async function planValues(project: Project, sources: readonly Source[], settings: PlanSettings): Promise<Plan> {
  const { options, migrations, compilers, sitesOnly = false } = settings;
  const analysis = new Analysis(project, sources, Boolean(options.exact || options.library));
  const survey: Survey = {
    analysis,
    options,
    sitesOnly,
    observes: compilers !== undefined,
    questions: new Map(),
    candidates: [],
    remarks: [],
  };
  surveySources(survey, migrations.filter(isRule), sources);

  // What the text alone shows to need no edit is not watched, so a project without questions is not compiled at all.
  const known = new Map(
    survey.candidates.flatMap((one) => (one.context.hasAsked ? [] : [[one, one.settle()] as const])),
  );
  const needsNoEdit = (one: Candidate): boolean => known.has(one) && (known.get(one)?.inReserve ?? !known.get(one));
  const watched = compilers && !sitesOnly ? survey.candidates.filter((one) => !needsNoEdit(one)) : [];
  const coverage = coverageProbes(watched);
  const probes = [...new Set(coverage.values()), ...survey.questions.keys()];
  const observations: Observations = compilers
    ? await observe(project, compilers, probes, releaseOf(options))
    : new Map<Probe, string[]>();
  for (const [probe, answer] of survey.questions) answer.facts = observations.get(probe) ?? [];

  const loaded = new Set(loadGraph(project).sources);
  const steps = new Map<Decision, Step[]>();
  for (const candidate of survey.candidates) {
    const outcome = known.has(candidate) ? known.get(candidate) : candidate.settle();
    if (!outcome) continue;
    const { context, span } = candidate;
    const {
      message,
      fix,
      possible,
      needs,
      refusal,
      changesCss,
      inReserve,
      effect = context.rule.effect ?? 'warning',
    } = outcome;
    const forms = outcome.forms.map((form): Step => ({ source: context.source.id, offset: span.start, form }));
    const probe = coverage.get(candidate);
    const decision: Decision = {
      sites: [{ id: context.rule.id, source: context.source.id, span, effect, message, fix, possible }],
      forms: forms.length,
      needs,
      refusal,
      changesCss,
      inReserve,
      unproven: !loaded.has(context.source) || (probe !== undefined && observations.get(probe)?.length === 0),
      suggestion: forms[0] && (() => suggestionOf(project, forms[0]!)),
    };
    steps.set(decision, forms);
  }

  return {
    decisions: [...steps.keys()],
    notices: survey.remarks,
    rewrite: (choice) =>
      rewriteWith(
        project,
        [...steps].flatMap(([decision, forms]) => forms[choice(decision)] ?? []),
      ),
  };
}
