import type { Context } from '../../src/plan/rules/context.js';
import type { Rule } from '../../src/plan/rules/rule.js';
import { loadGraph } from '../../src/project/load-graph.js';
import type { Source } from '../../src/project/types.js';
import type { Node } from '../../src/syntax/nodes.js';
import { type NestedRule, styleRulesOf } from './nesting.js';
import { REJECTED } from './rule.js';

const PLAIN = new Set<Node['kind']>(['Stylesheet', 'Block', 'StyleRule', 'AtRule']);

/** The media queries around a place, where it is sure to run and the text shows them all. */
function mediaAt(source: Source, ancestors: readonly Node[], { analysis }: Context): string[] | undefined {
  if (analysis.isNested(source) || !ancestors.every(({ kind }) => PLAIN.has(kind))) return undefined;
  const atRules = ancestors.filter((node) => node.kind === 'AtRule');
  if (atRules.some(({ plainName, prelude }) => plainName === 'at-root' && prelude)) return undefined;
  const preludes = atRules.flatMap(({ plainName, prelude }) => (plainName === 'media' && prelude) || []);
  return preludes.map(({ start, end }) => source.text.slice(start, end));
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
