// What every migration says about itself. `sasslift explain` and docs/migrations.md are made from it.
import type { Effect } from '../results.js';

/** A stylesheet before and after. The tests run each one. */
export interface Example {
  /** What the example shows, where the code does not say so itself. */
  caption?: string;
  before: string;
  after: string;
  /** Further files that the example loads, by relative path; without `after`, a file stays as it is. */
  files?: Record<string, { before: string; after?: string }>;
}

export interface Migration {
  /** The Sass deprecation id. */
  id: string;
  /** What is deprecated, in one line. */
  summary: string;
  /** What changed in Sass and what is written instead, in Markdown paragraphs. */
  explanation: string;
  examples: Example[];
  /** The worst that the old code does on Sass 2; undefined where it is fine there. */
  effect: Effect | undefined;
  /** The Sass version that began to warn, for `--fatal-deprecation <version>`; undefined where none does. */
  deprecatedIn: string | undefined;
  /** The oldest Sass that compiles the rewrite, for `--target`. */
  needs: string;
  /** Runs only when `--only` names it. */
  optIn?: boolean;
}
