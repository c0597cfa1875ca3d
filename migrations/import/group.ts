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
  /** Write each file's CSS once, where it first came. */
  dedupe?: boolean;
  /** Imports that the user wants left alone, with the ids of the sources that they load. */
  kept: Map<SassImport, string>;
  /** The ids of sources that are known to keep their imports. */
  readOnly?: string[];
}

/** `keptBecause` is set where the imports that stay are not those of a package. */
export type Outcome = { rewrite: Rewrite; keepsImports: boolean; keptBecause?: string } | { refusal: string };

/** A detour removes its own cause, but it edits the sources and so may bring another to light. */
const MOST_DETOURS = 20;

export function migrateGroup(group: Group, strategy: Strategy, files: NewFiles): Outcome {
  const detours: Detour[] = [];
  const keeping = new Set([...group.kept.values(), ...(group.readOnly ?? [])]);
  const partials = new Map<string, string>();
  const held = new Map<string, string>();
  let { project } = group;
  while (detours.length < MOST_DETOURS) {
    const readOnly = withTheirImports(project, [...keeping, ...held.keys()]);
    // A file that keeps all its imports after all need not have given some to a partial.
    const inVain = [...partials.keys()].filter((id) => readOnly.has(id));
    if (inVain.length > 0)
      return migrateGroup({ ...group, readOnly: [...(group.readOnly ?? []), ...inVain] }, strategy, files.anew());

    const facts = trace(project, group, strategy, { readOnly, held });
    if (isObstacle(facts)) return { refusal: reasonFor(facts) };
    let detour = detourAhead(facts, group.library);
    if (!detour) {
      const programs = solve(facts, strategy, group);
      const modules = isObstacle(programs) ? programs : render(project, programs, files, group.features);
      if (!isObstacle(modules)) {
        const structural = [...modules.structural, ...(group.library ? lostHooks(facts) : [])];
        return {
          rewrite: combine(group.project, [...detours, { ...modules, structural }]),
          keepsImports: keeping.size + held.size > 0,
          keptBecause:
            held.size > 0 ? [...new Set(held.values()), ...(keeping.size > 0 ? [ENTANGLED] : [])].join(' ') : undefined,
        };
      }
      detour = detourAround(modules, project, facts, files, partials);
    }
    if (isObstacle(detour)) return { refusal: reasonFor(detour) };
    for (const id of detour.readOnly ?? []) keeping.add(id);
    for (const [id, file] of detour.partials ?? []) partials.set(id, file);
    for (const [id, reason] of detour.held ?? []) held.set(id, reason);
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

function trace(
  project: Project,
  group: Group,
  strategy: Strategy,
  { readOnly, held }: { readOnly: ReadonlySet<string>; held: ReadonlyMap<string, string> },
): Facts | Obstacle {
  try {
    const analysis = analyzeScope(project, group.entries, {
      isReadOnly: ({ id, editable }) => !editable || readOnly.has(id),
      staysImported: (item, target) => group.kept.has(item) || held.has(target),
      assumptions: {
        repeatsSettle: !strategy.cautious,
        overridesHold: !strategy.cautious,
        repeatsGo: group.dedupe,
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
export function combine(original: Project, rewrites: Rewrite[]): Rewrite {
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
