import type { FileChange } from '../disk/file-change.js';
import type { Notice, Project, StructuralChange } from '../project/types.js';
import type { Copy } from '../results.js';

/** A snapshot that builds to the same CSS as the original, with what made it so. */
export interface Prepared {
  project: Project;
  structural: StructuralChange[];
  notices: Notice[];
  /** Edits to files that are not Sass, such as a build config or a vendored licence. */
  otherFiles: FileChange[];
  copies?: Copy[];
  /** The build would break until a person does what the notices say, so nothing may be written. */
  blocked?: boolean;
}
