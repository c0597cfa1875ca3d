// What a rule says of one site.
import type { Effect } from '../../results.js';
import type { Writer } from './writer.js';

/** One way to rewrite a site. */
export type Form = (writer: Writer) => void;

export interface Outcome {
  /** By default the migration's. */
  effect?: Effect;
  message: string;
  fix: string;
  possible?: boolean;
  /** From the most idiomatic to the safest. */
  forms: Form[];
  /** The first Sass that compiles them, if it is older than the migration's. */
  needs?: string;
  /** Why there is no form. */
  refusal?: string;
  changesCss?: boolean;
  inReserve?: boolean;
}
