export function getOrAdd<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  make: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  getOrAdd(map, key, () => []).push(value);
}

export function addTo<K, V>(map: Map<K, Set<V>>, key: K, value: V): void {
  getOrAdd(map, key, () => new Set<V>()).add(value);
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

export function minBy<T>(values: Iterable<T>, measure: (value: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const value of values) {
    const size = measure(value);
    if (best === undefined || size < least) [best, least] = [value, size];
  }
  return best;
}

/** Union-find. */
export class Partition<T> {
  private readonly parents = new Map<T, T>();

  find(value: T): T {
    let root = value;
    for (let parent = this.parents.get(root); parent !== undefined; parent = this.parents.get(root)) root = parent;
    while (value !== root) {
      const parent = this.parents.get(value)!;
      this.parents.set(value, root);
      value = parent;
    }
    return root;
  }

  join(values: Iterable<T>): void {
    let first: T | undefined;
    for (const value of values) {
      const root = this.find(value);
      first ??= root;
      if (root !== first) this.parents.set(root, first);
    }
  }
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** One item for each key. */
export function distinctBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

/** `starts` and all that `next` leads to, depth first and each once. Chains may be deeper than the call stack. */
export function reach<T>(starts: Iterable<T>, next: (item: T) => readonly T[], seen = new Set<T>()): Set<T> {
  const stack = [...starts].reverse();
  for (let item = stack.pop(); item !== undefined; item = stack.pop()) {
    if (seen.has(item)) continue;
    seen.add(item);
    const following = next(item);
    for (let index = following.length - 1; index >= 0; index--) stack.push(following[index]!);
  }
  return seen;
}
