import { calleeOf } from '../src/plan/rules/expressions.js';
import { askMeaning, filterForms } from './colors/filters.js';
import { type Form, forCalls, type Rule } from '../src/plan/rules/rule.js';

export const colorModuleCompat: Rule = {
  id: 'color-module-compat',
  summary: 'A `sass:color` function used as a CSS filter',
  explanation: `Given a number, \`color.grayscale()\`, \`color.invert()\`, \`color.opacity()\` and \`color.alpha()\` print the CSS filter of that name. A filter is plain CSS, and needs no namespace.`,
  examples: [
    {
      before: '@use "sass:color";\n\n.photo {\n  filter: color.grayscale(50%);\n}\n',
      after: '@use "sass:color";\n\n.photo {\n  filter: grayscale(50%);\n}\n',
    },
  ],
  effect: 'warning',
  deprecatedIn: '1.23.0',
  needs: '1.23.0',
  calls: forCalls(['color.grayscale', 'color.invert', 'color.opacity', 'color.alpha'], (call, context, { global }) => {
    if (global) return;
    const name = call.name.key;
    const readsAlpha = name === 'alpha' || name === 'opacity';
    const answer = askMeaning(call, context);
    // Under `as *` the bare name is the module's, and only interpolation makes it plain CSS.
    const plain: Form = (writer) => writer.replace(calleeOf(call), call.namespace ? name : `#{${writer.quoted(name)}}`);
    context.report(call, () => {
      const meaning = answer();
      if (!meaning.filter || meaning.guessed || (meaning.color && readsAlpha)) return undefined;
      return {
        effect: readsAlpha ? 'error' : 'warning',
        message: `color.${name}() is used as a CSS filter.`,
        fix: `Write ${name}() without a namespace.`,
        forms: meaning.color ? filterForms(call, meaning, plain) : [plain],
      };
    });
  }),
};
