import type { Node } from '@babel/types';
import type { Span } from '../../syntax/nodes.js';

export type Parents = ReadonlyMap<Node, Node | undefined>;

export const spanOf = (node: Node): Span => ({ start: node.start ?? 0, end: node.end ?? 0 });
export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

const isNode = (value: unknown): value is Node => typeof (value as Partial<Node> | null)?.type === 'string';
const listed = new WeakMap<Node, Parents>();

/** `root` and every node below it, parents first, each with its parent. */
export function parentsIn(root: Node): Parents {
  const known = listed.get(root);
  if (known) return known;
  const parents = new Map<Node, Node | undefined>([[root, undefined]]);
  for (const parent of parents.keys()) {
    for (const [key, value] of Object.entries(parent)) {
      if (key.endsWith('Comments')) continue;
      for (const node of [value].flat()) if (isNode(node)) parents.set(node, parent);
    }
  }
  listed.set(root, parents);
  return parents;
}

export const isBlock = (node: Node | undefined): boolean => node?.type === 'Program' || node?.type === 'BlockStatement';

/** The name of a property, an import or an export, where it is written out. */
export function nameOf(key: Node): string | undefined {
  if (key.type === 'Identifier') return key.name;
  return key.type === 'StringLiteral' || key.type === 'NumericLiteral' ? String(key.value) : undefined;
}
