import type { Context } from '../../src/plan/rules/context.js';
import { between } from '../../src/plan/rules/expressions.js';
import { contains } from '../../src/print/edits.js';
import type { Interpolation } from '../../src/syntax/nodes.js';
import { type OldCodeRule, REJECTED } from './rule.js';

function visitQueries(queries: Interpolation, context: Context): void {
  for (const { index } of context.textOf(queries).matchAll(/(?<=[\s)])and(?=\()/gi)) {
    const word = between(queries.start + index, queries.start + index + 'and'.length);
    if (queries.parts.some((part) => contains(part, word))) continue;
    context.report(word, {
      message: 'Only LibSass accepts "and(" in a media query.',
      fix: 'Add the space that LibSass printed there.',
      forms: [(writer) => writer.replace(word, word, ' ')],
    });
  }
}

export const mediaAnd: OldCodeRule = {
  id: 'media-and',
  summary: '`and(` in a media query',
  explanation: `CSS and Dart Sass need a space between \`and\` and a parenthesis. LibSass added it, so it is added to the source.`,
  examples: [
    {
      before: '@media screen and(min-width: 40em) {\n  .menu {\n    float: left;\n  }\n}\n',
      after: '@media screen and (min-width: 40em) {\n  .menu {\n    float: left;\n  }\n}\n',
    },
  ],
  ...REJECTED,
  nodes: {
    AtRule({ plainName, prelude }, context) {
      if (plainName === 'media' && prelude) visitQueries(prelude, context);
    },
  },
};
