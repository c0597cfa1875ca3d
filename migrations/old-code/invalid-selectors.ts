import type { Context } from '../../src/plan/rules/context.js';
import { withoutVendor } from '../../src/plan/rules/expressions.js';
import type { ComplexSelector, Node, Selector } from '../../src/syntax/nodes.js';
import { type OldCodeRule, REJECTED } from './rule.js';

const FRAME = /^(?:from|to|\+?[\d.]+(?:e[+-]?\d+)?%)$/i;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

const isAnimation = (node: Node): boolean =>
  node.kind === 'AtRule' && withoutVendor(node.plainName?.toLowerCase() ?? '') === 'keyframes';

/** `a&`: the parent selector can only start a compound. */
const hasLateParent = ({ components }: ComplexSelector): boolean =>
  components.some((one) => one.type === 'compound' && one.simples.findLastIndex(({ type }) => type === 'parent') > 0);

function isInvalid(selector: Selector, context: Context): boolean {
  const { ancestors } = context;
  const animation = ancestors.findLastIndex(isAnimation);
  const within = animation < 0 ? [] : ancestors.slice(animation + 1);
  if (within.some((node) => node.kind === 'AtRule' && node.plainName === 'at-root')) return false;
  if (within.some(({ kind }) => kind === 'StyleRule')) return true;
  if (selector.list) return selector.list.some(hasLateParent);
  const text = context.textOf(selector).replace(COMMENT, '');
  if (text.includes('\\') || text.includes('/deep/')) return false;
  // A mixin may hold the frames of an animation, too.
  return !text.split(',').every((frame) => FRAME.test(frame.trim()));
}

export const invalidSelectors: OldCodeRule = {
  id: 'invalid-selectors',
  summary: 'Selectors that are not CSS, such as `.1st`, or `0` for a keyframe',
  explanation: `LibSass passed some selectors on that browsers ignore, with all of their rule. Dart Sass rejects them. They are reported and left to you, since a correction makes styles apply that never did.`,
  examples: [],
  ...REJECTED,
  nodes: {
    StyleRule({ selector }, context) {
      if (selector.parts.length > 0 || !isInvalid(selector, context)) return;
      context.report(selector, {
        message: 'Dart Sass rejects this selector, and browsers ignore its rule.',
        fix: context.ancestors.some(isAnimation)
          ? 'Write from, to or a percentage, or remove the frame.'
          : 'Correct it if its styles were meant to apply, or remove the rule.',
        forms: [],
        refusal: 'A correction would make styles apply that do not today.',
      });
    },
  },
};
