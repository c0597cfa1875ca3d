import { type Edit, insert } from '../../src/print/edits.js';
import { countLineBreaks, indentationAt, lineEnd, lineStart, startsLine } from '../../src/print/lines.js';
import type { Style } from '../../src/print/style.js';
import type { Statement, Stylesheet } from '../../src/syntax/nodes.js';

/** Below `after`, or else below the header. A comment that reaches the CSS stays behind injected CSS, as it was. */
export function insertLines(
  tree: Stylesheet,
  lines: string[],
  { newline }: Style,
  after: Statement | undefined,
  emitsCss: boolean,
): Edit {
  const { text, children } = tree;
  let header = after;
  for (const [index, node] of after ? [] : children.entries()) {
    const isCharset = node.kind === 'AtRule' && node.plainName === 'charset';
    if (!isCharset && (node.kind !== 'Comment' || (node.loud && emitsCss))) break;
    const next = children[index + 1];
    const standsApart = !next || countLineBreaks(text, { start: node.end, end: next.start }) > 1;
    if (isCharset || standsApart || text.startsWith('/*!', node.start)) header = node;
  }
  const next = children.find(
    (node) => node.start >= (header?.end ?? 0) && (!after || node.kind !== 'Comment' || startsLine(text, node.start)),
  );
  const indentation = indentationAt(text, (next ?? header)?.start ?? 0);
  const block = lines
    .join(newline)
    .split(newline)
    .map((line) => indentation + line + newline)
    .join('');
  if (!next)
    return insert(header ? lineEnd(text, header.end) : 0, header ? newline + newline + block.trimEnd() : block);
  const gap = next.kind === 'ImportRule' ? '' : newline;
  if (startsLine(text, next.start)) return insert(lineStart(text, next.start), block + gap);
  return insert(next.start, block.trimStart() + indentation);
}
