// What templates add to the candidates, and which files they hold back.
import { shown } from '../disk/paths.js';
import { InputError, orError } from '../errors.js';
import { loadGraph } from '../project/load-graph.js';
import { isPartial, isSassFile } from '../project/names.js';
import type { Originals } from '../project/originals.js';
import { renderingOf } from '../project/templates/reconcile.js';
import type { Templates } from '../project/templates/templates.js';
import type { Hold, Project } from '../project/types.js';
import type { PackageSetup } from './packages.js';
import type { Territory } from '../project/territory.js';

/** As much of a candidate as matters here. */
interface Candidate {
  id: string;
  file: string;
  setup: PackageSetup;
  selected: boolean;
  explicit: boolean;
  declared: boolean;
}

/**
 * Adds the pages that compile Sass, the entry points of installed themes, and each further rendering of a template. Text
 * that a template includes is no stylesheet of its own.
 */
export function addTemplates(
  candidates: Map<string, Candidate>,
  setups: readonly PackageSetup[],
  originals: Originals,
  territory: Territory,
): void {
  const add = (id: string, file: string, setup: PackageSetup, selected: boolean): unknown =>
    candidates.has(id) || candidates.set(id, { id, file, setup, selected, explicit: false, declared: true });
  // No path selects a page, so it goes with the site's stylesheets.
  const isWholly = (setup: PackageSetup): boolean =>
    [...candidates.values()].every((one) => one.setup !== setup || one.selected || !territory.owns(one.file));
  for (const setup of setups) {
    const { sites = [], borrowedEntries = [] } = setup.build;
    for (const file of borrowedEntries.map((one) => originals.files.realPath(one))) {
      if (!(orError(() => originals.get(file)) instanceof InputError)) add(file, file, setup, false);
    }
    for (const page of sites.flatMap(({ templates }) => templates).filter((file) => !isSassFile(file))) {
      const ids = territory.owns(page) ? orError(() => originals.readPage(page)) : [];
      for (const id of ids instanceof InputError ? [] : ids) add(id, page, setup, isWholly(setup));
    }
  }
  const { all, files } = originals.templates;
  for (const file of files.includedPaths) if (!all.has(file)) candidates.delete(file);
  for (const [file, { renderings }] of all) {
    const first = candidates.get(file);
    const isEntry = first && (first.declared || !isPartial(file));
    for (const id of isEntry ? renderings.keys() : [])
      candidates.set(id, {
        ...first!,
        id,
        explicit: first!.explicit && id === file,
        declared: first!.declared || renderings.size > 1,
      });
  }
}

export function templateHolds(
  project: Project,
  candidates: ReadonlyMap<string, Candidate>,
  templates: Templates,
): Hold[] {
  const { all, files, renderings: everyRendering } = templates;
  const graph = loadGraph(project);
  const holds: Hold[] = [];
  for (const [file, { renderings }] of all) {
    const ids = [...renderings.keys()];
    if (ids.length > 1 && candidates.get(ids[0]!)?.setup.options.verify === false) {
      const reason = `Only a compile can tell whether one rewrite serves each branch of ${shown(file)}. Leave out --no-verify.`;
      holds.push({ sources: ids, reason });
    }
    // Another file gets only the first rendering.
    const hasOthers = [...renderings.values()].some(({ follows }, index) => index > 0 && !follows);
    const loader = hasOthers && graph.sources.find(({ id }) => graph.loadsOf(id).some(({ target }) => target === file));
    if (loader) {
      const reason = `${shown(file)} chooses among declarations or loads, and ${shown(loader.path)} loads it. Move the condition to an entry point.`;
      holds.push({ sources: [...ids, ...graph.entriesOf(file).map(({ id }) => id)], reason });
    }
  }
  for (const { id } of graph.sources.filter((source) => files.includedPaths.has(source.path) && !renderingOf(source))) {
    const includers = [...everyRendering].filter(([, { segments }]) => segments.some(({ piece }) => piece.file === id));
    const reason = `${shown(id)} is both loaded by Sass and included by a template. Load it with Sass alone.`;
    holds.push({ sources: [id, ...includers.map(([includer]) => includer)], reason });
  }
  return [...holds, ...overrideHolds(project, candidates)];
}

/** A theme that is not installed may load those files of the site that the site's own entry points do not. */
function overrideHolds(project: Project, candidates: ReadonlyMap<string, Candidate>): Hold[] {
  const graph = loadGraph(project);
  const isUsed = (id: string): boolean => graph.entriesOf(id).some((entry) => candidates.get(entry.id)?.declared);
  const setups = new Set([...candidates.values()].map(({ setup }) => setup));
  const overrides = [...setups].flatMap(({ build }) => build.overrides ?? []);
  const holds = overrides.map((hold) => ({
    ...hold,
    sources: hold.sources.filter((id) => candidates.has(id) && !isUsed(id)),
  }));
  return holds.filter(({ sources }) => sources.length > 0);
}
