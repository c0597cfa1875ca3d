import path from 'node:path';
import type { FileTree } from '../../disk/file-tree.js';
import type { LoadKind } from '../types.js';
import type { Virtual } from './importers.js';
import { lookUp, pathOfFileUrl, pathOfUrl, type Rules } from './lookup.js';
import { findBarePath, findPackageUrl } from './packages.js';
import type { Alias, Scope } from './scope.js';

export interface Resolution {
  /** A file's real path, so that a file has one id however it is reached. */
  id: string;
  /** The path that led to it. */
  place?: string;
  /** How the URL led there, unless by a search. */
  by?: 'relative path' | 'absolute path';
  virtual?: Virtual;
}

const hasScheme = (url: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(url);

/** Finds stylesheets in the order of a build's tool. It keeps no record of what it is asked. */
export class Resolver {
  readonly #found = new Map<string, string | undefined>();

  constructor(
    readonly files: FileTree,
    readonly scope: Scope,
  ) {}

  resolve(url: string, from: string, kind: LoadKind): Resolution | undefined {
    if (url.startsWith('sass:')) return undefined;
    const own = this.scope.search.finder?.find(url, from, kind, this.files);
    if (typeof own === 'string') return this.#onDisk(own);
    if (own) return { id: own.url, virtual: own };
    if (hasScheme(from)) return this.#fromVirtual(url, from, kind);

    // Sass goes by the path that a file was loaded by; bundlers go by its real one.
    const linked = this.scope.linkedAs.get(from);
    const folders = (linked === undefined ? [from] : [linked, from]).map((file) => path.dirname(file));
    const beside = this.#cached('beside', url, folders, kind, () => this.#beside(url, folders, kind));
    const by = path.isAbsolute(url) || hasScheme(url) ? 'absolute path' : 'relative path';
    if (beside !== undefined) return { ...this.#onDisk(beside), by };
    return this.#imported(url, from, kind) ?? this.#searched(url, folders, kind);
  }

  /** The folders that the start of a URL, such as `parts/`, may stand for. */
  placesOf(prefix: string, from: string): string[] {
    const { aliases = [], loadPaths = [] } = this.scope.search;
    const aliased = aliases.flatMap((alias) => applyAlias(alias, prefix.replace(/^~(?!\/)/, '')));
    const searched = [
      ...aliased.filter((one) => path.isAbsolute(one)),
      ...loadPaths.map((one) => path.join(one, prefix)),
    ];
    return [path.resolve(path.dirname(from), prefix), ...searched.map((folder) => path.resolve(folder))];
  }

  #fromVirtual(url: string, from: string, kind: LoadKind): Resolution | undefined {
    const base = new URL(from);
    const beside = hasScheme(url) ? undefined : this.#imported(resolveUrl(url, base), base, kind);
    const file = url.startsWith('file:') ? this.#beside(url, [], kind) : undefined;
    if (file !== undefined) return this.#onDisk(file);
    return beside ?? this.#imported(url, base, kind) ?? this.#searched(url, [], kind);
  }

  #beside(url: string, folders: string[], kind: LoadKind): string | undefined {
    const rules = this.scope.search.viteLookUp === 'everywhere' ? 'vite' : kind;
    const place = hasScheme(url) ? pathOfFileUrl(url) : pathOfUrl(url);
    if (!place) return undefined;
    const places = path.isAbsolute(place) ? [path.normalize(place)] : folders.map((folder) => path.join(folder, place));
    return firstFound(places, (one) => lookUp(this.files, one, rules));
  }

  #imported(url: string, from: string | URL, kind: LoadKind): Resolution | undefined {
    const imported = this.scope.importers.find(url, from, kind);
    if (!imported) return undefined;
    if ('place' in imported) {
      const file = lookUp(this.files, imported.place, kind);
      return file === undefined ? undefined : this.#onDisk(file);
    }
    // An importer that hands over a file as it is has only found it.
    const file = pathOfFileUrl(imported.url);
    const isOnDisk =
      file && this.files.kindOf(file) === 'file' && Buffer.from(imported.text).equals(this.files.read(file));
    return isOnDisk ? this.#onDisk(file) : { id: imported.url, virtual: imported };
  }

  #searched(url: string, folders: string[], kind: LoadKind): Resolution | undefined {
    const starts = [...folders, this.scope.root];
    const file = this.#cached('searched', url, folders, kind, () => this.#search(url, starts, kind, true));
    return file === undefined ? undefined : this.#onDisk(file);
  }

  /** The target of an alias is searched for in turn, without the aliases. */
  #search(url: string, folders: string[], kind: LoadKind, withAliases: boolean): string | undefined {
    const { order = ['aliases', 'loadPaths', 'packages'], loadPaths = [] } = this.scope.search;
    const found = firstFound(order, (step) => {
      if (step === 'aliases') return withAliases ? this.#aliased(url, folders, kind) : undefined;
      return step === 'packages' ? this.#bundled(url, folders, kind) : this.#inFolders(loadPaths, url, kind);
    });
    return found ?? (url.startsWith('~') ? this.#inFolders(loadPaths, url.slice(1), kind) : undefined);
  }

  #aliased(url: string, folders: string[], kind: LoadKind): string | undefined {
    const spellings = url.startsWith('~') ? [url, url.slice(1)] : [url];
    const aliases = this.scope.search.aliases ?? [];
    const targets = spellings.flatMap((one) => aliases.flatMap((alias) => applyAlias(alias, one)));
    return firstFound(targets, (target) => {
      const file = path.isAbsolute(target)
        ? lookUp(this.files, path.resolve(target), this.#bundlerRules(kind))
        : undefined;
      return file ?? this.#search(target, folders, kind, false);
    });
  }

  #bundled(url: string, folders: string[], kind: LoadKind): string | undefined {
    const { files, scope } = this;
    const rules = this.#bundlerRules(kind);
    if (url.startsWith('pkg:')) return findPackageUrl(files, { url: url.slice('pkg:'.length), folders, rules });
    if (hasScheme(url) || pathOfUrl(url) === '' || /^\.\.?(?:\/|$)/.test(url)) return undefined;
    // Vite reads `/src/a` from the package's root.
    if (path.isAbsolute(url)) return lookUp(files, path.join(scope.root, pathOfUrl(url)), rules);
    const bare = url.replace(/^~/, '');
    return (
      this.#inFolders(scope.search.moduleFolders ?? [], bare, kind) ??
      findBarePath(files, { url: bare, folders, rules })
    );
  }

  #inFolders(folders: readonly string[], url: string, kind: LoadKind): string | undefined {
    if (hasScheme(url) || pathOfUrl(url) === '' || path.isAbsolute(url)) return undefined;
    return firstFound(folders, (folder) => lookUp(this.files, path.join(folder, pathOfUrl(url)), kind));
  }

  #bundlerRules(kind: LoadKind): Rules {
    return this.scope.search.viteLookUp ? 'vite' : kind;
  }

  #onDisk(place: string): Resolution {
    return { id: this.files.realPath(place), place };
  }

  #cached(
    step: string,
    url: string,
    folders: string[],
    kind: LoadKind,
    find: () => string | undefined,
  ): string | undefined {
    const key = `${step} ${kind} ${url}\0${folders.join('\0')}`;
    if (!this.#found.has(key)) this.#found.set(key, find());
    return this.#found.get(key);
  }
}

function firstFound<Place>(places: readonly Place[], find: (place: Place) => string | undefined): string | undefined {
  for (const place of places) {
    const found = find(place);
    if (found !== undefined) return found;
  }
  return undefined;
}

export function applyAlias({ find, exact, targets }: Alias, url: string): string[] {
  if (typeof find !== 'string') return url.search(find) < 0 ? [] : targets.map((target) => url.replace(find, target));
  if (url === find) return targets;
  const prefix = find.endsWith('/') ? find : `${find}/`;
  return !exact && url.startsWith(prefix) ? targets.map((target) => `${target}/${url.slice(prefix.length)}`) : [];
}

/** Unlike `new URL`, Sass also resolves against a URL such as `theme:a/b`, whose path has no leading slash. */
function resolveUrl(url: string, base: URL): string {
  if (base.pathname.startsWith('/')) return new URL(url, base).href;
  return base.protocol + path.posix.join(path.posix.dirname(base.pathname), url);
}
