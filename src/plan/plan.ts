// What a migration hands to the proof: sites, and ever safer ways to rewrite them.
import type { Edit } from '../print/edits.js';
import type { Changes, Notice, Project, StructuralChange } from '../project/types.js';
import type { Effect } from '../results.js';
import type { Span } from '../syntax/nodes.js';

/** A place that is not ready for Sass 2. */
export interface Site {
  /** The Sass deprecation id. */
  id: string;
  /** The id of its source. */
  source: string;
  /** Where the compilers would point. */
  span: Span;
  effect: Effect;
  message: string;
  /** What to write or do instead, in one line. */
  fix: string;
  /** Neither the text nor a compile settled whether this is a problem. */
  possible?: boolean;
}

/** Sites that are rewritten together or not at all. */
export interface Decision {
  sites: Site[];
  /** How many rewrites there are, from the most idiomatic to the safest. With none, `refusal` says why. */
  forms: number;
  refusal?: string;
  /** The first Sass that compiles these rewrites, if it is older than their migration's. */
  needs?: string;
  /** No entry point runs this code, so a compile proves nothing about it. */
  unproven?: boolean;
  /** The user asked for other CSS here, so the proof compares with the original as this decision rewrites it. */
  changesCss?: boolean;
  /** As far as anyone knows this is no site. It is rewritten only if that is what gives the old CSS on Sass 2. */
  inReserve?: boolean;
  /** The edits of the first form within the site's own source, `@use` included, where they work by themselves. */
  suggestion?: () => Edit[];
}

/** The form to take, counted from 0. A number from `forms` up leaves the sites as they are. */
export type Choice = (decision: Decision) => number;

export interface Rewrite extends Changes {
  structural: StructuralChange[];
}

export interface Plan {
  decisions: Decision[];
  notices?: Notice[];
  /** Pure, and may be called many times. */
  rewrite(choice: Choice): Rewrite;
}

/** One step of a migration. Each is planned on the snapshot that the one before it produced. */
export interface Stage {
  /** For the progress line. */
  title: string;
  plan(project: Project): Promise<Plan>;
}
