// Selectors, in rules and in the strings that `sass:selector` takes.
import { parse, SassSyntaxError } from '../../syntax/index.js';
import type { ComplexSelector, Expression } from '../../syntax/nodes.js';
import type { Context } from './context.js';

export const SELECTOR_FUNCTIONS = ['parse', 'nest', 'append', 'extend', 'replace', 'unify', 'is-superselector'].map(
  (name) => `selector.${name}`,
);

/** The selectors in the arguments of `:is()` and its kin, each with the name of its pseudo-class. */
export function nestedSelectors({ components }: ComplexSelector): { pseudo: string; list: ComplexSelector[] }[] {
  const simples = components.flatMap((component) => (component.type === 'compound' ? component.simples : []));
  return simples.flatMap(({ text, argument }) =>
    argument ? { pseudo: text.split('(')[0]!.toLowerCase(), list: argument } : [],
  );
}

/** The selector that a quoted string spells out, with offsets that count from `offset` in the source. */
export function selectorIn(
  node: Expression,
  context: Context,
): { list: ComplexSelector[]; offset: number } | undefined {
  if (node.kind !== 'String' || !node.quote || context.textOf(node).slice(1, -1) !== node.value) return undefined;
  try {
    const [rule] = parse(`${node.value}{}`).children;
    const list = rule?.kind === 'StyleRule' ? rule.selector.list : undefined;
    return list && { list, offset: node.start + 1 };
  } catch (error) {
    if (error instanceof SassSyntaxError) return undefined;
    throw error;
  }
}
