// What the comments above a mixin or function say of its arguments: SassDoc's types, and the calls in examples.
import { orError } from '../../errors.js';
import { sourceInMemory } from '../../project/source.js';
import type { Call, Stylesheet } from '../../syntax/nodes.js';
import type { Callee } from './targets.js';

export function commentAbove({ source, node }: Callee): string {
  const { children, text } = source.tree;
  const before = children.slice(0, children.indexOf(node));
  return text.slice(before.findLast(({ kind }) => kind !== 'Comment')?.end ?? 0, node.start);
}

/** From `@param {Number|List} $name - Either `a` or `b``: the text of its type, and the values that it quotes. */
export function describedIn(comment: string, name: string): { type: string; values: string[] } {
  const tags = [...comment.matchAll(/@(?:param|arg)\w*\s+(?:\{([^}]*)\}\s+)?\$?([\w-]+)([^@]*)/g)];
  const [, type = '', , prose = ''] = tags.find((tag) => tag[2]!.replaceAll('_', '-') === name) ?? [];
  return { type, values: [...prose.matchAll(/`([a-z][\w-]*|-?\d+(?:\.\d+)?[a-z%]*)`/g)].map((match) => match[1]!) };
}

/** The calls of it that the comment shows, each with the tree that it was parsed into. */
export function examplesIn(comment: string, name: string): { call: Call; tree: Stylesheet }[] {
  const calls = [...comment.matchAll(/([\w-]+)(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))/g)];
  return calls.flatMap(([, callee, list]) => {
    if (callee !== name) return [];
    const text = `$example: example${list!.replace(/\n\s*(\/\/+|\*)/g, ' ')};`;
    const tree = orError(() => sourceInMemory({ id: '', path: '', syntax: 'scss', text, editable: false }).tree);
    const [statement] = 'children' in tree ? tree.children : [];
    const call = statement?.kind === 'VariableDeclaration' ? statement.value : undefined;
    return call?.kind === 'Call' ? [{ call, tree: tree as Stylesheet }] : [];
  });
}
