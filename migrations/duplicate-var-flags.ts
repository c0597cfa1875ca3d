import { withOwnLines } from '../src/print/lines.js';
import type { Rule } from '../src/plan/rules/rule.js';

export const duplicateVarFlags: Rule = {
  id: 'duplicate-var-flags',
  summary: '`!default` or `!global` twice on one variable',
  explanation: `A repeated flag does nothing in Sass 1, and is an error in Sass 2.`,
  examples: [{ before: '$weight: 500 !default !default;\n', after: '$weight: 500 !default;\n' }],
  effect: 'error',
  deprecatedIn: '1.62.0',
  needs: '1.0.0',
  nodes: {
    VariableDeclaration({ flags }, context) {
      for (const flag of flags) {
        if (flags.find(({ name }) => name === flag.name) === flag) continue;
        context.report(flag, {
          message: `Sass 2 allows !${flag.name} only once.`,
          fix: 'Drop this one.',
          forms: [(writer) => writer.replace(withOwnLines(context.source.text, flag))],
        });
      }
    },
  },
};
