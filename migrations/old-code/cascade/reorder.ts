// Puts the statements of a block in another order, each with its comments.
import { between } from '../../../src/plan/rules/expressions.js';
import type { Form } from '../../../src/plan/rules/rule.js';
import { countLineBreaks, lineEnd, startsLine } from '../../../src/print/lines.js';
import type { Piece } from '../../../src/print/patches.js';
import type { Source } from '../../../src/project/types.js';
import type { Block, Span, Statement } from '../../../src/syntax/nodes.js';

/** A statement with the comments above it, and one that ends its line. */
interface Commented extends Span {
  statement: Statement;
}

/** After a statement without a semicolon, as in the indented syntax, a comment is no statement of its own. */
export function endWithComment({ end }: Span, text: string): number {
  const rest = text.slice(end, lineEnd(text, end));
  return /^\s*(?:\/\/|\/\*.*\*\/\s*$)/.test(rest) ? end + rest.length : end;
}

function withComments({ children }: Block, text: string): Commented[] {
  const all: Commented[] = [];
  let start: number | undefined;
  for (const node of children) {
    const previous = all.at(-1);
    if (node.kind !== 'Comment')
      all.push({ statement: node, start: start ?? node.start, end: endWithComment(node, text) });
    else if (previous && countLineBreaks(text, between(previous.end, node.start)) === 0)
      previous.end = Math.max(previous.end, node.end);
    start = node.kind === 'Comment' && startsLine(text, node.start) ? (start ?? node.start) : undefined;
  }
  return all;
}

export const startWithComments = (statement: Statement, block: Block, text: string): number =>
  withComments(block, text).find((one) => one.statement === statement)!.start;

/** The semicolon that the last statement of a block may lack. */
export function terminatorOf(statement: Statement, { syntax, text }: Source): string {
  const hasBlock = statement.kind === 'IfRule' || ('block' in statement && statement.block);
  return syntax === 'indented' || hasBlock || text[statement.end - 1] === ';' ? '' : ';';
}

/** Among the statements from `first` to `last`, those that `goesFirst` picks come ahead of the others. */
export function moving(
  source: Source,
  block: Block,
  first: Statement,
  last: Statement,
  goesFirst: (statement: Statement) => boolean,
): Form {
  const run = withComments(block, source.text).filter(
    ({ statement }) => statement.start >= first.start && statement.start <= last.start,
  );
  const ahead = run.filter(({ statement }) => goesFirst(statement));
  const order = [...ahead, ...run.filter((one) => !ahead.includes(one))];
  // Each keeps the space above it. The one that came first takes the space that was below it.
  const gapAbove = (one: Commented): string => {
    const index = Math.max(run.indexOf(one), 1);
    return source.text.slice(run[index - 1]!.end, run[index]!.start);
  };
  const pieces = order.flatMap((one, index): Piece[] => [
    index > 0 ? gapAbove(one) : '',
    between(one.start, one.statement.end),
    terminatorOf(one.statement, source),
    between(one.statement.end, one.end),
  ]);
  return (writer) => writer.replace(between(run[0]!.start, run.at(-1)!.end), ...pieces);
}
