import { allowsUse, mayEmitCss } from '../../src/analysis/member-names.js';
import { getOrAdd, groupBy, Partition } from '../../src/collections.js';
import { shown } from '../../src/disk/paths.js';
import type { Options } from '../../src/options.js';
import type { Decision, Plan, Rewrite, Site } from '../../src/plan/plan.js';
import { injectedSource, loadGraph } from '../../src/project/load-graph.js';
import type { Entry, Project, Source } from '../../src/project/types.js';
import type { SassImport } from '../../src/syntax/nodes.js';
import { migrateForked } from './forks.js';
import type { Group, Outcome } from './group.js';
import { siteOf } from './index.js';
import { ENTANGLED } from './obstacles.js';
import { Features } from './render/features.js';
import { NewFiles } from './render/file-names.js';
import { STRATEGIES } from './strategy.js';

export interface ImportContext {
  options: Options;
  /** The ids of the sources whose API a library keeps. */
  named: ReadonlySet<string>;
  /** Set when the result will be verified. */
  compilers?: unknown;
  /** Whether the user wants this import left alone. */
  keep(site: Site): boolean;
  /** Whether the oldest Sass that must compile the result is this version or later. */
  targetHas(version: string): boolean;
}

const BEHIND_INJECTION = 'Sass allows no `@use` behind what the build injects.';

/** One decision for each set of entry points that share files. */
export function planImports(project: Project, context: ImportContext): Promise<Plan> {
  const claims = new Map<string, Group>();
  const strategies = context.compilers ? STRATEGIES : STRATEGIES.filter(({ cautious }) => cautious);
  const forms = new Map<Decision, (form: number) => Outcome>();
  const decisions: Decision[] = [];

  for (const { group, sites } of groupsOf(project, context)) {
    if (group.entries.some((entry) => !injectedSource(project, entry).tree.children.every(allowsUse))) {
      decisions.push({ sites, forms: 0, refusal: BEHIND_INJECTION });
      continue;
    }
    const outcomes = new Map<number, Outcome>();
    const outcomeOf = (index: number): Outcome =>
      getOrAdd(outcomes, index, () =>
        withoutNewEntries(project, migrateForked(group, strategies[index]!, new NewFiles(project, claims, group))),
      );
    const first = strategies.findIndex((_, index) => 'rewrite' in outcomeOf(index));
    const outcome = outcomeOf(Math.max(first, 0));
    if ('refusal' in outcome) {
      decisions.push({ sites, forms: 0, refusal: outcome.refusal });
      continue;
    }
    const { edits, created } = outcome.rewrite;
    if (outcome.keepsImports) decisions.push({ sites, forms: 0, refusal: outcome.keptBecause ?? ENTANGLED });
    if (edits.size + created.size === 0) continue;
    const decision = { sites, forms: strategies.length - first };
    decisions.push(decision);
    // A form that cannot be planned repeats the first, which has failed already, so that the next is tried.
    forms.set(decision, (form) => ('rewrite' in outcomeOf(first + form) ? outcomeOf(first + form) : outcome));
  }

  const rewrite: Plan['rewrite'] = (choice) => {
    const chosen = [...forms].flatMap(([decision, formOf]): Rewrite[] => {
      const outcome = choice(decision) < decision.forms ? formOf(choice(decision)) : undefined;
      return outcome && 'rewrite' in outcome ? [outcome.rewrite] : [];
    });
    return {
      edits: new Map(chosen.flatMap(({ edits }) => [...edits])),
      created: new Map(chosen.flatMap(({ created }) => [...created])),
      structural: chosen.flatMap(({ structural }) => structural),
    };
  };
  return Promise.resolve({ decisions, rewrite });
}

/** A script that loads every file of a folder would load a new one too, and print its CSS once more. */
function withoutNewEntries(project: Project, outcome: Outcome): Outcome {
  if ('refusal' in outcome) return outcome;
  const matched = [...outcome.rewrite.created.keys()].filter((file) => project.fitsPattern(file));
  const result = matched.length > 0 ? project.with(outcome.rewrite) : project;
  const file = matched.find((one) => mayEmitCss(result.source(one).tree));
  if (file === undefined) return outcome;
  return {
    refusal: `It needs the new file ${shown(file)}, which a script that loads that folder by a pattern would compile too.`,
  };
}

function groupsOf(project: Project, context: ImportContext): { group: Group; sites: Site[] }[] {
  const graph = loadGraph(project);
  const { library = false } = context.options;
  // An entry point that only came along, because it loads a changed file, is a user of the library.
  const ids = library ? project.entries.map(({ id }) => id) : [];
  const named = ids.filter((id) => context.named.has(id));
  const publicEntries = new Set(named.length > 0 ? named : ids);
  const features = new Features((version) => context.targetHas(version));
  const sharing = new Partition<string>();
  const ownOf = (entry: Entry): Source[] => graph.closureOf(entry).filter(({ editable }) => editable);
  for (const entry of project.entries) sharing.join([entry.id, ...ownOf(entry).map(({ id }) => id)]);

  return [...groupBy(project.entries, ({ id }) => sharing.find(id)).values()].flatMap((entries) => {
    const kept = new Map<SassImport, string>();
    const sites: Site[] = [];
    for (const source of new Set(entries.flatMap(ownOf))) {
      for (const { node, target } of graph.loadsOf(source.id)) {
        if (node.kind !== 'SassImport') continue;
        const site = siteOf(source, node);
        if (target && context.keep(site)) kept.set(node, target);
        else sites.push(site);
      }
    }
    const hasUsers = entries.some(({ id }) => publicEntries.has(id));
    return sites.length > 0
      ? [
          {
            group: {
              project,
              entries,
              kept,
              library: hasUsers,
              publicEntries,
              features,
              dedupe: context.options.dedupe,
            },
            sites,
          },
        ]
      : [];
  });
}
