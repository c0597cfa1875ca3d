import type { FileChange } from '../disk/file-change.js';
import type { InputError, Location } from '../errors.js';
import type { Snapshot } from '../project/snapshot.js';
import type { Notice, Project } from '../project/types.js';
import type { Packages } from './packages.js';

export interface Workspace {
  /** The project as its build sees it today. Glob imports resolve to virtual sources. */
  readonly project: Snapshot;
  /** Ids of the sources that the given paths name, whether or not an entry point loads them. */
  readonly named: readonly string[];
  /** Ids of the sources whose imports stay, since Liquid chooses a load of their entry point. */
  readonly templated: ReadonlySet<string>;
  /** One line for each build tool found. */
  readonly detected: readonly string[];
  readonly notices: readonly Notice[];
  /** The settings in build configs that inject an `@import` into a named source. */
  injectedImports(): Location[];
  /** An error in a stylesheet, with what could not be read of the build, since that is its likely cause. */
  explain(error: InputError): InputError;
  /** Files that could not be read or parsed. */
  readonly errors: readonly InputError[];
  /** The builds and settings of each package. */
  readonly packages: Packages;
  /** The files to write so that the disk holds `result`, in their own encodings and host files. */
  filesOf(result: Project): FileChange[];
}
