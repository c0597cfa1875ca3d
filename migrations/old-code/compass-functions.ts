import { words } from '../../src/analysis/builtins.js';
import { getOrAdd } from '../../src/collections.js';
import type { Analysis } from '../../src/plan/rules/analysis.js';
import type { Rule } from '../../src/plan/rules/rule.js';
import { loadGraph } from '../../src/project/load-graph.js';
import { REJECTED } from './rule.js';

/** What to do for each function that Compass wrote in Ruby. Those that CSS has since gained, such as `sin()`, work. */
const ADVICE: Record<string, string> = {
  'image-url stylesheet-url font-url generated-image-url': 'Write url() with the path that Compass printed.',
  'image-width image-height': 'Write the size of the image as a number.',
  'inline-image inline-font-files': 'Write url(), and let a bundler inline the file, or write a data: URL.',
  'font-files font-formats': 'Write each url() with its format().',
  'sprite sprite-map sprite-map-name sprite-file sprite-names sprite-path sprite-position sprite-url sprite-width sprite-height inline-sprite':
    'Make the sprite sheet with another tool, or use the images one by one.',
  'headings headers nest append-selector enumerate elements-of-type': 'Write the selectors out, or use sass:selector.',
  'adjust-lightness adjust-saturation scale-lightness scale-saturation shade tint':
    'Use color.adjust(), color.scale() or color.mix().',
  'pi e logarithm': 'Use sass:math.',
  'compact reject first-value-of blank opposite-position color-stops': 'Define it in Sass, as compass-mixins does.',
  'prefix prefixed prefix-usage omitted-usage browsers browser-prefixes browser-versions':
    'Leave vendor prefixes to Autoprefixer.',
  'compass-env current-date current-time current-source-file current-output-file md5sum':
    'Have the build pass the value in as a variable.',
};
const FIXES = new Map(Object.entries(ADVICE).flatMap(([names, fix]) => words(names).map((name) => [name, fix])));

const compassUsers = new WeakMap<Analysis, boolean>();

function usesCompass({ project }: Analysis): boolean {
  const graph = loadGraph(project);
  return graph.sources.some(({ id }) => graph.loadsOf(id).some(({ url }) => /(?:^|\/)compass(?:$|\/)/.test(url)));
}

export const compassFunctions: Rule = {
  id: 'compass-functions',
  summary: 'Functions that Compass had only in Ruby',
  explanation: `The npm package \`compass-mixins\` has the mixins of Compass for any compiler: install it, and add its \`lib\` folder as a load path. It lacks most functions that Compass wrote in Ruby, such as \`image-url()\` and \`sprite-map()\`. Sass prints a call of one as it stands, without an error. In a project that imports Compass, each call that nothing defines is reported and left to you.`,
  examples: [],
  ...REJECTED,
  effect: 'wrong-css',
  nodes: {
    Call(call, context) {
      const { analysis } = context;
      const { key } = call.name;
      const fix = call.namespace ? undefined : FIXES.get(key);
      if (!fix || analysis.bindings.results.has(key)) return;
      if (!getOrAdd(compassUsers, analysis, () => usesCompass(analysis))) return;
      const signatures = analysis.project.entries.flatMap(({ functions }) => Object.keys(functions));
      if (signatures.some((signature) => signature.split('(')[0]!.replaceAll('_', '-') === key)) return;
      context.report(call, {
        message: `Only the Ruby of Compass had ${key}(). Any other compiler prints the call as it stands.`,
        fix,
        forms: [],
        refusal: 'Its result came from Ruby code, which sasslift does not run.',
      });
    },
  },
};
