import * as T from '../src/analysis/type-sets.js';
import type { Observer } from '../src/compiler/observe.js';
import type { Binary } from '../src/syntax/nodes.js';
import type { Context } from './support/context.js';
import { DIVIDE_OR_SEPARATE, writeAsCall, writeAsText, writeDivisionsIn } from './support/division.js';
import { isSlash, joined } from './support/expressions.js';
import type { Form, Outcome, Rule } from './support/rule.js';
import { isLiteralSlash, needsText, signOfDivision, useOfLiteral } from './support/slash-context.js';

const MEANING: Observer = {
  parameters: '$left, $right',
  fact: `if(sass(meta.type-of($left) == number and meta.type-of($right) == number): divides;
    sass($left == null or $right == null): half; else: separates)`,
  result: '$left / $right',
};

function division(node: Binary, context: Context, more: Form[] = []): Outcome {
  const divide: Form = (writer) => {
    writeAsCall(writer, node, context.ancestors, writer.member('math.div'));
    if (isLiteralSlash(node.left)) writeDivisionsIn(writer, node.left);
  };
  return {
    message: 'This slash divides; in Sass 2 it makes a list.',
    fix: 'Use math.div().',
    forms: [divide, ...more],
  };
}

function text(node: Binary): Outcome {
  return {
    message: 'This slash is used as text; in Sass 2 it makes a list, which prints differently.',
    fix: 'Write it as a string.',
    forms: [(writer) => writeAsText(writer, node)],
  };
}

/** `rgb(0 0 0 / #{$alpha})`: Sass 1 read the number back out of the text. */
function interpolatedAlpha(node: Binary, context: Context): Outcome | undefined {
  const [call, , , list] = context.ancestors.slice(-4);
  const [part] = node.right.kind === 'String' && !node.right.quote ? node.right.parts : [];
  if (call?.kind !== 'Call' || list?.kind !== 'List' || list.items[2] !== node || list.separator !== 'space') return;
  if (part?.start !== node.right.start || part.end !== node.right.end) return;
  if (!['rgb', 'rgba', 'hsl', 'hsla'].includes(context.builtInOf(call)?.id ?? '')) return;
  if (!T.canBe(context.typeOf(part.value), T.NUMBER) || !T.canBe(context.typeOf(node.left), T.NUMBER)) return;
  const channels = [list.items[0]!, list.items[1]!, node.left, part.value].map((channel) => [channel]);
  return {
    effect: 'error',
    message: 'Sass 2 does not take an interpolated alpha after a slash.',
    fix: 'Pass the channels and the alpha with commas.',
    forms: [(writer) => writer.replace(list, ...joined(channels, ', '))],
  };
}

const separator = (node: Binary, context: Context): Outcome | undefined =>
  needsText(context) ? text(node) : interpolatedAlpha(node, context);

function visitLiteral(node: Binary, context: Context): void {
  // In `1/2/3` and `1/2/$x`, the last slash decides for all.
  if (isSlash(context.parent)) return;
  const use = useOfLiteral(context);
  if (use === 'divides') return context.report(node, division(node, context));
  if (use === 'separates') return context.report(node, () => separator(node, context));
  const siblings = context.parent.kind === 'List' && context.parent.separator === 'space' ? context.parent.items : [];
  const call = context.ancestors.at(-4);
  const isChannel = call?.kind === 'Call' && !call.namespace && context.builtInOf(call)?.id.includes('.') === false;
  if (isChannel || siblings.some(({ kind }) => kind === 'String' || kind === 'Variable')) return;
  const answer = context.askProbe({ kind: 'quotient', source: context.source.id, span: node });
  context.report(node, () => (answer.facts.length > 0 ? division(node, context) : undefined));
}

function visitSlash(node: Binary, context: Context): void {
  const types = [context.typeOf(node.left), context.typeOf(node.right)];
  if (!types.every((type) => T.canBe(type, T.NUMBER))) return context.report(node, () => separator(node, context));
  if (types.every((type) => T.isOnly(type, T.NUMBER))) return context.report(node, division(node, context));

  const sign = signOfDivision(
    node,
    context,
    types.some((type) => T.isOnly(type, T.NUMBER)),
  );
  const operands = [node.left, ', ', node.right];
  const answer = sign === 'only' ? context.askForForm(node, MEANING, operands) : context.ask(node, MEANING, operands);
  const both: Form = (writer) => writeAsCall(writer, node, context.ancestors, writer.helper(DIVIDE_OR_SEPARATE));
  context.report(node, () => {
    const { facts } = answer;
    const divides = facts.includes('divides');
    const possible = facts.length === 0 && sign !== 'only';
    const mayDivideElsewhere = context.exact && sign !== 'only';
    if (facts.length > 0 && !divides && !mayDivideElsewhere) {
      return sign === 'only' || facts.includes('half') ? text(node) : separator(node, context);
    }
    const onlyDivides =
      facts.length === 0 ? sign !== 'none' : divides && facts.length === 1 && !(context.exact && sign === 'none');
    if (onlyDivides) return { ...division(node, context, [both]), possible };
    return {
      possible,
      message: 'This slash divides when both sides are numbers; in Sass 2 it always makes a list.',
      fix: 'Use math.div() for numbers, and keep the slash for other values.',
      forms: [both],
    };
  });
}

export const slashDiv: Rule = {
  id: 'slash-div',
  summary: '`/` as division',
  explanation: `In Sass 1 a slash divides when both sides are numbers, except between two literals that are only printed. In Sass 2 it always makes a slash-separated list, with no warning. Divisions become \`math.div()\`. Separators stay, and so does a slash inside \`calc()\` and its kin.

Where the text does not show the types, the compiler is asked. A slash that divides for one caller and separates for another keeps both meanings through \`compat.divide-or-separate()\`. A separator that ends up in a string or a URL is written as a string, since Sass 2 would put spaces around it.

With \`--from 2\`, every slash is taken as a separator.`,
  examples: [
    {
      before: '$gap: 24px;\n\n.card {\n  padding: ($gap / 2);\n  font: 12px/1.5 serif;\n  width: calc(100% / 3);\n}\n',
      after:
        '@use "sass:math";\n\n$gap: 24px;\n\n.card {\n  padding: math.div($gap, 2);\n  font: 12px/1.5 serif;\n  width: calc(100% / 3);\n}\n',
    },
  ],
  effect: 'wrong-css',
  deprecatedIn: '1.33.0',
  needs: '1.33.0',
  nodes: {
    Binary(node, context) {
      if (node.operator !== '/' || context.options.from === 2 || context.inCalculation) return;
      if (isLiteralSlash(node)) visitLiteral(node, context);
      else visitSlash(node, context);
    },
  },
};
