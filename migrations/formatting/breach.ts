import type { Edit } from '../../src/print/edits.js';

/** A kind of statement, for the rule on the blank line above it. */
export type StatementKind = 'at-rule' | 'variable' | 'rule' | 'declaration' | 'property' | '//' | '/*';

export type Convention = StatementKind | 'no-blank-first' | 'no-blank-last' | 'no-two-blanks' | 'operators';

export interface Breach {
  convention: Convention;
  mend: () => Edit;
}
