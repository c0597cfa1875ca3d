import { readChannel } from './colors/channels.js';
import { askMeaning, filterForms } from './colors/filters.js';
import { forCalls, type Rule } from '../src/plan/rules/rule.js';

export const colorOpacity: Rule = {
  id: 'color-opacity',
  summary: '`alpha()` and `opacity()` of a colour',
  explanation: `\`color.channel($color, "alpha")\` replaces \`alpha()\` and \`opacity()\`, both as global functions and in \`sass:color\`. The CSS filters of the same names stay.`,
  examples: [
    {
      before: '.veil {\n  opacity: alpha(rgba(black, 0.4));\n  filter: opacity(50%);\n}\n',
      after:
        '@use "sass:color";\n\n.veil {\n  opacity: color.channel(rgba(black, 0.4), "alpha");\n  filter: opacity(50%);\n}\n',
    },
  ],
  effect: 'warning',
  deprecatedIn: '1.109.0',
  needs: '1.79.0',
  calls: forCalls(['color.alpha', 'color.opacity'], (call, context) => {
    const answer = askMeaning(call, context);
    context.report(call, () => {
      const meaning = answer();
      if (!meaning.color) return undefined;
      return {
        possible: meaning.guessed,
        message: `${call.name.text}() is deprecated for colours.`,
        fix: 'Use color.channel($color, "alpha").',
        forms: filterForms(call, meaning, readChannel(call, 'alpha')),
      };
    });
  }),
};
