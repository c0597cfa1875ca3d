// The `sass:meta` calls that take the name of a member, or a namespace, as a value.
import type { MemberKind } from '../../src/analysis/scope/model.js';
import { argumentOf, literalText, REFLECTIONS } from '../../src/analysis/scope/reflection.js';
import type { Call, Expression, IncludeRule, Stylesheet } from '../../src/syntax/nodes.js';
import { insideParentheses } from '../../src/plan/rules/expressions.js';

export interface Inquiry {
  node: Call | IncludeRule;
  kind: MemberKind;
  /** Undefined where the call hands out the names of all members. */
  name: Expression | undefined;
  /** The `$module` argument, and its text where that is literal. */
  module?: Expression | undefined;
  namespace?: string | undefined;
  /** The `load-css` that configures the variable. */
  load?: IncludeRule;
  seesLocals?: boolean;
}

const LISTINGS: ReadonlyMap<string, MemberKind> = new Map([
  ['module-variables', 'variable'],
  ['module-functions', 'function'],
  ['module-mixins', 'mixin'],
]);

/** Undefined is among them, since the global functions have no namespace. */
export function metaNamespacesOf({ children }: Stylesheet): Set<string | undefined> {
  const uses = children.filter((node) => node.kind === 'UseRule').filter(({ url }) => url.value === 'sass:meta');
  return new Set([undefined, ...uses.map(({ namespace }) => namespace)]);
}

export function inquiriesOf(node: Call | IncludeRule, meta: ReadonlySet<string | undefined>): Inquiry[] {
  if (!node.arguments || !meta.has(node.namespace?.key)) return [];
  const callee = node.name.key;
  if (node.kind === 'IncludeRule') {
    const given = callee === 'load-css' ? argumentOf(node.arguments, 1, 'with') : undefined;
    const settings = given && insideParentheses(given);
    const names = settings?.kind === 'Map' ? settings.entries.map(({ key }) => key) : settings ? [settings] : [];
    return names.map((name) => ({ node, kind: 'variable', name, load: node }));
  }

  const listed = LISTINGS.get(callee);
  const { kind = listed, moduleAt = listed && 0 } = REFLECTIONS.get(callee) ?? {};
  if (!kind) return [];
  const given = moduleAt === undefined ? undefined : argumentOf(node.arguments, moduleAt, 'module');
  const module = given?.kind === 'Literal' ? undefined : given;
  const name = listed ? undefined : argumentOf(node.arguments, 0, 'name');
  return [
    { node, kind, name, module, namespace: literalText(module), seesLocals: callee !== 'global-variable-exists' },
  ];
}

export const hasComputedName = ({ name }: Inquiry): boolean => literalText(name) === undefined;

export const hasComputedModule = ({ module, namespace }: Inquiry): boolean => !!module && namespace === undefined;
