// Compiled selectors, whatever the order within a compound and the spelling of their parts.
import { getOrAdd, sum } from '../../collections.js';
import { parse, SassSyntaxError } from '../../syntax/index.js';
import type { ComplexSelector, SimpleSelector } from '../../syntax/nodes.js';
import { unescape } from '../../syntax/parser/identifiers.js';
import { roughly } from './values.js';

export interface CssSelector {
  key: string;
  /** The sorted simple selectors of each compound. A combinator is a compound of its own. */
  compounds: string[][];
  specificity: number;
}

const [ID, CLASS, TYPE] = [1_000_000, 1_000, 1];
const PSEUDO_ELEMENT = /^:(?::|(?:before|after|first-line|first-letter)$)/i;
/** The migration to Vue's and Angular's forms is a change that was meant. */
const DEEP = /\/deep\/|>\s*>\s*>|::(?:v|ng)-deep|:deep\(((?:[^()]|\([^()]*\))*)\)/g;

const simplesOf = ({ components }: ComplexSelector): SimpleSelector[] =>
  components.flatMap((component) => (component.type === 'compound' ? component.simples : []));

function weightOf({ type, text, argument }: SimpleSelector): number {
  if (type === 'id') return ID;
  if (type === 'universal' || text.startsWith(':where(')) return 0;
  const own = type === 'type' || PSEUDO_ELEMENT.test(text) ? TYPE : CLASS;
  if (!argument) return own;
  return Math.max(...argument.map(specificityOf)) + (/^:(?:not|is|matches|has)\(/.test(text) ? 0 : own);
}

const specificityOf = (complex: ComplexSelector): number => sum(simplesOf(complex).map(weightOf));

function spellings({ type, text, argument, start }: SimpleSelector): string[] {
  if (!argument) return [unescape(type === 'attribute' || type === 'pseudo' ? text.replace(/["'\s]/g, '') : text)];
  const head = text.slice(0, argument[0]!.start - start).replace(/\s/g, '');
  const inner = argument.map((complex) => keyOf(compoundsOf(complex))).sort();
  // `@extend` adds to the list in `:not()`, or adds another `:not()`.
  return head === ':not(' ? inner.map((one) => `:not(${one})`) : [`${head}${inner.join(',')})`];
}

function compoundsOf({ components }: ComplexSelector): string[][] {
  return components.map((component) => {
    if (component.type === 'combinator') return [component.value];
    const simples = new Set(component.simples.flatMap(spellings));
    if (simples.size > 1) simples.delete('*');
    return [...simples].sort();
  });
}

const keyOf = (compounds: string[][]): string => compounds.map((simples) => simples.join('&')).join(' ');

function parsed(text: string): ComplexSelector | undefined {
  try {
    const [rule] = parse(`${text.replace(DEEP, ' ::deep $1')}{}`).children;
    return rule?.kind === 'StyleRule' ? rule.selector.list?.[0] : undefined;
  } catch (error) {
    if (error instanceof SassSyntaxError) return undefined;
    throw error;
  }
}

const known = new Map<string, CssSelector>();

/** Of one complex selector, or of a keyframe's. */
export function selectorOf(text: string): CssSelector {
  return getOrAdd(known, text, () => {
    const complex = parsed(text);
    const compounds = complex ? compoundsOf(complex) : [[roughly(text)]];
    return { key: keyOf(compounds), compounds, specificity: complex ? specificityOf(complex) : 0 };
  });
}

const isCombinator = (compound: string[] | undefined): boolean => /^[>+~]$/.test(compound?.[0] ?? '');

/** With a doubled or a trailing combinator. */
export const isBogus = ({ compounds }: CssSelector): boolean =>
  compounds.some((compound, index) => isCombinator(compound) && isCombinator(compounds[index + 1] ?? compound));

/** Whether `wide` matches all that `narrow` does. It may say no where that is hard to tell. */
export function covers({ compounds: wide }: CssSelector, { compounds: narrow }: CssSelector): boolean {
  const fits = (own: number, theirs: number): boolean => {
    if (own < 0) return true;
    if (theirs < 0 || !wide[own]!.every((simple) => simple === '*' || narrow[theirs]!.includes(simple))) return false;
    if (isCombinator(wide[own]) || isCombinator(wide[own - 1])) return fits(own - 1, theirs - 1);
    const isAncestor = (at: number): boolean => !isCombinator(narrow[at]) && !/^[+~]$/.test(narrow[at + 1]![0]!);
    return own === 0 || narrow.slice(0, theirs).some((_, at) => isAncestor(at) && fits(own - 1, at));
  };
  const elementOf = (compounds: string[][]): string =>
    compounds
      .at(-1)!
      .filter((one) => PSEUDO_ELEMENT.test(one))
      .join();
  return elementOf(wide) === elementOf(narrow) && fits(wide.length - 1, narrow.length - 1);
}
