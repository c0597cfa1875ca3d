// Plans `mixed-decls`: finds the two statements behind each change of winner, and puts them the other way round.
import { groupBy, sum } from '../../src/collections.js';
import { type Upset, upsetsIn } from '../../src/compiler/drift/rivals.js';
import { shown, type Style } from '../../src/compiler/drift/styles.js';
import { type Step, stepsTo, type Trace } from '../../src/compiler/drift/trace.js';
import type { Decision, Plan, Site } from '../../src/plan/plan.js';
import { rewriteWith } from '../../src/plan/rules/rewrite.js';
import type { Form } from '../../src/plan/rules/rule.js';
import { countLineBreaks, indentationAt, lineEnd, startsLine } from '../../src/print/lines.js';
import type { Project } from '../../src/project/types.js';
import type { Statement } from '../../src/syntax/nodes.js';
import { moving, terminatorOf } from './reorder.js';

interface Conflict {
  upset: Upset;
  /** What writes the declaration that has to lose. */
  late: Step;
  /** What writes the nested rule, where that stands earlier in the same block. */
  nested: Statement | undefined;
}

function conflictOf(upset: Upset, trace: Trace): Conflict | undefined {
  const run = trace.runOf(upset[1])!;
  const [toNested, toLate] = upset.map((style) => stepsTo(style, run)) as [Step[], Step[]];
  const parting = toLate.findIndex((step, index) => step !== toNested[index]);
  const [nested, late] = [toNested[parting], toLate[parting]];
  if (late?.source.editable && nested?.block === late.block && nested.statement.start < late.statement.start) {
    return { upset, late, nested: nested.statement };
  }
  const own = toLate.find(({ source }) => source.editable) ?? toLate[0];
  return own && { upset, late: own, nested: undefined };
}

const linesOf = (statements: Set<Statement>, text: string): number =>
  sum([...statements].map((statement) => countLineBreaks(text, statement) + 1));

/** Declarations up or nested rules down, the smaller move first. */
function moves(conflicts: Conflict[]): Form[] {
  const { source, block } = conflicts[0]!.late;
  const late = new Set(conflicts.map((conflict) => conflict.late.statement));
  const nested = new Set(conflicts.flatMap((conflict) => conflict.nested ?? []));
  const involved = block.children.filter((statement) => late.has(statement) || nested.has(statement));
  const [first, last] = [involved[0]!, involved.at(-1)!];
  const up = moving(source, block, first, last, (statement) => late.has(statement));
  const down = moving(source, block, first, last, (statement) => !nested.has(statement));
  return linesOf(late, source.text) <= linesOf(nested, source.text) ? [up, down] : [down, up];
}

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
    const isAlone =
      startsLine(text, statement.start) &&
      /^\s*(?:\/\/|$)/.test(text.slice(statement.end, lineEnd(text, statement.end)));
    const rest = { start: statement.end, end: isAlone ? lineEnd(text, statement.end) : statement.end };
    writer.replace({ start: statement.start, end: rest.end }, statement, terminatorOf(statement, source), rest, added);
    writer.announce(
      'moved',
      `\`${shown(winners[0]!)}\` is repeated, since it won before Sass 1.92 and no order of the statements keeps that.`,
    );
  };
}

function repetitions(conflicts: Conflict[]): Form[] {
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

function sitesOf(conflicts: Conflict[]): Site[] {
  return [...groupBy(conflicts, ({ late }) => late.statement).values()].map(([conflict]) => ({
    id: 'mixed-decls',
    source: conflict!.late.source.id,
    span: conflict!.late.statement,
    effect: 'wrong-css',
    message: `Since Sass 1.92, ${shown(conflict!.upset[1])} wins over ${shown(conflict!.upset[0])}.`,
    fix: 'Put the declaration ahead of the nested rule, or accept the new winner with // sasslift-ignore mixed-decls.',
  }));
}

/** One decision for each block. */
export function planMoves(project: Project, traces: readonly Trace[]): Plan {
  const conflicts = traces.flatMap((trace) =>
    upsetsIn(trace.styles, trace.liftedRank).flatMap((upset) => conflictOf(upset, trace) ?? []),
  );
  const planned = [...groupBy(conflicts, ({ late }) => late.block).values()].map((group) => {
    const { source, block } = group[0]!.late;
    const isMovable = group.every(({ nested }) => nested);
    const forms = source.editable ? [...(isMovable ? moves(group) : []), ...repetitions(group)] : [];
    const refusal = source.editable
      ? 'The two do not come from statements that could change places.'
      : 'This file is not yours to edit.';
    const decision: Decision = { sites: sitesOf(group), forms: forms.length, refusal };
    return { decision, steps: forms.map((form) => ({ source: source.id, offset: block.start, form })) };
  });
  return {
    decisions: planned.map(({ decision }) => decision),
    rewrite: (choice) =>
      rewriteWith(
        project,
        planned.flatMap(({ decision, steps }) => steps[choice(decision)] ?? []),
      ),
  };
}
