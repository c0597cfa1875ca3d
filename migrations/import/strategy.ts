export interface Strategy {
  /** Assumes nothing that only a compile can confirm. */
  cautious: boolean;
  /**
   * What runs where it was imported from the start, rather than as a module. With `targets`, the rules that several
   * `@extend`s of other imports are after. With `extending`, every file with an `@extend`. `all` keeps any meaning, at
   * the price of the largest diff.
   */
  wraps: 'none' | 'targets' | 'extending' | 'all';
}

/** From the smallest diff to the surest. */
export const STRATEGIES: readonly Strategy[] = [
  { cautious: false, wraps: 'none' },
  { cautious: false, wraps: 'targets' },
  { cautious: true, wraps: 'none' },
  { cautious: true, wraps: 'extending' },
  { cautious: true, wraps: 'all' },
];
