import type { ComplexSelector, Span } from '../src/syntax/nodes.js';
import type { Context } from '../src/plan/rules/context.js';
import { between } from '../src/plan/rules/expressions.js';
import { forCalls, type Rule } from '../src/plan/rules/rule.js';
import { nestedSelectors, SELECTOR_FUNCTIONS, selectorIn } from '../src/plan/rules/selectors.js';

/** The compounds that another follows without a gap. */
function touching(list: readonly ComplexSelector[]): Span[] {
  return list.flatMap((complex) => [
    ...complex.components.filter((component, index) => {
      const next = complex.components[index + 1];
      return component.type === 'compound' && next?.type === 'compound' && next.start === component.end;
    }),
    ...nestedSelectors(complex).flatMap((nested) => touching(nested.list)),
  ]);
}

function report(context: Context, site: Span, gap: number): void {
  context.report(site, {
    message: 'Two compound selectors follow each other without a space.',
    fix: 'Add the space that Sass prints there.',
    forms: [(writer) => writer.replace(between(gap, gap), ' ')],
  });
}

export const adjacentCompounds: Rule = {
  id: 'adjacent-compounds',
  summary: 'Compound selectors without a space between them',
  explanation: `\`[open]summary\` is not valid CSS. Sass reads and prints it as \`[open] summary\`, so the space is added to the source.`,
  examples: [{ before: '[open]summary {\n  color: gray;\n}\n', after: '[open] summary {\n  color: gray;\n}\n' }],
  effect: 'warning',
  deprecatedIn: '1.100.0',
  needs: '1.0.0',
  nodes: {
    Selector({ list = [] }, context) {
      for (const compound of touching(list)) report(context, compound, compound.end);
    },
  },
  calls: forCalls(SELECTOR_FUNCTIONS, (call, context) => {
    for (const { value } of call.arguments.items) {
      const { list = [], offset = 0 } = selectorIn(value, context) ?? {};
      for (const { end } of touching(list)) report(context, call, offset + end);
    }
  }),
};
