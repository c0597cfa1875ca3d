// Text that is known only in part, such as an interpolated selector or a computed name.
import type { ComplexSelector, Interpolant, Selector, Span, Statement } from '../../syntax/nodes.js';

/** Known text, or text of which only the start and the end are known. */
export type Pattern = string | { prefix: string; suffix: string };

export const ANYTHING: Pattern = { prefix: '', suffix: '' };

const startOf = (pattern: Pattern): string => (typeof pattern === 'string' ? pattern : pattern.prefix);
const endOf = (pattern: Pattern): string => (typeof pattern === 'string' ? pattern : pattern.suffix);

export const isPlaceholder = (pattern: Pattern): boolean => startOf(pattern).startsWith('%');

export function concat(left: Pattern, right: Pattern): Pattern {
  if (typeof left === 'string') {
    return typeof right === 'string' ? left + right : { prefix: left + right.prefix, suffix: right.suffix };
  }
  return { prefix: left.prefix, suffix: typeof right === 'string' ? left.suffix + right : right.suffix };
}

export function overlap(a: Pattern, b: Pattern): boolean {
  if (typeof a === 'string') {
    if (typeof b === 'string') return a === b;
    return a.length >= b.prefix.length + b.suffix.length && a.startsWith(b.prefix) && a.endsWith(b.suffix);
  }
  if (typeof b === 'string') return overlap(b, a);
  return (
    (a.prefix.startsWith(b.prefix) || b.prefix.startsWith(a.prefix)) &&
    (a.suffix.endsWith(b.suffix) || b.suffix.endsWith(a.suffix))
  );
}

/** Whether so little is known that it would match nearly anything. */
export function isVague(pattern: Pattern): boolean {
  return typeof pattern !== 'string' && startOf(pattern).length + endOf(pattern).length <= 2;
}

function patternOf(text: string, span: Span, parts: readonly Interpolant[]): Pattern {
  const inside = parts.filter((part) => part.start >= span.start && part.end <= span.end);
  if (inside.length === 0) return text.slice(span.start, span.end);
  return { prefix: text.slice(span.start, inside[0]!.start), suffix: text.slice(inside.at(-1)!.end, span.end) };
}

/** Stands beside a simple selector that is in the argument of `:not()` or its kin. */
export const insidePseudo = (pattern: Pattern): Pattern => concat('(', pattern);

export interface SimpleSelectors {
  all: Pattern[];
  /** Those that a nested `&-suffix` adds to. */
  last: Pattern[];
  /** Whether it is no selector without a rule around it: it starts with a combinator, or adds a suffix to `&`. */
  needsParent: boolean;
  /** Whether something stands before a `&`, and so before all the rules around it. */
  wrapsParent: boolean;
}

/** `parents` are the `last` of the enclosing rule. */
export function simpleSelectors(text: string, selector: Selector, parents: readonly Pattern[]): SimpleSelectors {
  const found: SimpleSelectors = { all: [], last: [], needsParent: false, wrapsParent: false };
  const collect = ({ components, start }: ComplexSelector, inPseudo: boolean): readonly Pattern[] => {
    let last: readonly Pattern[] = [];
    for (const component of components) {
      if (component.type === 'combinator') continue;
      for (const simple of component.simples) {
        for (const argument of simple.argument ?? []) collect(argument, true);
        if (simple.type !== 'parent') {
          last = [simple.interpolated ? patternOf(text, simple, selector.parts) : simple.text];
        } else {
          found.wrapsParent ||= inPseudo || simple.start > start;
          const suffix = patternOf(text, { start: simple.start + 1, end: simple.end }, selector.parts);
          last = parents.map((parent) => concat(parent, suffix));
          if (suffix === '') continue;
          found.needsParent = true;
        }
        found.all.push(...last);
        if (inPseudo) found.all.push(...last.map(insidePseudo));
      }
    }
    return last;
  };
  for (const complex of selector.list ?? []) {
    found.needsParent ||= complex.components[0]?.type === 'combinator';
    found.last.push(...collect(complex, false));
  }
  if (!selector.list && selector.parts.length > 0) found.all = found.last = [ANYTHING];
  return found;
}

export function isPlaceholderRule(node: Statement): boolean {
  const hasPlaceholder = ({ components }: ComplexSelector): boolean =>
    components.some((one) => one.type === 'compound' && one.simples.some(({ type }) => type === 'placeholder'));
  return node.kind === 'StyleRule' && (node.selector.list?.every(hasPlaceholder) ?? false);
}
