import type { Rule } from '../src/plan/rules/rule.js';

export const elseif: Rule = {
  id: 'elseif',
  summary: '`@elseif` in one word',
  explanation: `Sass 1 reads \`@elseif\` as \`@else if\`. To Sass 2 it is an unknown at-rule, which goes into the CSS.`,
  examples: [
    {
      before: '.a {\n  @if false { top: 0; }\n  @elseif true { top: 1px; }\n}\n',
      after: '.a {\n  @if false { top: 0; }\n  @else if true { top: 1px; }\n}\n',
    },
  ],
  effect: 'wrong-css',
  deprecatedIn: '1.3.2',
  needs: '1.0.0',
  nodes: {
    IfClause({ keyword }, context) {
      if (context.textOf(keyword) !== '@elseif') return;
      context.report(keyword, {
        message: 'Sass 2 takes @elseif for an unknown at-rule.',
        fix: 'Write @else if.',
        forms: [(writer) => writer.replace(keyword, '@else if')],
      });
    },
  },
};
