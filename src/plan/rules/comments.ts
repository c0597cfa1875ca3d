import { useInsertionPoint } from '../../print/header.js';
import { countLineBreaks, startsLine } from '../../print/lines.js';
import type { Span, Statement, Stylesheet } from '../../syntax/nodes.js';

const byTree = new WeakMap<Stylesheet, Span[]>();

function countBefore(sorted: readonly Span[], offset: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]!.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function commentsIn(tree: Stylesheet, { start, end }: Span): Span[] {
  const text = tree.text.slice(start, end);
  if (!text.includes('/*') && !text.includes('//')) return [];
  let comments = byTree.get(tree);
  if (!comments) byTree.set(tree, (comments = [...tree.tokens].filter(({ kind }) => kind === 'comment')));
  return comments.slice(countBefore(comments, start), countBefore(comments, end));
}

/** Where a top-level statement starts, counting the comments directly above it but not the file's header. */
export function startWithComments(tree: Stylesheet, statement: Statement): number {
  const { text, children } = tree;
  const headerEnd = useInsertionPoint(tree);
  let { start } = statement;
  for (let index = children.indexOf(statement) - 1; children[index]?.kind === 'Comment'; index--) {
    const comment = children[index]!;
    const isAttached = countLineBreaks(text, { start: comment.end, end: start }) < 2 && startsLine(text, comment.start);
    if (!isAttached || comment.start < headerEnd) break;
    start = comment.start;
  }
  return start;
}
