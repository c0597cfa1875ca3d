import type { Node } from '@babel/types';
import type { Span } from '../../../syntax/nodes.js';

export interface Placed {
  node: Node;
  parent: Node | undefined;
}

export const spanOf = (node: Node): Span => ({ start: node.start ?? 0, end: node.end ?? 0 });
export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

const isNode = (value: unknown): value is Node => typeof (value as Partial<Node> | null)?.type === 'string';
const listed = new WeakMap<Node, Placed[]>();

/** `root` and every node below it, parents first. */
export function nodesOf(root: Node): Placed[] {
  let nodes = listed.get(root);
  if (nodes) return nodes;
  listed.set(root, (nodes = [{ node: root, parent: undefined }]));
  for (const { node: parent } of nodes) {
    for (const [key, value] of Object.entries(parent)) {
      if (key.endsWith('Comments')) continue;
      for (const node of [value].flat()) if (isNode(node)) nodes.push({ node, parent });
    }
  }
  return nodes;
}

/** The name of a property, an import or an export, where it is written out. */
export function nameOf(key: Node): string | undefined {
  if (key.type === 'Identifier') return key.name;
  return key.type === 'StringLiteral' || key.type === 'NumericLiteral' ? String(key.value) : undefined;
}
