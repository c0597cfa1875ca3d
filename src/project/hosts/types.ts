import type { Edit } from '../../print/edits.js';
import type { Span, Syntax } from '../../syntax/nodes.js';

/** The stretch of a file that is Sass. The span is in the file's text. */
export interface SassBlock extends Span {
  syntax: Syntax;
  /** As Sass gets it. */
  text: string;
  /** The edits that turn Sass into the form it has in the file: indented, escaped, or with its Liquid back. */
  embed?: (text: string) => Edit[];
  /** What stands in `text` for pieces of a template. */
  standIns?: readonly string[];
}
