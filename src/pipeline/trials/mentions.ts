// The global names that a top-level statement gives a value and those that it needs, whatever their namespace.
import { hasFlag } from '../../analysis/bindings.js';
import { getOrAdd } from '../../collections.js';
import type { Node, Selector, Statement } from '../../syntax/nodes.js';
import { walk } from '../../syntax/walk.js';

/** A variable has its `$`, and a selector its own sign. */
export interface Mentions {
  needs: Set<string>;
  gives: Set<string>;
  /** For a mixin, the globals that including it assigns. */
  assigns: Set<string>;
}

const CONTROL = new Set<Node['kind']>(['IfRule', 'IfClause', 'EachRule', 'ForRule', 'WhileRule', 'Block']);

const simplesIn = ({ list = [] }: Selector): string[] =>
  list
    .flatMap(({ components }) => components.flatMap((one) => ('simples' in one ? one.simples : [])))
    .map(({ text }) => text);

function findMentions(statement: Statement): Mentions {
  const [needs, gives, assigns] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const isCallable = statement.kind === 'FunctionRule' || statement.kind === 'MixinRule';
  if (isCallable) gives.add(statement.name.key);
  if (statement.kind === 'StyleRule') for (const simple of simplesIn(statement.selector)) gives.add(`&${simple}`);
  walk(statement, (node, ancestors) => {
    if (node.kind === 'Variable') needs.add(`$${node.name.key}`);
    else if (node.kind === 'Call' || node.kind === 'IncludeRule') needs.add(node.name.key);
    else if (node.kind === 'ExtendRule') for (const simple of simplesIn(node.selector)) needs.add(`&${simple}`);
    else if (node.kind === 'String' && node.value) {
      // It may name a member for `sass:meta`.
      const name = node.value.replaceAll('_', '-');
      const call = ancestors.at(-3);
      needs.add(call?.kind === 'Call' && call.name.key.endsWith('variable-exists') ? `$${name}` : name);
    } else if (node.kind === 'ConfiguredVariable' || node.kind === 'VariableDeclaration') {
      const isExplicit = node.kind === 'ConfiguredVariable' || node.namespace !== undefined || hasFlag(node, 'global');
      if (!isExplicit && !ancestors.every(({ kind }) => CONTROL.has(kind))) return;
      (isCallable ? assigns : gives).add(`$${node.name.key}`);
      needs.add(`$${node.name.key}`);
    }
  });
  return { needs, gives, assigns };
}

const known = new WeakMap<Statement, Mentions>();

export const mentionsOf = (statement: Statement): Mentions => getOrAdd(known, statement, () => findMentions(statement));
