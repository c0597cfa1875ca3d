// Plans entry points among which one URL leads to different files, as when each theme has a load path of its own.
import { distinctBy } from '../../src/collections.js';
import { shown } from '../../src/disk/paths.js';
import type { Rewrite } from '../../src/plan/plan.js';
import { searchKeyOf } from '../../src/project/entry-key.js';
import { entryAt, type Load, loadGraph } from '../../src/project/load-graph.js';
import type { Entry, Project } from '../../src/project/types.js';
import { combine, type Group, migrateGroup, type Outcome } from './group.js';
import type { NewFiles } from './render/file-names.js';
import type { Strategy } from './strategy.js';

/** Entry points that agree on the target of every load, and so can be planned as one project. */
interface Branch {
  entries: Entry[];
  targets: Map<Load['node'], string | undefined>;
}

/**
 * Each branch is planned by itself, and the plans must agree on every file that they share. If they do not, the files
 * that differ by build are treated as libraries: shared code uses only what the forking URL gives.
 */
export function migrateForked(group: Group, strategy: Strategy, files: NewFiles): Outcome {
  const branches = branchesOf(group);
  if (branches.length === 1) return migrateGroup(group, strategy, files);

  const planApart = (readOnly: string[]): Outcome =>
    agreed(
      group.project,
      branches,
      branches.map(({ entries }) => {
        const project = group.project.withEntries(entries);
        return migrateGroup({ ...group, project, entries, readOnly }, strategy, files.anew());
      }),
    );
  const direct = planApart([]);
  const libraries = forkedFiles(group.project, branches);
  if ('rewrite' in direct || libraries.length === 0) return direct;
  const shared = planApart(libraries.map(({ id }) => id));
  if ('refusal' in shared) return direct;

  const project = group.project.with(shared.rewrite).withEntries(libraries);
  const publicEntries = new Set(libraries.map(({ id }) => id));
  const own = migrateForked({ ...group, project, entries: libraries, library: true, publicEntries }, strategy, files);
  if ('refusal' in own) return shared;
  return {
    rewrite: combine(group.project, [shared.rewrite, own.rewrite]),
    keepsImports: own.keepsImports,
    keptBecause: own.keptBecause,
  };
}

/** Every entry point is in one branch at least, and in all that it agrees with. */
function branchesOf({ project, entries }: Group): Branch[] {
  if (new Set(entries.map(searchKeyOf)).size === 1) return [{ entries, targets: new Map() }];
  const graph = loadGraph(project);
  const loads = new Map(
    entries.map((entry) => [entry, graph.closureOf(entry).flatMap(({ id }) => graph.loadsOf(id, entry))]),
  );
  const branches: Branch[] = [];
  const placed = new Set<Entry>();
  for (const first of entries) {
    if (placed.has(first)) continue;
    const targets: Branch['targets'] = new Map();
    const members = new Map<string, Entry>();
    const ofSameBuild = entries.filter(({ builds }) => builds?.includes(first.builds?.[0] ?? ''));
    for (const entry of new Set([first, ...ofSameBuild, ...entries])) {
      const agrees = loads.get(entry)!.every(({ node, target }) => (targets.get(node) ?? target) === target);
      if (!agrees || members.has(entry.id)) continue;
      for (const { node, target } of loads.get(entry)!) targets.set(node, target);
      members.set(entry.id, entry);
      placed.add(entry);
    }
    branches.push({ entries: entries.filter((entry) => members.get(entry.id) === entry), targets });
  }
  return branches;
}

/** The project's own files that a URL loads in some builds only, each as an entry point in such a build. */
function forkedFiles(project: Project, branches: readonly Branch[]): Entry[] {
  const found = branches.flatMap(({ entries, targets }) =>
    [...targets].flatMap(([node, id]) => {
      const forks = branches.some((other) => (other.targets.get(node) ?? id) !== id);
      if (id === undefined || !forks || !project.source(id).editable) return [];
      const { scope, builds, functions } = loadGraph(project)
        .entriesOf(id)
        .find((entry) => entries.includes(entry))!;
      return { ...entryAt(id), scope, builds, functions };
    }),
  );
  return distinctBy(found, ({ id }) => id);
}

/** All the plans as one, if each file that several branches have comes out the same in them. */
function agreed(project: Project, branches: readonly Branch[], outcomes: readonly Outcome[]): Outcome {
  const graph = loadGraph(project);
  const versions = new Map<string, { text: string; entry: Entry }>();
  const rewrites: Rewrite[] = [];
  for (const [index, outcome] of outcomes.entries()) {
    if ('refusal' in outcome) return outcome;
    rewrites.push(outcome.rewrite);
    const result = project.with(outcome.rewrite);
    const { entries } = branches[index]!;
    const entry = entries.find(({ variant }) => variant !== undefined) ?? entries[0]!;
    const loaded = entries.flatMap((one) => graph.closureOf(one).map(({ id }) => id));
    for (const id of new Set([...loaded, ...outcome.rewrite.created.keys()])) {
      const { text, path } = result.source(id);
      const other = versions.get(id) ?? { text, entry };
      if (other.text !== text) return { refusal: disagreement(project, path, [other.entry, entry]) };
      versions.set(id, other);
    }
  }
  return {
    rewrite: {
      edits: new Map(rewrites.flatMap(({ edits }) => [...edits])),
      created: new Map(rewrites.flatMap(({ created }) => [...created])),
      structural: distinctBy(
        rewrites.flatMap(({ structural }) => structural),
        ({ file, reason }) => `${file} ${reason}`,
      ),
    },
    keepsImports: outcomes.some((outcome) => 'rewrite' in outcome && outcome.keepsImports),
    keptBecause: outcomes.flatMap((outcome) => ('rewrite' in outcome && outcome.keptBecause) || [])[0],
  };
}

function disagreement(project: Project, file: string, entries: Entry[]): string {
  const [one, other] = entries.map(({ id, builds }) => builds?.[0] ?? shown(project.source(id).path));
  return (
    `${shown(file)} would need one set of modules for ${one} and another for ${other}. ` +
    'Have the files that differ between these builds declare the same members and load what they use, and run sasslift again.'
  );
}
