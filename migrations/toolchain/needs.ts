// Which Dart Sass a stylesheet needs, from the features in its text.
import type { Source } from '../../src/project/types.js';
import type { Node, Stylesheet } from '../../src/syntax/nodes.js';
import { walk } from '../../src/syntax/walk.js';
import { append, getOrAdd } from '../../src/collections.js';

export interface Need {
  version: string;
  feature: string;
  /** Its first use. */
  node: Node;
}

export const NEW_IF = { version: '1.95.0', feature: 'the new form of `if()`' };
const MODULES = { version: '1.23.0', feature: '`@use` and `@forward`' };

/** The built-in members that are younger than the module system. */
const MEMBERS_SINCE: Record<string, string> = {
  '1.25.0': 'math.clamp math.hypot math.log math.pow math.sqrt math.sin math.cos math.tan math.atan2',
  '1.27.0': 'map.set map.deep-merge map.deep-remove',
  '1.28.0': 'color.hwb color.whiteness color.blackness',
  '1.33.0': 'math.div list.slash',
  '1.40.0': 'meta.calc-args meta.calc-name',
  '1.57.0': 'string.split',
  '1.69.0': 'meta.apply meta.get-mixin meta.module-mixins meta.accepts-content',
  '1.79.0': 'color.channel color.space color.to-space color.to-gamut color.is-legacy color.is-in-gamut color.same',
  '1.109.0': 'meta.load meta.css',
};
const SINCE = new Map(
  Object.entries(MEMBERS_SINCE).flatMap(([version, members]) => members.split(' ').map((member) => [member, version])),
);

const found = new WeakMap<Stylesheet, Need[]>();

/** Each feature once. Throws an InputError where the source does not parse. */
export function needsOf({ tree }: Source): Need[] {
  return getOrAdd(found, tree, () => {
    const needs = new Map<string, Need>();
    const builtIns = new Map<string | undefined, string[]>();
    walk(tree, (node) => {
      if (node.kind === 'UseRule' && node.url.value.startsWith('sass:')) {
        append(builtIns, node.namespace, node.url.value.slice('sass:'.length));
      }
      const need = needOf(node, builtIns);
      if (need && !needs.has(need.feature)) needs.set(need.feature, { ...need, node });
    });
    return [...needs.values()];
  });
}

function needOf(node: Node, builtIns: ReadonlyMap<string | undefined, string[]>): Omit<Need, 'node'> | undefined {
  if (node.kind === 'CssIf') return NEW_IF;
  if (node.kind === 'ForwardRule' && node.configuration) return { version: '1.24.0', feature: '`@forward … with`' };
  if (node.kind === 'UseRule' || node.kind === 'ForwardRule') return MODULES;
  if (node.kind !== 'Call' && node.kind !== 'IncludeRule') return undefined;
  const modules = builtIns.get(node.namespace?.text) ?? [];
  if (modules.includes('color') && node.arguments?.items.some(({ name }) => name?.key === 'space')) {
    return { version: '1.79.0', feature: 'colour spaces' };
  }
  const member = modules.map((module) => `${module}.${node.name.key}`).find((one) => SINCE.has(one));
  return member ? { version: SINCE.get(member)!, feature: `\`${member}()\`` } : undefined;
}
