import { minBy } from '../../../src/collections.js';

/** The strongly connected components that hold a loop, by Tarjan's method. */
export function knotsOf<T>(nodes: Iterable<T>, next: (node: T) => Iterable<T>): Set<T>[] {
  const order = new Map<T, number>();
  const stack: T[] = [];
  const knots: Set<T>[] = [];
  const visit = (node: T): number => {
    const own = order.size;
    const depth = stack.length;
    let lowest = own;
    order.set(node, own);
    stack.push(node);
    for (const other of next(node)) lowest = Math.min(lowest, order.get(other) ?? visit(other));
    if (lowest < own) return lowest;
    const component = stack.splice(depth);
    for (const member of component) order.set(member, Infinity);
    if (component.length > 1) knots.push(new Set(component));
    return Infinity;
  };
  for (const node of nodes) if (!order.has(node)) visit(node);
  return knots;
}

export function shortestLoop<T>(knot: Set<T>, next: (node: T) => Iterable<T>): T[] {
  const loopFrom = (start: T): T[] => {
    const paths = new Map<T, T[]>([[start, [start]]]);
    for (const [node, path] of paths) {
      for (const other of next(node)) {
        if (other === start && node !== start) return path;
        if (knot.has(other) && !paths.has(other)) paths.set(other, [...path, other]);
      }
    }
    throw new Error('A knot has a loop through each of its nodes');
  };
  return minBy([...knot].map(loopFrom), (loop) => loop.length)!;
}
