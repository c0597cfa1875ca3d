// `--style flat`: the `@use` rules that took the place of imports lose their namespaces, except where names would clash.
import { type Key, kindOf } from '../../src/analysis/scope/model.js';
import { InputError, orError } from '../../src/errors.js';
import type { Settings } from '../../src/options.js';
import type { Plan } from '../../src/plan/plan.js';
import { quietPlan } from '../../src/plan/quiet-plan.js';
import { helperFilesIn } from '../../src/plan/rules/helpers.js';
import type { Edit } from '../../src/print/edits.js';
import { loadGraph } from '../../src/project/load-graph.js';
import type { Project, Source } from '../../src/project/types.js';
import type { UseRule } from '../../src/syntax/nodes.js';
import type { Linkage, Use } from './linkage.js';
import type { NamespaceRule } from './namespace-rules.js';
import { Renaming } from './namespaces.js';

const isVariable = (key: Key): boolean => kindOf(key) === 'variable';

function usesIn(source: Source): UseRule[] {
  const tree = source.text.includes('@use') ? orError(() => source.tree) : undefined;
  const rules = !tree || tree instanceof InputError ? [] : tree.children.filter((node) => node.kind === 'UseRule');
  return rules.filter(({ url }) => !url.value.startsWith('sass:'));
}

/** Whether the project's own `@use` rules are mostly `as *`. One that only loads CSS shows no habit. */
function isMostlyFlat(project: Project): boolean {
  const own = loadGraph(project).sources.filter(({ editable }) => editable);
  const helpers = new Set(helperFilesIn(project).map(({ id }) => id));
  let lead = 0;
  for (const source of own) {
    for (const rule of usesIn(source)) {
      const target = loadGraph(project)
        .loadsOf(source.id)
        .find(({ node }) => node === rule)?.target;
      if (rule.namespace === undefined) lead++;
      else if (!helpers.has(target!) && source.text.includes(`${rule.namespace}.`, rule.end)) lead--;
    }
  }
  return lead > 0;
}

export const styleFor = ({ style }: Settings, project: Project): NonNullable<Settings['style']> =>
  style ?? (isMostlyFlat(project) ? 'flat' : 'namespaced');

export interface Flattening {
  /** The project before the stages. Its `@use` rules stay as they are. */
  start: Project;
  /** Those of `--namespace`, which have the last word. */
  rules: readonly NamespaceRule[];
  /** The entry points that users outside the project may still `@import`. */
  imported: readonly Source[];
}

export function planFlat(linkage: Linkage, { start, rules, imported }: Flattening): Plan {
  // Their functions have the names of the built-in ones that they stand in for.
  const helpers = new Set(helperFilesIn(linkage.project));

  const wantedIn = (source: Source): Map<Use, string> => {
    const old = start.exists(source.path) ? start.source(source.id) : undefined;
    if (old?.text === source.text) return new Map();
    const had = new Set((old ? usesIn(old) : []).map(({ url }) => url.value));
    const { mentions } = linkage.mentionsOf(source);
    const counted = linkage.usesOf(source).flatMap((use) => {
      const { namespace, url, alias } = use.node;
      if (!use.target || !namespace || had.has(url.value) || helpers.has(use.target)) return [];
      if (rules.some((rule) => rule.namespaceFor(use) !== undefined)) return [];
      // Sass refuses `as *` in an imported file if the importer has set a variable of the module.
      if (imported.includes(source) && [...linkage.offerOf(use.target).keys()].some(isVariable)) return [];
      const through = mentions.filter((mention) => mention.namespace === namespace && !mention.load);
      // The mixin that a file's rules became is known by its module.
      const isWrapped = through.some(({ key, span }) => {
        return kindOf(key) === 'mixin' && source.text.slice(span.start, span.end) === 'styles';
      });
      return isWrapped || (through.length === 0 && !alias) ? [] : { use, count: through.length };
    });
    // Of two that clash, the later keeps its namespace.
    return new Map(counted.sort((a, b) => b.count - a.count).map(({ use }) => [use, '*']));
  };

  const own = linkage.sources.filter(({ editable }) => editable);
  const editsOf = (source: Source): Edit[] => {
    const renaming = new Renaming(linkage, source, wantedIn(source), false);
    renaming.dropRefused();
    return renaming.edits();
  };
  return quietPlan(new Map(own.map((source) => [source.id, editsOf(source)])));
}
