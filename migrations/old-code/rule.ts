import type { Context } from '../../src/plan/rules/context.js';
import type { Rule } from '../../src/plan/rules/rule.js';

/** A migration of code that Sass 1.109 no longer takes, or silently reads in another way. */
export interface OldCodeRule extends Rule {
  /** For sites that the text does not show. The context is that of the node at which Sass 1.109 stopped. */
  atError?: (context: Context, message: string) => void;
}

/** What most of them say of themselves. */
export const REJECTED = { effect: 'error', deprecatedIn: undefined, needs: '1.0.0' } as const;

/** Whether a condition may keep some values from this place, so that their type shows nothing. */
export function mayTestTypes({ ancestors, source }: Context): boolean {
  const callable = ancestors.find(({ kind }) => kind === 'FunctionRule' || kind === 'MixinRule');
  if (callable && /\bif\b/.test(source.text.slice(callable.start, callable.end))) return true;
  return ancestors.some(
    (node) => node.kind === 'IfClause' || node.kind === 'CssIf' || (node.kind === 'Call' && node.name.key === 'if'),
  );
}
