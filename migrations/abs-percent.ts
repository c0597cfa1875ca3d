import { PERCENT } from '../src/analysis/type-sets.js';
import { askArgumentHas } from './slashes/math-calls.js';
import type { Rule } from '../src/plan/rules/rule.js';

export const absPercent: Rule = {
  id: 'abs-percent',
  summary: 'The global `abs()` of a percentage',
  explanation: `Sass 1 works out \`abs(-10%)\` itself. Sass 2 leaves it to the browser, since a percentage may stand for a negative length. \`math.abs()\` keeps the old result.`,
  examples: [
    {
      before: '.bar {\n  width: abs(-10%);\n}\n',
      after: '@use "sass:math";\n\n.bar {\n  width: math.abs(-10%);\n}\n',
    },
  ],
  effect: 'wrong-css',
  deprecatedIn: '1.65.0',
  needs: '1.33.0',
  calls: {
    'math.abs'(call, context) {
      if (!context.isCalculation(call) || context.options.from === 2) return;
      const answer = askArgumentHas(call, context, PERCENT);
      context.report(call, () => {
        const rewriting = answer();
        return (
          rewriting && {
            ...rewriting,
            message: 'Sass 2 prints abs() of a percentage as it stands.',
            fix: 'Use math.abs().',
          }
        );
      });
    },
  },
};
