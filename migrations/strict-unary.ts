import type { Rule } from '../src/plan/rules/rule.js';

export const strictUnary: Rule = {
  id: 'strict-unary',
  summary: 'A `-` or `+` with a space before it and none after',
  explanation: `\`$a -$b\` looks like a list of two values, but Sass 1 reads it as a subtraction, and Sass 2 rejects it. A space after the operator keeps the old meaning. If a list was meant, write \`$a (-$b)\` by hand: the CSS then changes.`,
  examples: [
    {
      before: '$gap: 4px;\n\n.a {\n  margin: 10px -$gap;\n}\n',
      after: '$gap: 4px;\n\n.a {\n  margin: 10px - $gap;\n}\n',
    },
  ],
  effect: 'error',
  deprecatedIn: '1.55.0',
  needs: '1.0.0',
  nodes: {
    Binary(node, context) {
      const { operator, operatorSpan, left, right } = node;
      if ((operator !== '-' && operator !== '+') || right.start !== operatorSpan.end) return;
      if (context.source.text[left.end]!.trim() !== '') return;
      context.report(node, {
        message: `This is one operation in Sass 1, although it looks like a list. Sass 2 rejects it.`,
        fix: `Put a space after the ${operator}.`,
        forms: [(writer) => writer.replace(operatorSpan, `${operator} `)],
      });
    },
  },
};
