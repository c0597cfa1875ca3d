// Compiled CSS as a flat list, in the order of the cascade.
import postcss, { type AtRule, type ChildNode, type Container, type Declaration, type Root } from 'postcss';
import { getOrAdd } from '../../collections.js';
import { collapseSpace } from '../css/spelling.js';
import { type CssSelector, isBogus, selectorOf } from './selectors.js';
import { LooseValue, roughly } from './values.js';

/** Where a declaration applies. */
export interface Scope {
  /** The at-rules around it, in one spelling, except for `@media`. */
  conditions: string;
  /** The terms of each media query. */
  media: string[][];
  selector: CssSelector;
  /** As printed, outermost first. */
  heads: readonly string[];
  /** False in `@keyframes`, `@font-face` and their kin. */
  cascades: boolean;
}

/** One declaration for one selector, or one at-rule without a block. */
export interface Style extends Scope {
  property: string;
  value: LooseValue;
  important: boolean;
  /** The same for styles that differ at most in their value. */
  slot: string;
  node: Declaration | AtRule;
}

const CONDITIONAL = /^(?:media|supports|container|layer|scope|starting-style|(?:-moz-)?document)$/i;
const ROOT: Scope = { conditions: '', media: [[]], selector: selectorOf(''), heads: [], cascades: true };

/** Undefined for text that is not CSS, which Sass can produce through interpolation. */
export function parseCss(css: string): Root | undefined {
  try {
    return postcss.parse(css, { map: { prev: false } });
  } catch (error) {
    if (error instanceof postcss.CssSyntaxError) return undefined;
    throw error;
  }
}

function scopesIn(node: ChildNode, outer: Scope): Scope[] {
  if (node.type === 'rule') {
    // Browsers ignore all of such a rule. Old compilers print it, and new ones do not.
    if (node.selectors.some((text) => isBogus(selectorOf(text)))) return [];
    return node.selectors.map((text) => ({ ...outer, selector: selectorOf(text), heads: [...outer.heads, text] }));
  }
  const { name, params } = node as AtRule;
  const inner = {
    ...outer,
    heads: [...outer.heads, `@${name} ${params}`.trim()],
    cascades: outer.cascades && CONDITIONAL.test(name),
  };
  if (name !== 'media') return [{ ...inner, conditions: `${outer.conditions}@${name} ${roughly(params)}` }];
  // Compilers differ in which nested queries they merge, and in what order.
  const queries = roughly(params)
    .toLowerCase()
    .split(',')
    .map((query) => query.split(/\s*\band\b\s*/));
  const merged = outer.media.flatMap((around) => queries.map((terms) => [...new Set([...around, ...terms])]));
  return [{ ...inner, media: merged }];
}

function slotOf({ conditions, media, selector }: Scope): string {
  const queries = media.map((terms) =>
    terms
      .filter((term) => term !== 'all')
      .sort()
      .join('&'),
  );
  return `${conditions}\n${[...new Set(queries)].sort().join()}\n${selector.key}`;
}

const slots = new WeakMap<Scope, string>();

function stylesFor(node: Declaration | AtRule, scopes: readonly Scope[]): Style[] {
  const [property, text] =
    node.type === 'decl'
      ? [(node.raws.before?.trim() ?? '') + node.prop, node.value]
      : [`@${node.name}`, node.params.replace(/^url\((["']?)(.*?)\1\)/, '"$2"')];
  const value = new LooseValue(text);
  const important = node.type === 'decl' && Boolean(node.important);
  return scopes.map((scope) => {
    const slot = `${getOrAdd(slots, scope, () => slotOf(scope))}\n${property}${important ? '!' : ''}`;
    return { ...scope, property, value, important, slot, node };
  });
}

export function stylesIn(parent: Container, scopes: readonly Scope[] = [ROOT]): Style[] {
  return (parent.nodes ?? []).flatMap((node): Style[] => {
    if (node.type === 'comment' || (node.type === 'atrule' && node.name === 'charset')) return [];
    if (node.type === 'decl' || (node.type === 'atrule' && !node.nodes)) return stylesFor(node, scopes);
    return stylesIn(
      node,
      scopes.flatMap((scope) => scopesIn(node, scope)),
    );
  });
}

const LONGEST_SHOWN = 240;

export function shown({ heads, node }: Style): string {
  const own = collapseSpace(node.toString());
  const text = own.length > LONGEST_SHOWN ? `${own.slice(0, LONGEST_SHOWN)}…` : own;
  return heads.reduceRight((inner, head) => `${collapseSpace(head)} { ${inner} }`, text);
}
