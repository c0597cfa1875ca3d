// Reduces compiled CSS to what a browser, or a later tool that reads comments, can tell about it.
import postcss, { type AtRule, type ChildNode, type Comment, type Container } from 'postcss';
import { isDirective } from '../../comments.js';
import { groupsOf } from './properties.js';
import { collapseSpace, respell, respellValue } from './spelling.js';

/** One declaration for one selector, one at-rule that stands alone, or one comment. */
export interface Fact {
  /** Equal for facts that mean the same. */
  key: string;
  /** The selectors and at-rules around it, outermost first. */
  context: readonly string[];
  node: ChildNode;
  barriersAhead: number;
}

/** A comment that has to keep its place. */
export interface Pin extends Fact {
  /** A licence only has to stay with its code; a directive governs the next fact; a range, all up to its end. */
  kind: 'licence' | 'directive' | 'range';
  /** How many facts precede it. */
  position: number;
  /** The key of the `@import` that a directive stands before, which then takes the place of the next fact. */
  subject?: string;
}

export interface Meaning {
  /** In source order. Without comments, and without `@import`s, which Sass moves past comments to the top. */
  facts: Fact[];
  /** Facts that compete, in the order that decides between them. */
  groups: Map<string, Map<string, Fact>>;
  pins: Pin[];
  /** At-rules such as `@tailwind`, whose place a later tool fills with anything, so that nothing may cross them. */
  barriers: Fact[];
}

/** At-rules whose contents count only as a whole. */
const INDIVISIBLE =
  /^(?:-\w+-)?(?:keyframes|viewport|font-face|font-feature-values|font-palette-values|page|property|counter-style|position-try|view-transition|function)$/i;
const RANGE = /\b(?:begin|start|end|on|off|autoplace|no-autoplace)\b/i;

const isImport = (node: ChildNode): boolean => node.type === 'atrule' && node.name === 'import';

const isBarrier = ({ nodes, name }: AtRule): boolean => !nodes && name !== 'import' && name !== 'layer';

/** A script gets such a value as a string. */
const isExported = ({ parent }: ChildNode): boolean =>
  parent instanceof postcss.Rule && /:export\b/.test(parent.selector);

function pinKind({ text }: Comment): Pin['kind'] | undefined {
  if (isDirective(text)) return RANGE.test(text) ? 'range' : 'directive';
  return text.startsWith('!') ? 'licence' : undefined;
}

// PostCSS takes comments out of a value or a prelude and keeps the full text aside. rtlcss reads those comments.
const headOf = (rule: AtRule): string =>
  `@${rule.name} ${respell(rule.raws.params?.raw ?? rule.params, /^supports$/i.test(rule.name))}`.trim();

function keyOf(node: ChildNode): string {
  if (node.type === 'comment') return `/* ${respell(node.text)} */`;
  if (node.type === 'decl') {
    const hack = node.raws.before?.trim() ?? '';
    const value = (node.raws.between ?? ':') + (node.raws.value?.raw ?? node.value);
    const important = node.important ? (node.raws.important ?? ' !important') : '';
    const text = value.replace(/^\s*:/, '') + important;
    return `${hack}${node.prop}:${isExported(node) ? text.trim() : respellValue(node.prop, text)}`;
  }
  const head = node.type === 'rule' ? collapseSpace(node.selector) : headOf(node);
  const children = node.nodes?.filter((child) => child.type !== 'comment' || pinKind(child));
  return children ? `${head}{${children.map(keyOf).join(';')}}` : head;
}

class Reader {
  readonly meaning: Meaning = { facts: [], groups: new Map(), pins: [], barriers: [] };
  /** Every `all` so far: a group that starts later still competes with them. */
  readonly #resets: Fact[] = [];
  readonly #propertyGroups = new Set<string>();
  readonly #barrierCounts = new Map<string, number>();
  #anonymousLayers = 0;

  read(parent: Container, contexts: readonly (readonly string[])[]): void {
    for (const node of parent.nodes ?? []) {
      if (node.type === 'comment') {
        this.#comment(node, contexts[0]!);
      } else if (node.type === 'decl') {
        for (const fact of this.#factsOf(node, contexts)) this.#declare(node.prop, fact);
      } else if (node.type === 'rule') {
        const selectors = node.selectors.map(collapseSpace).sort();
        this.read(
          node,
          contexts.flatMap((context) => selectors.map((selector) => [...context, selector])),
        );
      } else if (node.name !== 'charset') {
        this.#atRule(node, contexts);
      }
    }
  }

  #atRule(rule: AtRule, contexts: readonly (readonly string[])[]): void {
    let head = headOf(rule);
    if (rule.name === 'layer') {
      if (!rule.params) head += ` (anonymous ${++this.#anonymousLayers})`;
      this.#nameLayers(rule, head, contexts[0]!);
    }
    if (rule.nodes && !INDIVISIBLE.test(rule.name)) {
      return this.read(
        rule,
        contexts.map((context) => [...context, head]),
      );
    }
    if (isBarrier(rule)) return this.#barrier(rule, contexts);
    // Animations compete by name; any other at-rule with all of its kind.
    const group = /keyframes$/i.test(rule.name) ? `@keyframes ${rule.params}` : `@${rule.name}`;
    for (const fact of this.#factsOf(rule, contexts)) this.#putLast(group, fact);
    rule.walkComments((comment) => this.#keepComment(comment));
  }

  /** Each counts, even where it repeats another. */
  #barrier(rule: AtRule, contexts: readonly (readonly string[])[]): void {
    const facts = this.#factsOf(rule, contexts);
    for (const fact of facts) {
      const seen = (this.#barrierCounts.get(fact.key) ?? 0) + 1;
      this.#barrierCounts.set(fact.key, seen);
      this.#putLast('barriers', { ...fact, key: `${fact.key}\n${seen}` });
    }
    this.meaning.barriers.push(facts[0]!);
  }

  /** Layers rank by where they are first named. */
  #nameLayers(rule: AtRule, head: string, context: readonly string[]): void {
    const order = this.#group('layer order');
    for (const name of head.slice('@layer '.length).split(',')) {
      const key = [...context, `@layer ${name}`].join('\n');
      if (!order.has(key)) order.set(key, this.#fact(key, context, rule));
    }
  }

  #comment(node: Comment, context: readonly string[]): void {
    this.#keepComment(node);
    const kind = pinKind(node);
    if (!kind) return;
    const key = [...context, keyOf(node)].join('\n');
    const next = node.next();
    const subject = kind === 'directive' && next && isImport(next) ? keyOf(next) : undefined;
    this.meaning.pins.push({ ...this.#fact(key, context, node), kind, position: this.meaning.facts.length, subject });
  }

  /** Each comment is a group of its own: it must be there, but it may stand anywhere. */
  #keepComment(node: Comment): void {
    const key = keyOf(node);
    if (node.text.trim()) this.#putLast(key, this.#fact(key, [], node));
  }

  #fact(key: string, context: readonly string[], node: ChildNode): Fact {
    return { key, context, node, barriersAhead: this.meaning.barriers.length };
  }

  #factsOf(node: ChildNode, contexts: readonly (readonly string[])[]): Fact[] {
    const own = keyOf(node);
    const facts = contexts.map((context) => this.#fact(`${context.join('\n')}\n${own}`, context, node));
    if (!isImport(node)) for (const fact of facts) this.meaning.facts.push(fact);
    return facts;
  }

  #declare(property: string, fact: Fact): void {
    const groups = groupsOf(property);
    for (const group of groups) {
      if (this.#propertyGroups.has(group) || group.startsWith('--')) continue;
      this.#propertyGroups.add(group);
      for (const reset of this.#resets) this.#putLast(group, reset);
    }
    const resets = property.toLowerCase() === 'all';
    if (resets) this.#resets.push(fact);
    for (const group of resets ? this.#propertyGroups : groups) this.#putLast(group, fact);
  }

  /** Of two identical facts only the later has any effect. */
  #putLast(name: string, fact: Fact): void {
    const group = this.#group(name);
    group.delete(fact.key);
    group.set(fact.key, fact);
  }

  #group(name: string): Map<string, Fact> {
    let group = this.meaning.groups.get(name);
    if (!group) this.meaning.groups.set(name, (group = new Map<string, Fact>()));
    return group;
  }
}

/** Undefined for text that is not CSS, which Sass can produce through interpolation. */
export function meaningOf(css: string): Meaning | undefined {
  const reader = new Reader();
  try {
    reader.read(postcss.parse(css, { map: { prev: false } }), [[]]);
  } catch (error) {
    if (error instanceof postcss.CssSyntaxError) return undefined;
    throw error;
  }
  return reader.meaning;
}
