// Plans and writes the modules for entry points that share files.
import { Refusal } from '../../src/analysis/scope/findings.js';
import { analyzeScope } from '../../src/analysis/scope/index.js';
import { reachable } from '../../src/collections.js';
import type { Rewrite } from '../../src/plan/plan.js';
import { replace } from '../../src/print/edits.js';
import { loadGraph } from '../../src/project/load-graph.js';
import type { Entry, Project } from '../../src/project/types.js';
import type { SassImport } from '../../src/syntax/nodes.js';
import { detourAhead, detourAround } from './detours/index.js';
import { lostHooks } from './detours/user-settings.js';
import { Facts } from './facts.js';
import { ENTANGLED, Stuck } from './obstacles.js';
import type { Features } from './render/features.js';
import type { NewFiles } from './render/file-names.js';
import { render } from './render/index.js';
import { type Audience, solve, type Strategy } from './solve.js';

export interface Group extends Audience {
  project: Project;
  entries: Entry[];
  features: Features;
  /** Imports that the user wants left alone, with the ids of the sources that they load. */
  kept: Map<SassImport, string>;
  /** The ids of sources that are known to keep their imports. */
  readOnly?: string[];
}

export type Outcome = { rewrite: Rewrite; keepsImports: boolean } | { refusal: string };

const MOST_DETOURS = 20;

export function migrateGroup(group: Group, strategy: Strategy, files: NewFiles): Outcome {
  const { entries, library, kept } = group;
  const rewrites: Rewrite[] = [];
  const keptImports = new Set([...kept.values(), ...(group.readOnly ?? [])]);
  const split = new Set<string>();
  let { project } = group;
  try {
    for (let round = 0; round < MOST_DETOURS; round++) {
      const graph = loadGraph(project);
      const readOnly = reachable(keptImports, (id) =>
        graph.loadsOf(id).flatMap(({ node, target }) => (node.kind === 'SassImport' && target ? [target] : [])),
      );
      // A file that keeps all its imports after all need not have given some to a partial.
      const inVain = [...split].filter((id) => readOnly.has(id));
      if (inVain.length > 0)
        return migrateGroup({ ...group, readOnly: [...(group.readOnly ?? []), ...inVain] }, strategy, files.anew());
      const analysis = analyzeScope(project, entries, {
        isFrozen: ({ id, editable }) => !editable || readOnly.has(id),
        staysImported: (item) => kept.has(item),
        assumptions: {
          repeatsSettle: !strategy.cautious,
          overridesHold: !strategy.cautious,
          namesFromLiterals: strategy.wraps !== 'all',
        },
        library,
      });
      const facts = new Facts(analysis);
      let detour = detourAhead(facts, library);
      try {
        if (!detour) {
          const modules = render(project, solve(facts, strategy, group), files, group.features);
          rewrites.push({ ...modules, structural: [...modules.structural, ...(library ? lostHooks(facts) : [])] });
          return { rewrite: combine(group.project, rewrites), keepsImports: keptImports.size > 0 };
        }
      } catch (obstacle) {
        detour = detourAround(obstacle, project, facts, files);
      }
      for (const id of detour.readOnly ?? []) keptImports.add(id);
      for (const id of detour.readOnly ? detour.edits.keys() : []) split.add(id);
      rewrites.push(detour);
      project = project.with(detour);
    }
    return { refusal: ENTANGLED };
  } catch (error) {
    if (error instanceof Stuck || error instanceof Refusal) return { refusal: error.message };
    throw error;
  }
}

/** One rewrite that does what several do in turn. */
function combine(original: Project, rewrites: Rewrite[]): Rewrite {
  if (rewrites.length === 1) return rewrites[0]!;
  const result = rewrites.reduce((project, rewrite) => project.with(rewrite), original);
  const created = new Map(
    rewrites.flatMap((rewrite) => [...rewrite.created.keys()]).map((file) => [file, result.source(file).text]),
  );
  const edited = rewrites.flatMap((rewrite) => [...rewrite.edits.keys()]).filter((id) => !created.has(id));
  const edits = new Map(
    edited.map((id) => [id, [replace({ start: 0, end: original.source(id).text.length }, result.source(id).text)]]),
  );
  return { edits, created, structural: rewrites.flatMap(({ structural }) => structural) };
}
