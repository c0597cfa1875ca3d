import type { FileChange } from '../disk/file-change.js';
import type { InputError, Location } from '../errors.js';
import type { Snapshot } from '../project/snapshot.js';
import type { Territory } from '../project/territory.js';
import type { Hold, Notice, Project } from '../project/types.js';
import type { Candidate } from './candidates.js';
import type { Links } from './links.js';
import type { NameIndex } from './name-index.js';
import type { Packages } from './packages.js';
import type { MemberIndex } from './stand-alone.js';
import type { Publications } from './publications.js';
import type { Templates } from '../project/templates/templates.js';

/** All of the project's stylesheets, whether or not this run is about them. */
export interface Survey {
  readonly territory: Territory;
  /** By source id. */
  readonly candidates: ReadonlyMap<string, Candidate>;
  readonly links: Links;
  readonly names: NameIndex;
  readonly members: MemberIndex;
  readonly publications: Publications;
  readonly templates: Templates;
  /** The sources that other text names. Some have a hold, for the case that they do not compile by themselves. */
  readonly users: ReadonlyMap<string, Hold | undefined>;
  readonly flagToIgnore: (file: string) => string[];
}

export interface Workspace {
  /** The project as its build sees it today. Glob imports resolve to virtual sources. */
  readonly project: Snapshot;
  /** Ids of the sources that the given paths name, whether or not an entry point loads them. */
  readonly named: readonly string[];
  /** Ids of the sources that users outside the builds load, and whose API is kept. */
  readonly api: readonly string[];
  /** Whether that was found out, and not asked for. */
  readonly isLibrary: boolean;
  /** Why files are held back. `project.holdOn` tells which. */
  readonly holds: readonly Hold[];
  readonly survey: Survey;
  /** One line for each build tool found. */
  readonly detected: readonly string[];
  /** What could not be read of the builds. */
  readonly gaps: readonly string[];
  readonly notices: readonly Notice[];
  /** The settings in build configs that inject an `@import` into a named source. */
  injectedImports(): Location[];
  /** An error in a stylesheet, with its likely causes. */
  explain(error: InputError): InputError;
  /** What stops `migrate`, and what `check` could not look at. */
  readonly errors: readonly InputError[];
  /** The builds and settings of each package. */
  readonly packages: Packages;
  /** The files to write so that the disk holds `result`, in their own encodings and host files. */
  filesOf(result: Project): FileChange[];
}
