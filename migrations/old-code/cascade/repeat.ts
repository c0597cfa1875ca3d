// The last resort: the old winner is written once more.
import { groupBy } from '../../../src/collections.js';
import type { Upset } from '../../../src/compiler/drift/rivals.js';
import { shown, type Style } from '../../../src/compiler/drift/styles.js';
import type { Step } from '../../../src/compiler/drift/trace.js';
import type { Form } from '../../../src/plan/rules/rule.js';
import { countLineBreaks, indentationAt, lineEnd } from '../../../src/print/lines.js';
import type { Conflict } from './conflict.js';
import { endWithComment, terminatorOf } from './reorder.js';

/** The old winners once more, as plain CSS behind the statement that would override them. */
function repeating(winners: Style[], { source, block, statement }: Step): Form {
  return (writer) => {
    const { newline, indent, semicolon } = writer.style;
    const { text } = source;
    const lines = [...groupBy(winners, ({ heads }) => heads.at(-2)!)].flatMap(([query, styles]) => [
      '',
      query + (semicolon && ' {'),
      ...new Set(styles.map(({ node }) => indent + node.toString() + semicolon)),
      ...(semicolon && ['}']),
    ]);
    const next = block.children.find(({ start }) => start > lineEnd(text, statement.end));
    if (next && countLineBreaks(text, { start: statement.end, end: next.start }) === 1) lines.push('');
    const margin = indentationAt(text, statement.start);
    const added = lines.map((line) => newline + (line && margin + line)).join('');
    const rest = { start: statement.end, end: endWithComment(statement, text) };
    writer.replace({ start: statement.start, end: rest.end }, statement, terminatorOf(statement, source), rest, added);
    writer.announce(
      'moved',
      `\`${shown(winners[0]!)}\` is repeated, since it won before Sass 1.92 and no order of the statements keeps that.`,
    );
  };
}

export function repetitions(conflicts: Conflict[]): Form[] {
  const isQueryOf = ([winner, loser]: Upset): boolean =>
    winner.selector.key === loser.selector.key && winner.heads.length > 1;
  if (!conflicts.every(({ upset }) => isQueryOf(upset))) return [];
  const forms = [...groupBy(conflicts, ({ late }) => late.statement).values()].map((group) =>
    repeating(
      group.map(({ upset }) => upset[0]),
      group[0]!.late,
    ),
  );
  return [(writer) => forms.forEach((form) => form(writer))];
}
