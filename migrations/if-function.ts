import type { Piece } from '../src/print/patches.js';
import type { Argument, Call, Expression } from '../src/syntax/nodes.js';
import { commentsIn } from '../src/plan/rules/comments.js';
import type { Context } from '../src/plan/rules/context.js';
import { argumentFor, asArgument, between, hasRest, insideParentheses } from '../src/plan/rules/expressions.js';
import type { Helper } from '../src/plan/rules/helpers.js';
import type { Form, Rule } from '../src/plan/rules/rule.js';

const CHOOSE: Helper = {
  name: 'choose',
  purpose: 'The if() of Sass 1, for arguments that come as a list.',
  parameters: '$condition, $if-true, $if-false',
  modules: [],
  body: ['@return if(sass($condition): $if-true; else: $if-false)'],
};

/** What followed the comma between two arguments, so that line breaks and comments stay where they were. */
function gapBetween(first: Argument, second: Argument, context: Context): Piece {
  const gap = between(first.end, second.start);
  if (gap.start > gap.end || !context.textOf(gap).startsWith(',') || gap.end - gap.start === 1) return ' ';
  const rest = between(gap.start + 1, gap.end);
  return context.textOf(rest).trim() === '' || commentsIn(context.source.tree, rest)[0] ? rest : ' ';
}

function cssIf(call: Call, context: Context, [condition, yes, no]: [Argument, Argument, Argument]): Piece[] {
  const isNull = ({ value }: Argument): boolean => value.kind === 'Literal' && value.type === 'null';
  const inOrder = condition.start < yes.start && yes.start < no.start;
  const closing = between(no.end, call.end);
  const afterComma = context.textOf(closing).startsWith(',') ? between(no.end + 1, call.end) : closing;
  const gap = (first: Argument, second: Argument): Piece => (inOrder ? gapBetween(first, second, context) : ' ');
  const testOf = (value: Expression): Piece[] => ['sass(', asArgument(value), '):', gap(condition, yes)];
  const test = testOf(condition.value);
  const inner = insideParentheses(condition.value);
  const opposite = inner.kind === 'Unary' && inner.operator === 'not' ? testOf(inner.operand) : ['not ', ...test];
  let branches = [...test, yes.value, ';', gap(yes, no), 'else: ', no.value];
  // Where no branch applies, the result is null.
  if (!commentsIn(context.source.tree, call)[0]) {
    if (isNull(no)) branches = [...test, yes.value];
    else if (isNull(yes)) branches = [...opposite, no.value];
  }
  return inOrder ? [between(call.start, condition.start), ...branches, afterComma] : ['if(', ...branches, ')'];
}

function formOf(call: Call, context: Context): Form | undefined {
  if (hasRest(call)) return (writer) => writer.replace(call.name, writer.helper(CHOOSE));
  const [condition, yes, no] = ['condition', 'if-true', 'if-false'].map((name, at) => argumentFor(call, name, at));
  if (!condition || !yes || !no) return undefined;
  return (writer) => {
    const pieces = cssIf(call, context, [condition, yes, no]);
    // A calculation takes the result of a function, but not the new if() itself.
    writer.replace(call, ...(context.inCalculation ? [writer.member('list.nth'), '([', ...pieces, '], 1)'] : pieces));
  };
}

export const ifFunction: Rule = {
  id: 'if-function',
  summary: 'The `if($condition, $if-true, $if-false)` function',
  explanation: `CSS now has an \`if()\` of its own, and Sass follows its syntax: a Sass condition goes inside \`sass()\`. As before, only the chosen branch is evaluated. A branch that is \`null\` is left out.`,
  examples: [
    {
      before: '$flat: false;\n\n.card {\n  box-shadow: if($flat, none, 0 1px gray);\n}\n',
      after: '$flat: false;\n\n.card {\n  box-shadow: if(sass($flat): none; else: 0 1px gray);\n}\n',
    },
  ],
  effect: 'warning',
  deprecatedIn: '1.95.0',
  needs: '1.95.0',
  calls: {
    if(call, context) {
      const form = formOf(call, context);
      context.report(call, {
        message: 'The three-argument if() is deprecated.',
        fix: 'Write if(sass($condition): $if-true; else: $if-false).',
        forms: form ? [form] : [],
        refusal: form ? undefined : 'It lacks one of its three arguments, so it fails whenever it runs.',
      });
    },
  },
};
