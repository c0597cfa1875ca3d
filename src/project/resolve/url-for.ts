// The URL that a person would write for a load.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { installedPackageOf, isInside, relativePosix } from '../../disk/paths.js';
import { InputError } from '../../errors.js';
import type { LoadKind } from '../types.js';
import { urlOfPath } from './lookup.js';
import { exportsOf } from './packages.js';
import { applyAlias, type Resolver } from './resolver.js';
import type { Scope } from './scope.js';
import type { Route } from './spellings.js';

/** From this many `../` on, an alias or a load path reads better. */
const LONG_WAY_UP = 3;

/** The first of the likely spellings that leads back to `target` in every build, or else in the first. It must exist. */
export function urlFor(resolvers: readonly Resolver[], target: string, from: string): string {
  let own: string | undefined;
  for (const url of candidates(resolvers[0]!, target, from)) {
    const failing = resolvers.findIndex((resolver) => !leadsTo(resolver, url, from, 'use', target));
    if (failing < 0) return url;
    if (failing > 0) own ??= url;
  }
  if (own !== undefined) return own;
  // An import-only file, or one that has a twin, may have no URL of its own.
  return path.isAbsolute(target) ? urlOfPath(relativePosix(path.dirname(from), target)) : target;
}

export function leadsTo(resolver: Resolver, url: string, from: string, kind: LoadKind, target: string): boolean {
  try {
    return resolver.resolve(url, from, kind)?.id === target;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function* candidates({ scope, files }: Resolver, target: string, from: string): Generator<string> {
  const { spellings } = scope;
  yield* scope.search.finder?.urlsFor?.(target, from) ?? [];
  const known = spellings.urlOf(target);
  const knownUrls = known === undefined ? [] : [known];
  if (spellings.aliasOf(target) !== undefined) yield* knownUrls;
  if (!path.isAbsolute(target)) return yield* knownUrls;

  // A workspace's package is installed as a link, but its own files know nothing of that.
  const asLoaded = (file: string): string => {
    const linked = scope.linkedAs.get(file) ?? file;
    const root = installedPackageOf(linked)?.root;
    return root !== undefined && isInside(files.realPath(root), from) ? file : linked;
  };
  const folder = path.dirname(asLoaded(from));
  const place = asLoaded(target);
  const relative = relativePosix(folder, place);
  const installed = installedPackageOf(place);
  const along = (routes: Route[]): string[] =>
    routes
      .filter((route) => isInside(route.folder, target))
      .flatMap((route) => shortForms(relativePosix(route.folder, target)).map((url) => route.prefix + url));
  const entrances = (): string[] => along(spellings.entrances(target, from));

  if (installed && !isInside(installed.root, from)) {
    const bare = shortForms(`${installed.name}/${relativePosix(installed.root, place)}`);
    // A package may be spelled by its name alone, or by an export that is no path.
    const byName = knownUrls.filter((url) => !/(?:^|\/)_[^/]*$|\.s[ac]ss$/.test(url));
    const prefixes = spellings.routes().flatMap(({ prefix }) => /^(?:~(?!\/)|pkg:)/.exec(prefix) ?? []);
    const { bundles, loadPaths = [] } = scope.search;
    const isLoadPath = loadPaths.some((one) => path.basename(one) === 'node_modules');
    const exported = bundles && !isLoadPath ? exportsOf(files, installed) : undefined;
    const allowed = (urls: string[]): string[] => urls.filter((url) => exported?.allows(url) ?? true);
    // A route to the project's own files also leads into node_modules, but nobody goes there that way.
    const via = (routes: Route[]): string[] =>
      allowed(along(routes.filter((route) => !relativePosix(route.folder, target).includes('node_modules/'))));
    yield* [...via(spellings.routes(from)), ...byName, ...via(spellings.routes()), ...knownUrls];
    const upward = spellings.upwardUrlOf(target, from);
    if (upward !== undefined) yield upward;
    // Sass itself knows no packages.
    const findsPackages = bundles || isLoadPath || spellings.namesPackages || prefixes.length > 0;
    if (!findsPackages || spellings.isReachedByPath(installed.root)) yield* shortForms(relative);
    const names = [...allowed(bare), ...(exported?.urls ?? [])];
    for (const prefix of new Set([...prefixes, '', 'pkg:'])) yield* names.map((url) => prefix + url);
    if (!installedPackageOf(target)) yield* shortForms(relativePosix(path.dirname(from), target));
  } else if (relative.startsWith('../')) {
    yield* [...along(spellings.routes(from)), ...entrances()];
    // A relative path must not reach out of the package where the project has a name for the place.
    const isFar =
      relative.startsWith('../'.repeat(LONG_WAY_UP)) || isInside(scope.root, from) !== isInside(scope.root, target);
    if (isFar) yield* [...along(spellings.routes()), ...knownUrls, ...along(aliasRoutes(scope))];
  } else if (relative.includes('/')) {
    yield* entrances();
    // Such as `@/a` in `src/App.vue`, which loads everything else that way.
    if (!spellings.loadsRelatively(from))
      yield* along(spellings.routes(from).filter((route) => isInside(folder, route.folder)));
  }

  // A name that is also an alias would be misread, by people and by some bundlers.
  const isAliased = (url: string): boolean =>
    (scope.search.aliases ?? []).some((one) => applyAlias(one, url).length > 0);
  const dotted = (url: string): string =>
    !url.startsWith('../') && (spellings.isDotted(from) || isAliased(url)) ? `./${url}` : url;
  if (!path.isAbsolute(relative)) yield* shortForms(relative).map(dotted);
  yield* shortForms(relativePosix(path.dirname(from), target));
  yield pathToFileURL(target).href;
}

/** Load paths are left out: some are only assumed, or are given under a name that the build no longer reads. */
function aliasRoutes({ search }: Scope): Route[] {
  const routes = (search.aliases ?? []).flatMap(({ find, exact, targets }) =>
    typeof find === 'string' && !exact ? targets.map((folder) => ({ prefix: find.replace(/\/?$/, '/'), folder })) : [],
  );
  return routes.filter(({ folder }) => path.isAbsolute(folder));
}

/** From the shortest way to write a relative path to the whole of it. */
export function shortForms(posixPath: string): string[] {
  const { dir, name, ext } = path.posix.parse(posixPath);
  const inFolder = (file: string): string => (dir ? `${dir}/${file}` : file);
  const stem = name.replace(/^_/, '');
  const asFolder = stem === 'index' && dir && !dir.endsWith('..') ? [dir] : [];
  return [...new Set([...asFolder, inFolder(stem), inFolder(stem + ext), inFolder(name), posixPath])].map(urlOfPath);
}
