import * as T from '../src/analysis/type-sets.js';
import type { Observer } from '../src/compiler/observe.js';
import type { Piece } from '../src/print/patches.js';
import type { Call, Expression } from '../src/syntax/nodes.js';
import type { Context } from '../src/plan/rules/context.js';
import { argumentsOf, hasRest, joined } from '../src/plan/rules/expressions.js';
import type { Form, Rule } from '../src/plan/rules/rule.js';

/** Interpolation drops quotes, and a list leaves `null` out. */
const INTERPOLATES_AS_IT_PRINTS: Observer = {
  parameters: '$value',
  fact: 'meta.inspect($value) == "#{$value}"',
  result: '$value',
  final: 'false',
};

const isPlain = (node: Expression): boolean =>
  node.kind === 'Number' ||
  (node.kind === 'String' && !node.quote) ||
  (node.kind === 'List' && node.separator === 'space' && node.items.every(isPlain));

function asList(call: Call, context: Context): Form {
  const values = call.arguments.items.map(({ value }) => value);
  return (writer) => {
    const join = writer.member('list.join');
    if (hasRest(call)) {
      const head = values.slice(0, -1).map((value) => [value, ',']);
      writer.replace(call, join, '((', ...joined(head, ' '), '), ', values.at(-1)!, ', slash)');
    } else if (values.length === 2 && !T.canBe(context.typeOf(values[0]!), T.COLLECTION)) {
      writer.replace(call, writer.member('list.append'), '(', values[0]!, ', ', values[1]!, ', slash)');
    } else {
      writer.replace(call, join, '((', argumentsOf(call), '), (), slash)');
    }
  };
}

function visitCall(call: Call, context: Context): void {
  const values = call.arguments.items.map(({ value }) => value);
  const isOnlyPrinted =
    context.ancestors.findLast(({ kind }) => kind !== 'List')!.kind === 'Declaration' && !hasRest(call);
  const doubtful = values.filter((value) => !isPlain(value) && !T.isOnly(context.typeOf(value), T.NUMBER | T.COLOR));
  const answers = isOnlyPrinted ? doubtful.map((value) => context.askForForm(value, INTERPOLATES_AS_IT_PRINTS)) : [];
  const items = values.map((value): Piece[] => (isPlain(value) ? [value] : ['#{', value, '}']));
  const printed: Form = (writer) => writer.replace(call, ...joined(items, ' / '));

  context.report(call, () => {
    const prints = isOnlyPrinted && answers.every(({ facts }) => facts.join() === 'true' && !context.exact);
    return {
      message: 'list.slash() is deprecated in Sass 2.',
      fix: 'Write #{$a} / #{$b} to print it, or list.append($a, $b, slash) for a list.',
      forms: [...(prints ? [printed] : []), asList(call, context)],
    };
  });
}

export const listSlash: Rule = {
  id: 'list-slash',
  summary: '`list.slash()`',
  explanation: `Sass 2 writes a slash-separated list with a slash, and deprecates \`list.slash()\`. Where the list is only printed, its items are interpolated around a slash, which no version takes for a division. Where it is used as a list, \`list.append()\` or \`list.join()\` builds it.`,
  examples: [
    {
      before: '@use "sass:list";\n\n$start: 2;\n\n.a {\n  grid-row: list.slash($start, 4);\n}\n',
      after: '@use "sass:list";\n\n$start: 2;\n\n.a {\n  grid-row: #{$start} / 4;\n}\n',
    },
  ],
  effect: 'warning',
  deprecatedIn: '2.0.0',
  needs: '1.33.0',
  calls: { 'list.slash': visitCall },
};
