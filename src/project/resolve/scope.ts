import type { FileTree } from '../../disk/file-tree.js';
import type { LoadKind } from '../types.js';
import { Importers, type Virtual } from './importers.js';
import { Spellings } from './spellings.js';

export interface Alias {
  /** A string matches the whole URL, or its start up to a slash. A pattern is applied as `url.replace(find, target)`. */
  find: string | RegExp;
  /** Whether a string matches the whole URL only. */
  exact?: boolean;
  /** Tried in order. Each is an absolute path, or another URL such as a package's. */
  targets: string[];
}

/** A tool's own way to find stylesheets. It is asked before anything else. */
export interface Finder {
  /** A file's path, or a stylesheet that only the tool has. `from` is the id of the source with the load. */
  find(url: string, from: string, kind: LoadKind, files: FileTree): string | Virtual | undefined;
  /** How the tool's users would spell a load of `target`. Those that lead elsewhere are passed over. */
  urlsFor?(target: string, from: string): string[];
  /** Where a new partial belongs, if not in `folder`. */
  homeFor?(folder: string): string | undefined;
}

/** Sass's modern API asks a bundler's importer before it tries the load paths. */
export const BUNDLER_FIRST = ['aliases', 'packages', 'loadPaths'] as const;

export interface Search {
  loadPaths?: readonly string[];
  aliases?: readonly Alias[];
  /** As Sass's JavaScript APIs take them. */
  importers?: readonly unknown[];
  finder?: Finder;
  /** Where to look once the loading file's folder and the importers have nothing. As listed here by default. */
  order?: readonly ('aliases' | 'loadPaths' | 'packages')[];
  /** The load paths that a bundler searches as it does `node_modules`, and ahead of that. */
  moduleFolders?: string[];
  /** Where Vite's rules tell which file a path means. Through a load path, Sass's always do. */
  viteLookUp?: 'everywhere' | 'unless-relative';
  /** Whether the entry point's folder is a last load path. */
  searchesEntryFolder?: boolean;
  /** Each tells whether a script loads a file by a pattern, so that a new file there would be an entry point. */
  patterns?: ((file: string) => boolean)[];
  /** Whether a bundler finds the packages, and not Sass itself. */
  bundles?: boolean;
}

/** Where the entry points of one package look for stylesheets, and what their loads have shown so far. */
export class Scope {
  readonly importers: Importers;
  readonly spellings: Spellings;
  /** From a file's real path to the path it was loaded by, where a symbolic link makes them differ. */
  readonly linkedAs: Map<string, string>;
  /** The scope of each of the package's builds, by its name. */
  readonly builds = new Map<string, Scope>();

  constructor(
    readonly root: string,
    readonly search: Search = {},
    outer?: Scope,
  ) {
    this.importers = outer?.importers ?? new Importers(search.importers ?? []);
    this.spellings = outer?.spellings ?? new Spellings();
    this.linkedAs = outer?.linkedAs ?? new Map<string, string>();
  }

  addBuild(name: string, search: Search): void {
    this.builds.set(name, new Scope(this.root, search, this));
  }
}
