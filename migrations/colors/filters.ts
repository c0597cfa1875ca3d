// `grayscale()`, `invert()`, `opacity()` and `alpha()` are Sass functions for a colour, and CSS filters otherwise.
import * as T from '../../src/analysis/type-sets.js';
import { TYPE } from '../../src/compiler/observe.js';
import type { Call, Node } from '../../src/syntax/nodes.js';
import type { Context } from '../../src/plan/rules/context.js';
import { calleeOf } from '../../src/plan/rules/expressions.js';
import { FILTERS } from '../../src/plan/rules/legacy-functions.js';
import type { Form } from '../../src/plan/rules/rule.js';

export interface Meaning {
  color: boolean;
  filter: boolean;
  /** Neither the text nor a compile settled it. */
  guessed: boolean;
  /** Users outside the project can pass what is no colour. */
  open?: boolean;
}

export function askMeaning(call: Call, context: Context): () => Meaning {
  const [first, second] = call.arguments.items;
  const only = (color: boolean, guessed = false): Meaning => ({ color, filter: !color, guessed });
  if (!first) return () => only(false);
  if (first.rest || second) return () => only(call.name.key !== 'alpha' || !second);

  const type = context.typeOf(first.value);
  if (!T.canBe(type, T.COLOR) || T.isOnly(type, T.COLOR)) return () => only(T.canBe(type, T.COLOR));
  const answer = context.ask(first.value, TYPE);
  const isFilter = (node: Node): boolean =>
    (node.kind === 'Declaration' || node.kind === 'IncludeRule') && context.textOf(node.name).endsWith('filter');
  const open = context.isOpenTo(first.value, T.NUMBER | T.STRING | T.CALCULATION);
  return () => {
    const { facts } = answer;
    if (facts.length === 0) {
      // A value of unknown origin goes by its place, except that `opacity()` is as common in either meaning.
      const inFilter = context.ancestors.some(isFilter);
      const hasBoth = T.isUnknown(type) ? call.name.key === 'opacity' && !inFilter : T.canBe(type, T.NUMBER);
      return hasBoth ? { color: true, filter: true, guessed: true } : { ...only(!inFilter, true), open };
    }
    return { color: facts.includes('color'), filter: facts.some((fact) => fact !== 'color'), guessed: false, open };
  };
}

/** `forColor` where only colours arrive, and then a helper that keeps both meanings. */
export function filterForms(call: Call, meaning: Meaning, forColor: Form): Form[] {
  const both: Form = (writer) => writer.replace(calleeOf(call), writer.helper(FILTERS.get(call.name.key)!));
  if (call.arguments.items.length > 1) return [forColor];
  return meaning.filter || meaning.open ? [both] : [forColor, both];
}
