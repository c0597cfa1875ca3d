import type { Context } from '../../src/plan/rules/context.js';
import type { Rule } from '../../src/plan/rules/rule.js';
import { loadGraph } from '../../src/project/load-graph.js';
import type { Source } from '../../src/project/types.js';
import type { AtRule, IncludeRule, Node } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import { type NestedRule, styleRulesOf } from './nesting.js';
import { REJECTED } from './rule.js';

const PLAIN = new Set<Node['kind']>(['Stylesheet', 'Block', 'StyleRule', 'AtRule']);

const isMedia = (node: Node): node is AtRule => node.kind === 'AtRule' && node.plainName === 'media';

/** Stands for a query that the text does not spell out. */
const UNKNOWN_QUERY = '$query';

/** Whether a mixin of this name puts its content block under `@media`, and nowhere else. */
function wrapsInMedia({ name }: IncludeRule, { analysis }: Context): boolean {
  const wrapped: boolean[] = [];
  for (const mixin of analysis.bindings.mixins.get(name.key) ?? []) {
    walk(mixin, (node, ancestors) => {
      if (node.kind === 'ContentRule') wrapped.push(ancestors.some(isMedia));
    });
  }
  return wrapped.length > 0 && wrapped.every(Boolean);
}

/** The media queries around a place, where the text shows that it runs and under which. */
function mediaAt(source: Source, ancestors: readonly Node[], context: Context): string[] | undefined {
  const isKnown = (node: Node): boolean =>
    node.kind === 'IncludeRule'
      ? wrapsInMedia(node, context)
      : PLAIN.has(node.kind) && !(node.kind === 'AtRule' && node.plainName === 'at-root' && node.prelude);
  if (!ancestors.every(isKnown) || context.analysis.isNested(source)) return undefined;
  return ancestors.flatMap((node) => {
    if (node.kind === 'IncludeRule') return UNKNOWN_QUERY;
    return isMedia(node) && node.prelude ? source.text.slice(node.prelude.start, node.prelude.end) : [];
  });
}

/** Whether the text shows that two places are under other queries. Variables and arithmetic could hide a match. */
function differ(own: string[], theirs: string[]): boolean {
  if (theirs.length === 0) return true;
  const [one, other] = [own, theirs].map((queries) => queries.join(' and ').replace(/\s/g, ''));
  return !/[$#+*/]|\w\(.*\(/.test(`${one} ${other}`.replaceAll('and(', ' (')) && one !== other;
}

/** With modules, an `@extend` reaches only what its file loads. `@import` brings all of an entry point together. */
function inReach({ source, analysis }: Context): Set<Source> {
  const graph = loadGraph(analysis.project);
  const closures = graph.entriesOf(source.id).map((entry) => graph.closureOf(entry));
  const onlyImports = (closure: Source[]): boolean =>
    closure.every(({ id }) => graph.loadsOf(id).every(({ kind }) => kind === 'import'));
  const loaded = graph.loadsOf(source.id).flatMap(({ target }) => (target ? analysis.project.source(target) : []));
  return new Set([source, ...loaded, ...closures.filter(onlyImports).flat()]);
}

export const extendAcrossMedia: Rule = {
  id: 'extend-across-media',
  summary: '`@extend` of a selector outside its media query',
  explanation: `An \`@extend\` inside \`@media\` may only reach rules under the same query. Early compilers let it pass; LibSass 3.6 and Dart Sass stop. It is reported where the text shows it, and left to you: move the styles into a mixin, and include that.`,
  examples: [],
  ...REJECTED,
  nodes: {
    ExtendRule({ selector }, context) {
      if (!context.ancestors.some((node) => isMedia(node) || node.kind === 'IncludeRule')) return;
      const own = mediaAt(context.source, context.ancestors, context);
      if (!own?.length) return;
      const reached = inReach(context);
      for (const target of selector.list ?? []) {
        const text = context.textOf(target);
        const isOutside = ({ source, selectors, ancestors }: NestedRule): boolean => {
          if (!reached.has(source) || !selectors.some((one) => one.flat().includes(text))) return false;
          const theirs = mediaAt(source, ancestors, context);
          return theirs !== undefined && differ(own, theirs);
        };
        if (!styleRulesOf(context.analysis.bindings).some(isOutside)) continue;
        context.report(target, {
          message: `${text} has a rule outside this media query, so it cannot be extended from here.`,
          fix: 'Move its styles into a mixin, and include that.',
          forms: [],
          refusal: 'No compiler of today accepts it, so there is no CSS to keep.',
        });
      }
    },
  },
};
