import { between } from '../../src/plan/rules/expressions.js';
import type { Form } from '../../src/plan/rules/rule.js';
import { walk } from '../../src/syntax/walk.js';
import { type OldCodeRule, REJECTED } from './rule.js';

export const typeFunction: OldCodeRule = {
  id: 'type-function',
  summary: 'A function named `type`',
  explanation: `CSS now has a \`type()\` function, and Dart Sass reserves the name. The function is renamed, with its calls.`,
  examples: [
    {
      before: '@function type($step) {\n  @return $step * 4px;\n}\n\nh1 {\n  font-size: type(8);\n}\n',
      after: '@function custom-type($step) {\n  @return $step * 4px;\n}\n\nh1 {\n  font-size: custom-type(8);\n}\n',
    },
  ],
  ...REJECTED,
  deprecatedIn: '1.86.0',
  nodes: {
    FunctionRule({ name }, context) {
      if (name.text.toLowerCase() !== 'type') return;
      const { results, sources } = context.analysis.bindings;
      let renamed = 'custom-type';
      while (results.has(renamed)) renamed = `custom-${renamed}`;
      const form: Form = (writer) => {
        writer.replace(name, renamed);
        for (const { id, tree, text } of sources.filter(({ editable }) => editable)) {
          const rename = (start: number): void =>
            writer.in(id).replaceOnce('rename', between(start, start + name.text.length), renamed);
          walk(tree, (node) => {
            if (node.kind === 'Call' && node.name.text === name.text) rename(node.name.start);
            // The parser gives a call without a namespace as one unquoted string.
            if (node.kind === 'String' && text.startsWith(`${name.text}(`, node.start)) rename(node.start);
          });
        }
      };
      context.report(name, {
        message: 'Dart Sass reserves the function name type.',
        fix: `Rename it, and its calls, to ${renamed}.`,
        forms: [form],
      });
    },
  },
};
