// Who gets an injection, and who depends on it where sasslift cannot follow.
import { pathToFileURL } from 'node:url';
import { declaredIn, loadedBy, mayEmitCss, mentionedIn } from '../../src/analysis/member-names.js';
import { readText, shownFrom } from '../../src/builds/files.js';
import { injectionsFor, rivalsFor, textOf } from '../../src/builds/injected-text.js';
import type { Build, Injection } from '../../src/builds/types.js';
import { getOrAdd } from '../../src/collections.js';
import { InputError, orError } from '../../src/errors.js';
import { findComponentStyles, isComponent } from '../../src/project/hosts/components.js';
import { syntaxOf } from '../../src/project/names.js';
import type { Entry, Project } from '../../src/project/types.js';
import { parse, SassSyntaxError } from '../../src/syntax/index.js';
import type { Stylesheet, Syntax } from '../../src/syntax/nodes.js';

/** An injection, and the entry points that get it. */
export interface Reach {
  injection: Injection;
  /** The package's folder. */
  root: string;
  builds: Set<Build>;
  entries: Entry[];
  /** What other configs give some of them instead. */
  rivals: Set<Injection>;
  /** The same sources, in builds that inject nothing in its place. */
  bare: Entry[];
}

export function reachesIn(project: Project, buildsOf: (entry: Entry) => Build[]): Reach[] {
  const reaches = new Map<Injection, Reach>();
  const given = new Map<Entry, Set<Injection>>();
  const variants = new Map<string, Entry[]>();
  for (const entry of project.entries) {
    getOrAdd(variants, entry.id, () => []).push(entry);
    const own = getOrAdd(given, entry, () => new Set<Injection>());
    for (const build of buildsOf(entry).filter(({ injections }) => injections.length > 0)) {
      const { path, syntax } = project.source(entry.id);
      const rivals = rivalsFor(build, path, syntax);
      for (const injection of [...injectionsFor(build, path, syntax), ...rivals]) {
        const reach = getOrAdd(reaches, injection, () => {
          return {
            injection,
            root: build.root,
            builds: new Set<Build>(),
            entries: [],
            rivals: new Set<Injection>(),
            bare: [],
          };
        });
        reach.builds.add(build);
        if (!own.has(injection)) reach.entries.push(entry);
        own.add(injection);
        for (const rival of rivals.includes(injection) ? rivals : []) if (rival !== injection) reach.rivals.add(rival);
      }
    }
  }
  for (const reach of reaches.values()) {
    for (const entry of reach.entries) {
      for (const other of variants.get(entry.id)!.filter((one) => !given.get(one)!.has(reach.injection))) {
        const instead = [...given.get(other)!].filter((one) => !given.get(entry)!.has(one));
        for (const rival of instead) reach.rivals.add(rival);
        if (instead.length === 0) reach.bare.push(other);
      }
    }
  }
  return [...reaches.values()];
}

function parsed(text: string, syntax: Syntax): Stylesheet | undefined {
  try {
    return parse(text, { syntax: syntax === 'indented' ? syntax : 'scss' });
  } catch (error) {
    if (error instanceof SassSyntaxError) return undefined;
    throw error;
  }
}

/** The injected Sass as `entry` gets it. Undefined where it is not known, or is no Sass by itself. */
export function treeOf(project: Project, injection: Injection, entry: Entry): Stylesheet | undefined {
  if (injection.text === undefined && injection.resources.length === 0) return undefined;
  const { path, syntax } = project.source(entry.id);
  return parsed(
    textOf([injection], path, (id) => project.source(id)),
    syntax,
  );
}

/**
 * Why the injection must stay in the build, as the end of a sentence, if it must. `unloaded` holds the ids of the
 * project's sources that no entry point loads.
 */
export function reasonToStay(
  project: Project,
  reach: Reach,
  tree: Stylesheet,
  unloaded: readonly string[],
): string | undefined {
  const { injection, root, entries } = reach;
  if (injection.permanent) return injection.permanent;
  const like = entries[0]!;
  const withLoads = (own: Stylesheet, from: string): Stylesheet[] => [
    own,
    ...loadedBy(project, own, from, like).map((one) => one.tree),
  ];
  const injected = withLoads(tree, like.id);
  const emitsCss = injected.some(mayEmitCss);
  const declared = new Set(injected.flatMap(declaredIn));
  const reads = (own: Stylesheet | undefined, from: string): boolean => {
    const trees = own && orError(() => withLoads(own, from));
    if (!trees || trees instanceof InputError) return true;
    return trees.some((one) => [...mentionedIn(one)].some((name) => declared.has(name)));
  };
  const sourceReads = (id: string): boolean => reads(parsed(project.source(id).text, project.source(id).syntax), id);
  const nameOf = (id: string): string => shownFrom(root, project.source(id).path);

  const bare = reach.bare.find(({ id }) => emitsCss || sourceReads(id));
  if (bare)
    return `${bare.variant} compiles ${nameOf(bare.id)} without it. To migrate the imports, give each build a stylesheet of its own`;

  const builds = [...reach.builds];
  const gets = (file: string): boolean => injection.appliesTo(file, syntaxOf(file));
  const idsOf = (files: string[]): string[] =>
    files.filter(gets).flatMap((file) => project.resolve(pathToFileURL(file).href, like.id, 'use', like) ?? []);
  const themed = builds
    .flatMap(({ packageStyles = [] }) => packageStyles)
    .find((file) => {
      if (!isComponent(file)) return idsOf([file]).some(sourceReads);
      return findComponentStyles(file, readText(file) ?? '').blocks.some(
        ({ text, syntax }) => injection.appliesTo(file, syntax) && reads(parsed(text, syntax), file),
      );
    });
  if (themed) return `it also reaches ${shownFrom(root, themed)}, which that package's own scripts import`;

  const imported = [...entries.map(({ id }) => id), ...idsOf(builds.flatMap((build) => build.entries))];
  const stranded = imported.find(
    (id) => !project.source(id).editable && !project.holdOn(id) && (emitsCss || sourceReads(id)),
  );
  if (stranded) {
    return `${nameOf(stranded)} needs it, and is not sasslift's to edit. To migrate the imports, have your scripts import a stylesheet of your own that \`@import\`s that one`;
  }
  const held = [...imported, ...unloaded].find(
    (id) => project.holdOn(id) && gets(project.source(id).path) && sourceReads(id),
  );
  return held && `${nameOf(held)} may need it, and is held back`;
}
