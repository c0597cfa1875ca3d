import { between } from '../src/plan/rules/expressions.js';
import type { Rule } from '../src/plan/rules/rule.js';

export const misplacedRest: Rule = {
  id: 'misplaced-rest',
  summary: 'An argument after a rest argument',
  explanation: `Sass 1 passes a rest argument last, wherever it is written. Sass 2 wants it written last. The arguments are put in the order that Sass 1 used.`,
  examples: [
    {
      before: '@mixin pad($values...) {\n  padding: $values;\n}\n\n.a {\n  @include pad((1px, 2px)..., 3px);\n}\n',
      after: '@mixin pad($values...) {\n  padding: $values;\n}\n\n.a {\n  @include pad(3px, (1px, 2px)...);\n}\n',
    },
  ],
  effect: 'error',
  deprecatedIn: '1.91.0',
  needs: '1.0.0',
  nodes: {
    ArgumentList({ items }, context) {
      const misplaced = items.find(({ rest }, index) => !rest && items[index - 1]?.rest);
      if (!misplaced) return;
      const ordered = items.toSorted((a, b) => Number(a.rest) - Number(b.rest));
      const pieces = ordered.flatMap((item, index) =>
        index > 0 ? [between(items[index - 1]!.end, items[index]!.start), item] : [item],
      );
      context.report(misplaced, {
        message: 'Sass 2 allows no other argument after a rest argument.',
        fix: 'Move the rest argument to the end, which is where Sass 1 passed it.',
        forms: [(writer) => writer.replace(between(items[0]!.start, items.at(-1)!.end), ...pieces)],
      });
    },
  },
};
