import * as T from '../src/analysis/type-sets.js';
import { TYPE } from '../src/compiler/observe.js';
import type { Rule } from './support/rule.js';

export const calcInterpolation: Rule = {
  id: 'calc-interpolation',
  summary: 'Interpolation that `calc()` no longer needs',
  explanation: `Since Sass 1.40, \`calc()\`, \`clamp()\`, \`min()\` and \`max()\` take variables and function calls as they are. Interpolating a number there still works, so this is no deprecation and runs only with \`--only calc-interpolation\`.

Without the interpolation Sass checks the units, and may simplify the calculation. Interpolation stays where the value may be anything but a number.`,
  examples: [
    {
      before: '$gap: 8px;\n\n.a {\n  width: calc(100% - #{$gap});\n}\n',
      after: '$gap: 8px;\n\n.a {\n  width: calc(100% - $gap);\n}\n',
    },
  ],
  effect: undefined,
  deprecatedIn: undefined,
  needs: '1.40.0',
  optIn: true,
  nodes: {
    String(node, context) {
      const [part] = node.parts;
      if (part?.start !== node.start || part.end !== node.end || !context.inCalculation) return;
      const { value } = part;
      const type = context.typeOf(value);
      // Beside another value with no operator between them, it must stay text.
      if (context.parent.kind === 'List' || (value.kind !== 'Variable' && value.kind !== 'Call')) return;
      if (!T.canBe(type, T.NUMBER)) return;
      const answer = T.isOnly(type, T.NUMBER) ? { facts: ['number'] } : context.ask(value, TYPE);
      context.report(node, () => {
        if (answer.facts.join() !== 'number' || (context.exact && !T.isOnly(type, T.NUMBER))) return undefined;
        return {
          message: 'A calculation takes this value without interpolation.',
          fix: 'Drop the #{}.',
          forms: [(writer) => writer.replace(node, value)],
        };
      });
    },
  },
};
