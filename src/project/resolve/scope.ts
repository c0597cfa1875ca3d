import { Importers } from './importers.js';
import { Spellings } from './spellings.js';

export interface Alias {
  /** A string matches the whole URL, or its start up to a slash. A pattern is applied as `url.replace(find, target)`. */
  find: string | RegExp;
  /** Whether a string matches the whole URL only. */
  exact?: boolean;
  /** Tried in order. Each is an absolute path, or another URL such as a package's. */
  targets: string[];
}

export interface Search {
  loadPaths?: readonly string[];
  aliases?: readonly Alias[];
  importers?: readonly unknown[];
  /** Whether `name.import.scss` counts only through a load path. */
  ignoresImportOnly?: boolean;
  /** Whether the entry point's folder is a last load path. */
  searchesEntryFolder?: boolean;
  /** Whether a bare path reaches only what its package exports. */
  honoursExports?: boolean;
}

/** Where the entry points of one package look for stylesheets, and what their loads have shown so far. */
export class Scope {
  readonly importers: Importers;
  readonly spellings = new Spellings();
  /** From a file's real path to the path it was loaded by, where a symbolic link makes them differ. */
  readonly linkedAs = new Map<string, string>();

  constructor(
    readonly root: string,
    readonly search: Search = {},
  ) {
    this.importers = new Importers(search.importers ?? []);
  }
}
