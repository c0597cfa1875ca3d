import * as T from '../src/analysis/type-sets.js';
import { type Observer, probeOf, RAN } from '../src/compiler/observe.js';
import { STAND_IN, UNKNOWN_SETTING } from '../src/project/unknown-values.js';
import type { Binary, Call } from '../src/syntax/nodes.js';
import type { Context } from '../src/plan/rules/context.js';
import {
  DIVIDE_OR_JOIN,
  DIVIDE_OR_SEPARATE,
  writeAsCall,
  writeAsText,
  writeDivisionsIn,
  writeWithAlpha,
} from './slashes/division.js';
import { interpolatedIn, isSlash, joined } from '../src/plan/rules/expressions.js';
import type { Form, Outcome, Rule } from '../src/plan/rules/rule.js';
import {
  channelsEndingIn,
  followsQuotient,
  isLiteralSlash,
  isPassedOn,
  needsText,
  signOfDivision,
  useOfLiteral,
} from './slashes/slash-context.js';

const standsIn = (value: string): string =>
  `string.index(meta.inspect(${value}), "${STAND_IN}") or string.index(meta.inspect(${value}), "${UNKNOWN_SETTING}") == 1`;

const MEANING: Observer = {
  parameters: '$left, $right',
  fact: `if(sass(meta.type-of($left) == number and meta.type-of($right) == number): divides;
    sass($left == null or $right == null): half;
    sass(${standsIn('$left')} or ${standsIn('$right')}): either; else: separates)`,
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

/** The form that divides numbers and separates all else. */
function bothMeanings(node: Binary, context: Context): Form {
  const channels = channelsEndingIn(node, context);
  if (channels) return (writer) => writeWithAlpha(writer, node, channels, context.ancestors.at(-4) as Call);
  return (writer) =>
    writeAsCall(
      writer,
      node,
      context.ancestors,
      writer.helper(needsText(context) ? DIVIDE_OR_JOIN : DIVIDE_OR_SEPARATE),
    );
}

function text(node: Binary, context: Context): Outcome {
  const divides = (inner: Binary): boolean =>
    !isLiteralSlash(inner) && !followsQuotient(inner) && T.isOnly(context.typeOf(inner), T.NUMBER);
  const write: Form = (writer) => writeAsText(writer, node, context.ancestors, divides);
  const keepQuotes: Form = (writer) => writeAsCall(writer, node, context.ancestors, writer.helper(DIVIDE_OR_JOIN));
  const mayBeQuoted = [node.left, node.right].some((side) =>
    side.kind === 'String' ? side.quote : T.canBe(context.typeOf(side), T.STRING | T.LIST),
  );
  return {
    message: 'This slash is part of one value; in Sass 2 it makes a list, which has other items and other spacing.',
    fix: 'Write it as a string.',
    forms: mayBeQuoted && !isSlash(node.left) ? [write, keepQuotes] : [write],
  };
}

/** `rgb(0 0 0 / #{$alpha})`: Sass 1 read the number back out of the text. */
function interpolatedAlpha(node: Binary, context: Context): Outcome | undefined {
  const list = channelsEndingIn(node, context);
  const alpha = interpolatedIn(node.right);
  if (!alpha || list?.items.length !== 3 || !/^(rgb|hsl)/.test((context.ancestors.at(-4) as Call).name.key)) return;
  if (!T.canBe(context.typeOf(alpha), T.NUMBER) || !T.canBe(context.typeOf(node.left), T.NUMBER)) return;
  const channels = [list.items[0]!, list.items[1]!, node.left, alpha].map((channel) => [channel]);
  return {
    effect: 'error',
    message: 'Sass 2 does not take an interpolated alpha after a slash.',
    fix: 'Pass the channels and the alpha with commas.',
    forms: [(writer) => writer.replace(list, ...joined(channels, ', '))],
  };
}

function separator(node: Binary, context: Context): Outcome | undefined {
  // In `a/b/c`, the last slash decides for all.
  if (isSlash(context.parent) && context.parent.left === node) return undefined;
  if (needsText(context)) return text(node, context);
  const mayLackASide = (): boolean => T.canBe(context.typeOf(node.left) | context.typeOf(node.right), T.NULL);
  const inReserve = !context.sitesOnly && (isPassedOn(context) || mayLackASide());
  const alpha = interpolatedAlpha(node, context);
  if (alpha || !inReserve) return alpha;
  // A decision in reserve is taken in its last form.
  const outcome = text(node, context);
  return { ...outcome, forms: outcome.forms.slice(0, 1), inReserve };
}

function visitLiteral(node: Binary, context: Context): void {
  // In `1/2/3` and `1/2/$x`, the last slash decides for all.
  if (isSlash(context.parent)) return;
  const use = useOfLiteral(context.ancestors, context);
  if (use === 'divides') return context.report(node, division(node, context));
  if (use === 'separates') return context.report(node, () => separator(node, context));
  const siblings = context.parent.kind === 'List' && context.parent.separator === 'space' ? context.parent.items : [];
  const call = context.ancestors.at(-4);
  const isChannel = call?.kind === 'Call' && !call.namespace && context.builtInOf(call)?.id.includes('.') === false;
  if (isChannel) return;
  const isShorthand = siblings.some(({ kind }) => kind === 'String' || kind === 'Variable');
  const takers = context.analysis.slashes.takersOf(node);
  const isTakenOut = takers.length > 0;
  // At the start of parentheses, a probe would itself make Sass divide.
  const canAsk = context.observes && !(siblings[0] === node && context.ancestors.at(-2)!.kind === 'Parenthesized');
  const asks = canAsk && (isTakenOut || !isShorthand);
  const answer = asks ? context.askProbe({ kind: 'quotient', source: context.source.id, span: node }) : undefined;
  const ran = answer ? takers.map(({ source, span }) => context.askProbe(probeOf(source, span, RAN))) : [];
  const items = context.parent.kind === 'List' ? context.parent.items : [];
  const isForUsers = context.exact && !context.sitesOnly && items.length > 1 && items.every(isLiteralSlash);
  context.report(node, () => {
    if (answer?.facts[0]) return division(node, context);
    // That no quotient was used says nothing of code that did not run.
    const mayBeTakenOut = isForUsers || (answer ? ran.some(({ facts }) => facts.length === 0) : isTakenOut);
    if (!mayBeTakenOut || isShorthand) return separator(node, context);
    return { ...division(node, context, answer && text(node, context).forms), possible: true };
  });
}

function visitSlash(node: Binary, context: Context): void {
  const types = [context.typeOf(node.left), context.typeOf(node.right)];
  const mayDivide = types.every((type) => T.canBe(type, T.NUMBER));
  if (!mayDivide) return context.report(node, () => separator(node, context));
  if (types.every((type) => T.isOnly(type, T.NUMBER))) {
    const last = context.ancestors.findLastIndex((one) => !isSlash(one)) + 1;
    const chain = (context.ancestors[last] ?? node) as Binary;
    const isPrinted = useOfLiteral(context.ancestors.slice(0, last), context) === 'separates';
    if (!isPrinted || !followsQuotient(node) || !followsQuotient(chain))
      return context.report(node, division(node, context));
    return chain === node ? context.report(node, text(node, context)) : undefined;
  }

  const sign = signOfDivision(
    node,
    context,
    types.some((type) => T.isOnly(type, T.NUMBER)),
  );
  const operands = [node.left, ', ', node.right];
  const answer = sign === 'only' ? context.askForForm(node, MEANING, operands) : context.ask(node, MEANING, operands);
  const both = bothMeanings(node, context);
  context.report(node, () => {
    const { facts } = answer;
    const divides = facts.includes('divides');
    const possible = facts.length === 0 && sign !== 'only';
    const mayDivideElsewhere = facts.includes('either') || (context.exact && sign !== 'only');
    if (facts.length > 0 && !divides && !mayDivideElsewhere) {
      return sign === 'only' || facts.includes('half') ? text(node, context) : separator(node, context);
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

Where the text does not show the types, the compiler is asked. A slash that divides for one caller and separates for another keeps both meanings through a function of \`_compat.scss\`. A separator that ends up in a string, a URL or a value under \`:export\`, or in a list that is taken apart, is written as a string: Sass 2 would put spaces around it, and would read \`12px/1.5 serif\` as \`12px\` and \`1.5 serif\`.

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
