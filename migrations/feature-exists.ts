import { existenceOfDropped } from './reflection/by-name.js';
import { callHelper } from './colors/channels.js';
import { argumentFor, literalText } from '../src/plan/rules/expressions.js';
import { FEATURES } from '../src/plan/rules/legacy-functions.js';
import type { Rule } from '../src/plan/rules/rule.js';

export const featureExists: Rule = {
  id: 'feature-exists',
  summary: '`feature-exists()`',
  explanation: `Every Dart Sass has all five features that \`feature-exists()\` knows, so a call is replaced by its result. Sass 2 prints the global function as plain CSS, which counts as true, and has none in \`sass:meta\`.`,
  examples: [
    {
      before: '$has-error: feature-exists(at-error);\n',
      after: '$has-error: true;\n',
    },
  ],
  effect: 'wrong-css',
  deprecatedIn: '1.78.0',
  needs: '1.23.0',
  calls: {
    'meta.feature-exists'(call, context, { global }) {
      const feature = literalText(argumentFor(call, 'feature', 0)?.value);
      const result = feature === undefined ? undefined : String(FEATURES.includes(feature));
      context.report(call, {
        effect: global ? 'wrong-css' : 'error',
        message: 'Sass 2 has no feature-exists().',
        fix: result ? `Write ${result}.` : 'Compare the name with the five features that Sass 1 knew.',
        forms: [result ? (writer) => writer.replace(call, result) : callHelper(call)],
      });
    },
    ...existenceOfDropped((name) => name === 'feature-exists'),
  },
};
