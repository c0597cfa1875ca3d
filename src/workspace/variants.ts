// The ways in which the builds of a package compile one source.
import { injectedText, injectionsFor } from '../builds/injected-text.js';
import type { Build } from '../builds/types.js';
import { groupBy } from '../collections.js';
import { InputError, orError } from '../errors.js';
import { entryAt, loadGraph } from '../project/load-graph.js';
import type { Paste } from '../project/snapshot.js';
import type { Entry, Project } from '../project/types.js';
import type { PackageSetup } from './packages.js';

/** A source that a build may start from. */
export interface Start {
  id: string;
  file: string;
  setup: PackageSetup;
}

/** The entry point as `build` compiles it. By default, with the settings of all the builds. */
export function entryIn({ id, file, setup }: Start, project: Project, build: Build = setup.build): Entry {
  const { syntax } = project.source(id);
  const injected = orError(() => injectedText(build, file, syntax, (one) => project.source(one)));
  return {
    ...entryAt(id),
    ...(build !== setup.build && { builds: [build.name] }),
    injected: injected instanceof InputError ? '' : injected,
    functions: { ...build.functions, ...setup.functions },
    scope: setup.folder,
    rebasesUrls: build.rebasesUrls,
    inlinesByWord: build.inlinesByWord,
    hoistsUse: injectionsFor(build, file, syntax).some((one) => one.hoistsUse),
  };
}

/** One entry point for each way. Builds that give Sass the same text and the same files share one. */
export function variantsOf(start: Start, project: Project): Entry[] {
  const { each } = start.setup.build;
  if (each.length <= 1) return [entryIn(start, project, each[0])];
  const tried = buildsFor(start, project).map((build) => ({ ...entryIn(start, project, build), variant: build.name }));
  const ways = groupBy(tried, (entry) => inputOf(entry, project));
  // A build that cannot find what another finds does not compile this source.
  ways.delete(undefined);
  if (ways.size === 0) return [entryIn(start, project)];
  return [...ways.values()].map((alike) => ({
    ...alike[0]!,
    variant: ways.size > 1 ? alike[0]!.variant : undefined,
    builds: alike.map(({ variant }) => variant),
    rebasesUrls: (
      alike.find(({ rebasesUrls }) => rebasesUrls?.startsWith('in-text')) ?? alike.find((one) => one.rebasesUrls)
    )?.rebasesUrls,
    inlinesByWord: alike.some(({ inlinesByWord }) => inlinesByWord),
  }));
}

/** Undefined unless the build pastes files in front of the entry point, which a later snapshot may have edited. */
export function pasteFor(start: Start, { builds }: Entry): Paste | undefined {
  const build = start.setup.build.each.find(({ name }) => name === builds?.[0]) ?? start.setup.build;
  const isPasted = build.injections.some(({ resources }) => resources.length > 0);
  return isPasted ? (project) => entryIn(start, project, build).injected : undefined;
}

/** Those that name the file, or else those that may compile a file without naming it. */
function buildsFor({ id, file, setup }: Start, project: Project): Build[] {
  const each = setup.build.each.filter(({ takes }) => takes?.(file, project.source(id).syntax) ?? true);
  const likely = [
    each.filter(({ entries }) => entries.includes(file)),
    each.filter(({ bundles, entries }) => bundles || (id === file && entries.length === 0)),
  ];
  return likely.find((builds) => builds.length > 0) ?? each;
}

/** All that the CSS depends on. Undefined where a load leads nowhere that another build finds. */
function inputOf(entry: Entry, project: Project): string | undefined {
  const graph = loadGraph(project);
  const loads = [
    ...graph.injectedLoadsOf(entry).map((load) => ({ ...load, from: entry.id })),
    ...graph.closureOf(entry).flatMap(({ id }) => graph.loadsOf(id, entry).map((load) => ({ ...load, from: id }))),
  ];
  const inAnyBuild = { ...entry, builds: undefined };
  const isForAnother = loads.some(
    ({ url, from, kind, target }) =>
      target === undefined && typeof orError(() => project.resolve(url, from, kind, inAnyBuild)) === 'string',
  );
  const targets = loads.map(({ target }) => target);
  return isForAnother ? undefined : JSON.stringify([entry.injected.trim(), Object.keys(entry.functions), targets]);
}
