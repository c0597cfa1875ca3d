/** Repeatable choices from a seed (the mulberry32 generator). */
export class Random {
  #state;

  constructor(seed) {
    this.#state = Math.imul(seed, 0x9e3779b1) >>> 0;
  }

  #fraction() {
    this.#state = (this.#state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), this.#state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  between(low, high) {
    return low + Math.floor(this.#fraction() * (high - low + 1));
  }

  chance(probability) {
    return this.#fraction() < probability;
  }

  /** Undefined for an empty list. */
  pick(items) {
    return items[this.between(0, items.length - 1)];
  }
}

/** The seeds of a range such as `7` or `1-200`. */
export function seedsIn(range) {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(range) ?? [];
  if (first === undefined) throw new Error(`"${range}" is no range of seeds. Write it as 7 or 1-200.`);
  return Array.from({ length: last - first + 1 }, (_, index) => Number(first) + index);
}
