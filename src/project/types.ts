// The neutral view of a project that every later stage works on, whatever builds it.
import type { Location } from '../errors.js';
import type { HostFunctions, Settings } from '../options.js';
import type { Edit } from '../print/edits.js';
import type { Rerun } from '../rerun.js';
import type { Span, Stylesheet, Syntax } from '../syntax/nodes.js';

export interface Package {
  name: string;
  version: string | undefined;
  root: string;
}

/** One stylesheet: a file, or a block inside a component. Immutable. */
export interface Source {
  /** The absolute path; for a block inside another file, that path and a suffix. */
  readonly id: string;
  /** The file on disk. */
  readonly path: string;
  readonly syntax: Syntax;
  /** The Sass alone: no byte-order mark, front matter or host markup. */
  readonly text: string;
  /** Parsed on first use. Throws an InputError that names the place. */
  readonly tree: Stylesheet;
  /** False in `node_modules`, outside the project, and for ignored, held, virtual and plain CSS files. */
  readonly editable: boolean;
  /** Set for a file in `node_modules`, a gem, a submodule or a load path outside the project. */
  readonly dependency: Package | undefined;
  /** Set where no file holds this text: what a glob import or a custom importer gives. */
  readonly virtual?: boolean;
  /** Set where stand-ins take the place of a template's code. A stand-in must stay in this source, and must not be copied. */
  readonly templated?: boolean;
}

export interface Entry {
  /** The id of its source. */
  readonly id: string;
  /** Where one source is compiled in several ways, a name for this one that a person knows: `npm run dark`. */
  readonly variant?: string;
  /** The names of the builds in its `scope` that compile it in this way. Undefined where no single one is known to. */
  readonly builds?: readonly string[];
  /** Text that the build puts in front of the source, separator included; empty for most. */
  readonly injected: string;
  /** URLs of `@import`s that were copied in from the build's injection. They need not stay where nothing uses them. */
  readonly borrowedImports: readonly string[];
  /** By signature, or by name alone. */
  readonly functions: HostFunctions;
  /** The folder of the package whose settings it is built with. */
  readonly scope?: string;
  /** Only a guess made it an entry point. If the original does not compile, it is none, and the run goes on. */
  readonly optional?: boolean;
  /** Whether the build puts the injected text below the source's own `@use` rules. */
  readonly hoistsUse?: boolean;
  /**
   * How the build tells which file a relative `url()` starts from: in its text before Sass runs, or afterwards. With
   * `in-text-with-calls` it also takes a call with a namespace for a path.
   */
  readonly rebasesUrls?: 'in-text' | 'in-text-with-calls' | 'by-source-map';
  /** Whether the build inlines plain CSS imports only if the entry point's own text has the word `@import`. */
  readonly inlinesByWord?: boolean;
}

export type LoadKind = 'import' | 'use';

/** New and changed text. */
export interface Changes {
  /** By source id. */
  readonly edits: ReadonlyMap<string, readonly Edit[]>;
  /** Whole new files, by absolute path. */
  readonly created: ReadonlyMap<string, string>;
}

/** An immutable snapshot. Files are read on first use, and only once. */
export interface Project {
  readonly root: string;
  readonly entries: readonly Entry[];
  source(id: string): Source;
  /** Whether a file exists on disk or in this snapshot. */
  exists(path: string): boolean;
  /** The id that `url` loads, or undefined when nothing is found. Throws an InputError when it is ambiguous. */
  resolve(url: string, from: string, kind: LoadKind, entry: Entry): string | undefined;
  /** How a person would write a `@use` of `target` in `from`. Neither need exist yet. */
  urlFor(target: string, from: string, entry: Entry): string;
  /** The name by which the project knows a source, where that is an alias and not the file's own. */
  aliasOf(id: string): string | undefined;
  /** Whether a build would compile a new file at this path by itself, since a script loads a pattern that it fits. */
  fitsPattern(path: string): boolean;
  /** The settings of the package that a source is in. */
  settingsOf(id: string): Settings;
  /** Why a source of the project's own is not editable in this run, if that is so. */
  holdOn(id: string): Hold | undefined;
  /** The top folder, among those that its package publishes, that holds a file. */
  publishedFolderOf(path: string): string | undefined;
  locate(id: string, span: Span): Location;
  /** The snapshot after the changes. Sources that they leave alone stay the same objects. */
  with(changes: Changes): Project;
  /** The same sources with other entry points. */
  withEntries(entries: readonly Entry[]): Project;
}

/** Something a person should know or do that is no deprecation at one site. */
export interface Notice {
  message: string;
  /** Whether work is left, so that the exit code is 1. */
  blocking: boolean;
  location?: Location;
  /** The flags with which the user's own command would do that work. */
  rerun?: Rerun;
}

/** Keeps files, and all that they load, as they are for a user that no compile covers. */
export interface Hold extends Pick<Notice, 'location' | 'rerun'> {
  /** Ids of the sources that this user loads or reads. */
  sources: readonly string[];
  /** Whole sentences: who the user is, and what would free the files. */
  reason: string;
  /** Whether it is work left even where the files have nothing to migrate. */
  blocking?: boolean;
}

/** A change that a reviewer would ask about. */
export interface StructuralChange {
  kind: 'moved' | 'new-file' | 'load-css' | 'mixin' | 'renamed' | 'removed' | 'late-binding' | 'build' | 'vendored';
  /** Absolute. */
  file: string;
  /** One sentence: what was done, and why. */
  reason: string;
}
