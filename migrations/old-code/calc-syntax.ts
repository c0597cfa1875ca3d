import { directCaller } from '../../src/analysis/calculations.js';
import type { Context } from '../../src/plan/rules/context.js';
import { argumentsOf, between } from '../../src/plan/rules/expressions.js';
import type { Form, Outcome } from '../../src/plan/rules/rule.js';
import type { Piece } from '../../src/print/patches.js';
import type { Binary, Call, Interpolant, Node } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import { type OldCodeRule, REJECTED } from './rule.js';

const isCalc = (node: Node): node is Call => node.kind === 'Call' && !node.namespace && node.name.key === 'calc';

/** The arguments as a string, which Dart Sass passes on as LibSass did. */
function asText(call: Call, interpolants: Interpolant[], context: Context): Form {
  const { start, end } = argumentsOf(call);
  return (writer) => {
    const { quote } = writer.style;
    const plain = (index: number): string =>
      context
        .textOf(between(interpolants[index - 1]?.end ?? start, interpolants[index]?.start ?? end))
        .replace(/\s+/g, ' ')
        .replaceAll(quote, `\\${quote}`);
    const pieces = interpolants.flatMap((part, index): Piece[] => [plain(index), part]);
    writer.replaceOnce('text', argumentsOf(call), `#{${quote}`, ...pieces, plain(interpolants.length), `${quote}}`);
  };
}

function invalid(call: Call, context: Context): Outcome {
  const interpolants: Interpolant[] = [];
  let hasVariable = false;
  walk(call, (node) => {
    if (node.kind === 'Interpolant') interpolants.push(node);
    hasVariable ||= node.kind === 'Variable';
    return node.kind !== 'Interpolant';
  });
  if (!hasVariable) context.remark(call, 'Browsers ignore this calc(). Correct it if it was meant to apply.');
  return {
    message: 'This calc() is not valid CSS. LibSass passed it on unread, and Dart Sass rejects it.',
    fix: 'Correct it (+ and - need a space on both sides) if it was meant to apply, or pass it on as text.',
    forms: hasVariable ? [] : [asText(call, interpolants, context)],
    refusal: 'LibSass printed the name of the variable in it, which cannot be what was meant.',
  };
}

/** Outside `calc()`, LibSass worked the sum out. */
function spaced({ left, operator, right }: Binary): Outcome {
  return {
    message: `Dart Sass reads this as a calculation, in which ${operator} needs a space on both sides.`,
    fix: `Put spaces around the ${operator}.`,
    forms: [(writer) => writer.replace(between(left.end, right.start), ` ${operator} `)],
  };
}

function calcAround({ ancestors, node }: Context): Call | undefined {
  const nearest = [...ancestors, node].findLast((one) => isCalc(one) || one.kind === 'Interpolant');
  return nearest?.kind === 'Call' ? nearest : undefined;
}

function reportInCalc(site: Node, context: Context): void {
  const caller = directCaller(context.ancestors);
  if (caller && isCalc(caller) && context.inCalculation) context.report(site, invalid(caller, context));
}

function visitOperator(node: Binary, context: Context): void {
  const { operator, operatorSpan, left, right } = node;
  if (operator !== '+' && operator !== '-') return;
  if (left.end === operatorSpan.start || operatorSpan.end === right.start) {
    const calc = calcAround(context);
    if (context.inCalculation) context.report(operatorSpan, calc ? invalid(calc, context) : spaced(node));
  } else if (left.kind === 'Number' && right.kind === 'Number' && !left.unit !== !right.unit) {
    reportInCalc(node, context);
  }
}

export const calcSyntax: OldCodeRule = {
  id: 'calc-syntax',
  summary: 'A `calc()` that is not valid CSS, such as `calc(1px+2px)`',
  explanation: `LibSass, and Dart Sass before 1.40, passed the contents of \`calc()\` on unread. Dart Sass now rejects what browsers reject. Since browsers ignore such a declaration today, a correction would change the page. So the contents are kept as text, and the summary lists them for you to correct or delete.

In \`min()\`, \`max()\`, \`round()\` and their kin, the old compilers did work out \`1px+2px\`. There it gets its spaces.`,
  examples: [
    {
      before: '.box {\n  width: calc(100%+2px);\n  height: max(1px+2px, 2px);\n}\n',
      after: '.box {\n  width: calc(#{"100%+2px"});\n  height: max(1px + 2px, 2px);\n}\n',
    },
  ],
  ...REJECTED,
  nodes: {
    Binary: visitOperator,
    // `calc(100% -2px)` is a list of two numbers.
    List({ items, separator }, context) {
      const second = items.find((item, index) => item.kind === 'Number' && items[index - 1]?.kind === 'Number');
      if (second && separator === 'space') reportInCalc(second, context);
    },
    Unary: reportInCalc,
  },
  atError(context) {
    const call = calcAround(context);
    if (call) context.report(call, invalid(call, context));
  },
};
