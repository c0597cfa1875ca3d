// Plans `mixed-decls`: for each block, the ways to give the old winners back, from the smallest change up.
import { Bindings } from '../../../src/analysis/bindings.js';
import { distinctBy, groupBy, sum } from '../../../src/collections.js';
import { upsetsIn } from '../../../src/compiler/drift/rivals.js';
import { shown } from '../../../src/compiler/drift/styles.js';
import type { Step, Trace } from '../../../src/compiler/drift/trace.js';
import type { Decision, Plan, Site } from '../../../src/plan/plan.js';
import { between } from '../../../src/plan/rules/expressions.js';
import { rewriteWith } from '../../../src/plan/rules/rewrite.js';
import type { Form } from '../../../src/plan/rules/rule.js';
import { countLineBreaks, indentationAt, withOwnLines } from '../../../src/print/lines.js';
import type { Project } from '../../../src/project/types.js';
import type { Statement } from '../../../src/syntax/nodes.js';
import { type Conflict, conflictOf } from './conflict.js';
import { moving, startWithComments, terminatorOf } from './reorder.js';
import { repetitions } from './repeat.js';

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

/** Takes the declarations out of the mixins that write them, where those also write nested rules that cannot move. */
function extractions(conflicts: Conflict[], { includes }: Bindings): Form[] {
  const isShared = ({ statement }: Step): boolean =>
    statement.kind === 'IncludeRule' && includes.get(statement.name.key)?.length !== 1;
  if (conflicts.some(({ path }) => path.some(isShared))) return [];
  const { source, block } = conflicts[0]!.late;
  const steps = distinctBy(
    conflicts.map(({ path }) => path.at(-1)!),
    (one) => `${one.statement.start} ${one.source.id}`,
  );
  const canLeave = steps.every(
    (one) => one.block !== block && one.source.editable && one.source.syntax === source.syntax,
  );
  if (!canLeave) return [];
  const first = block.children.find((statement) => conflicts.some(({ nested }) => nested === statement))!;
  const start = startWithComments(first, block, source.text);
  const form: Form = (writer) => {
    const gap = writer.style.newline + indentationAt(source.text, start);
    for (const { source: home, statement } of steps) {
      const text = home.text.slice(statement.start, statement.end) + terminatorOf(statement, home);
      writer.in(home.id).replaceOnce('extract', withOwnLines(home.text, statement));
      writer.replace(between(start, start), text + gap);
      writer.announce(
        'moved',
        `\`${text}\` left its mixin, to stay ahead of the nested rules that won before Sass 1.92.`,
      );
    }
  };
  return [form];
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

/** `isLibrary`: others may include the mixins, so those keep what they write. */
export function planMoves(project: Project, traces: readonly Trace[], isLibrary: boolean): Plan {
  const conflicts = traces.flatMap((trace) =>
    upsetsIn(trace.styles, trace.liftedRank).flatMap((upset) => conflictOf(upset, trace) ?? []),
  );
  let bindings: Bindings | undefined;
  const planned = [...groupBy(conflicts, ({ late }) => late.block).values()].map((group) => {
    const { source, block } = group[0]!.late;
    const isMovable = group.every(({ nested }) => nested);
    const moved = isMovable
      ? [...moves(group), ...(isLibrary ? [] : extractions(group, (bindings ??= new Bindings(project, []))))]
      : [];
    const forms = source.editable ? [...moved, ...repetitions(group)] : [];
    const decision: Decision = { sites: sitesOf(group), forms: forms.length };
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
