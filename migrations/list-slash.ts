import type { Piece } from '../src/print/patches.js';
import type { Call, Expression } from '../src/syntax/nodes.js';
import type { Context } from './support/context.js';
import { argumentsOf, hasRest, joined } from './support/expressions.js';
import type { Form, Rule } from './support/rule.js';

const isQuoted = (node: Expression): boolean => node.kind === 'String' && node.quote !== '';
const printed = (node: Expression): Piece[] =>
  node.kind === 'Number' || node.kind === 'String' ? [node] : ['#{', node, '}'];

function formsOf(call: Call, context: Context): Form[] {
  const values = call.arguments.items.map(({ value }) => value);
  const list: Form = (writer) => {
    const join = writer.member('list.join');
    if (!hasRest(call)) return writer.replace(call, join, '((', argumentsOf(call), '), (), slash)');
    const head = joined(
      values.slice(0, -1).map((value) => [value, ',']),
      ' ',
    );
    writer.replace(call, join, '((', ...head, '), ', values.at(-1)!, ', slash)');
  };
  const isOnlyPrinted = context.parent.kind === 'Declaration' && !hasRest(call) && !values.some(isQuoted);
  return isOnlyPrinted ? [(writer) => writer.replace(call, ...joined(values.map(printed), ' / ')), list] : [list];
}

export const listSlash: Rule = {
  id: 'list-slash',
  summary: '`list.slash()`',
  explanation: `Sass 2 writes a slash-separated list with a slash, and deprecates \`list.slash()\`. Where the list is only printed, its items are interpolated around a slash, which no version takes for a division. Where it is used as a list, \`list.join()\` builds it.`,
  examples: [
    {
      before: '@use "sass:list";\n\n$start: 2;\n\n.a {\n  grid-row: list.slash($start, 4);\n}\n',
      after: '@use "sass:list";\n\n$start: 2;\n\n.a {\n  grid-row: #{$start} / 4;\n}\n',
    },
  ],
  effect: 'warning',
  deprecatedIn: '2.0.0',
  needs: '1.33.0',
  calls: {
    'list.slash'(call, context) {
      context.report(call, {
        message: 'list.slash() is deprecated in Sass 2.',
        fix: 'Write #{$a} / #{$b} to print it, or build the list with list.join().',
        forms: formsOf(call, context),
      });
    },
  },
};
