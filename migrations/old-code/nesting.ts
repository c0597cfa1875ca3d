// Selectors with their nesting resolved, as far as the text shows it.
import type { Bindings } from '../../src/analysis/bindings.js';
import { getOrAdd } from '../../src/collections.js';
import type { Source } from '../../src/project/types.js';
import type { ComplexSelector, Node, StyleRule } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';

/** The simple selectors of each compound, as written. A combinator is a compound of its own. */
export type Resolved = string[][];

export interface NestedRule {
  source: Source;
  rule: StyleRule;
  ancestors: readonly Node[];
  parent: NestedRule | undefined;
  selectors: Resolved[];
}

export const hasParentSelector = ({ components }: ComplexSelector): boolean =>
  components.some(
    (component) =>
      component.type === 'compound' &&
      component.simples.some(
        ({ type, text, argument }) => type === 'parent' || text.includes('#{&}') || argument?.some(hasParentSelector),
      ),
  );

export function resolve(complex: ComplexSelector, parent?: Resolved, isAtRoot = false): Resolved {
  const own = complex.components.flatMap((component): Resolved => {
    if (component.type === 'combinator') return [[component.value]];
    const [first, ...rest] = component.simples.map(({ text }) => text) as [string, ...string[]];
    const suffix = /^(?:&|#\{&\})(.*)/.exec(first)?.[1];
    if (!parent || suffix === undefined) return [[first, ...rest]];
    const last = parent.at(-1)!;
    return [...parent.slice(0, -1), [...last.slice(0, -1), last.at(-1)! + suffix, ...rest]];
  });
  return !parent || isAtRoot || hasParentSelector(complex) ? own : [...parent, ...own];
}

/** Whether `@at-root` stands between a rule and the one around it. */
export function isAtRoot(ancestors: readonly Node[]): boolean {
  const nearest = ancestors.findLast(
    (node) => node.kind === 'StyleRule' || (node.kind === 'AtRule' && node.plainName === 'at-root'),
  );
  return nearest?.kind === 'AtRule';
}

function rulesIn(source: Source): NestedRule[] {
  const rules = new Map<Node | undefined, NestedRule>();
  walk(source.tree, (rule, ancestors) => {
    if (rule.kind !== 'StyleRule') return rule.kind !== 'Declaration' && rule.kind !== 'VariableDeclaration';
    const parent = rules.get(ancestors.findLast(({ kind }) => kind === 'StyleRule'));
    const selectors = (parent?.selectors ?? [undefined]).flatMap((outer) =>
      (rule.selector.list ?? []).map((complex) => resolve(complex, outer, isAtRoot(ancestors))),
    );
    rules.set(rule, { source, rule, ancestors: [...ancestors], parent, selectors });
    return true;
  });
  return [...rules.values()];
}

const known = new WeakMap<Bindings, NestedRule[]>();

/** All style rules of the project, each before those nested in it. */
export const styleRulesOf = (bindings: Bindings): NestedRule[] =>
  getOrAdd(known, bindings, () => bindings.sources.flatMap(rulesIn));
