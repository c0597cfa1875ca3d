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
