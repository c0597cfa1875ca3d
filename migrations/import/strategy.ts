export interface Strategy {
  /** Assumes nothing that only a compile can confirm. */
  cautious: boolean;
  /**
   * The files that become mixins from the start. With `extending`, each `@extend` meets all rules in the entry point,
   * as it did before. `all` keeps any meaning, at the price of the largest diff.
   */
  wraps: 'none' | 'extending' | 'all';
}

/** From the smallest diff to the surest. */
export const STRATEGIES: readonly Strategy[] = [
  { cautious: false, wraps: 'none' },
  { cautious: true, wraps: 'none' },
  { cautious: true, wraps: 'extending' },
  { cautious: true, wraps: 'all' },
];
