// Plans and writes the modules for entry points that share files.
import { Refusal } from '../../src/analysis/scope/findings.js';
import { analyzeScope } from '../../src/analysis/scope/index.js';
import { reach } from '../../src/collections.js';
import type { Rewrite } from '../../src/plan/plan.js';
import { replace } from '../../src/print/edits.js';
import { loadGraph } from '../../src/project/load-graph.js';
import type { Entry, Project } from '../../src/project/types.js';
import type { SassImport } from '../../src/syntax/nodes.js';
import { type Detour, detourAhead, detourAround } from './detours/index.js';
import { lostHooks } from './detours/user-settings.js';
import { Facts } from './facts.js';
import { ENTANGLED, isObstacle, type Obstacle, reasonFor, stuck } from './obstacles.js';
import type { Features } from './render/features.js';
import type { NewFiles } from './render/file-names.js';
import { render } from './render/index.js';
import type { Strategy } from './strategy.js';
import { type Audience, solve } from './solve.js';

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

/** A detour removes its own cause, but it edits the sources and so may bring another to light. */
const MOST_DETOURS = 20;

export function migrateGroup(group: Group, strategy: Strategy, files: NewFiles): Outcome {
  const detours: Detour[] = [];
  const keeping = new Set([...group.kept.values(), ...(group.readOnly ?? [])]);
  let { project } = group;
  while (detours.length < MOST_DETOURS) {
    const readOnly = withTheirImports(project, keeping);
    // A file that keeps all its imports after all need not have given some to a partial.
    const inVain = detours
      .flatMap((one) => (one.readOnly ? [...one.edits.keys()] : []))
      .filter((id) => readOnly.has(id));
    if (inVain.length > 0)
      return migrateGroup({ ...group, readOnly: [...(group.readOnly ?? []), ...inVain] }, strategy, files.anew());

    const facts = trace(project, group, readOnly, strategy);
    if (isObstacle(facts)) return { refusal: reasonFor(facts) };
    let detour = detourAhead(facts, group.library);
    if (!detour) {
      const programs = solve(facts, strategy, group);
      const modules = isObstacle(programs) ? programs : render(project, programs, files, group.features);
      if (!isObstacle(modules)) {
        const structural = [...modules.structural, ...(group.library ? lostHooks(facts) : [])];
        return {
          rewrite: combine(group.project, [...detours, { ...modules, structural }]),
          keepsImports: keeping.size > 0,
        };
      }
      detour = detourAround(modules, project, facts, files);
    }
    if (isObstacle(detour)) return { refusal: reasonFor(detour) };
    for (const id of detour.readOnly ?? []) keeping.add(id);
    detours.push(detour);
    project = project.with(detour);
  }
  return { refusal: ENTANGLED };
}

function withTheirImports(project: Project, ids: Iterable<string>): Set<string> {
  const graph = loadGraph(project);
  return reach(ids, (id) =>
    graph.loadsOf(id).flatMap(({ node, target }) => (node.kind === 'SassImport' && target ? [target] : [])),
  );
}

function trace(project: Project, group: Group, readOnly: Set<string>, strategy: Strategy): Facts | Obstacle {
  try {
    const analysis = analyzeScope(project, group.entries, {
      isFrozen: ({ id, editable }) => !editable || readOnly.has(id),
      staysImported: (item) => group.kept.has(item),
      assumptions: {
        repeatsSettle: !strategy.cautious,
        overridesHold: !strategy.cautious,
        namesFromLiterals: strategy.wraps !== 'all',
      },
      library: group.library,
    });
    return new Facts(analysis);
  } catch (error) {
    if (error instanceof Refusal) return stuck(error.message);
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
