import { between } from '../../src/plan/rules/expressions.js';
import { type OldCodeRule, REJECTED } from './rule.js';

export const colonProperties: OldCodeRule = {
  id: 'colon-properties',
  summary: 'Indented properties with the colon first',
  explanation: `Ruby Sass and LibSass read \`:color red\` as a property. Dart Sass takes it for a selector with no styles, and prints nothing. The colon moves behind the name.`,
  examples: [
    {
      before: '@import "note";\n\nbody {\n  margin: 0;\n}\n',
      after: '@use "note";\n\nbody {\n  margin: 0;\n}\n',
      files: { '_note.sass': { before: '.note\n  :color red\n', after: '.note\n  color: red\n' } },
    },
  ],
  ...REJECTED,
  effect: 'wrong-css',
  nodes: {
    Declaration(node, context) {
      if (!node.colonFirst) return;
      const name = between(node.name.start + 1, node.name.end);
      context.report(node.name, {
        message: 'Only LibSass and Ruby Sass read this as a property. Dart Sass takes it for a selector.',
        fix: `Write ${context.textOf(name)}: with the colon behind the name.`,
        forms: [(writer) => writer.replace(node.name, name, ':')],
      });
    },
  },
};
