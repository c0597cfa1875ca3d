// Reads `--forward` and `--library`: what the entry points offer to their users.
import { InputError } from '../../src/errors.js';
import type { Settings } from '../../src/options.js';

export interface Exposure {
  /** Whether the entry points are loaded from outside the project. */
  hasUsers: boolean;
  /** What `@use` of an entry point gives, besides its own members. `all` leaves it to the import stage. */
  forUse: 'all' | 'prefixed' | 'none';
  /** Whether `@import` of an entry point still gives all members. */
  allForImport: boolean;
}

export function exposureOf({ forward = [], library = false, removePrefix = [] }: Settings): Exposure {
  const modes = new Set(forward);
  if (modes.has('none') && modes.size > 1) throw new InputError('--forward none does not go with another value.');
  if (modes.has('prefixed') && removePrefix.length === 0)
    throw new InputError('--forward prefixed needs --remove-prefix.');
  const isAll = modes.size === 0 || modes.has('all');
  if (library && !isAll)
    throw new InputError(`--library keeps the whole API, so it does not go with --forward ${forward.join()}.`);
  return {
    hasUsers: library || (modes.size > 0 && !modes.has('none')),
    forUse: isAll ? 'all' : modes.has('prefixed') ? 'prefixed' : 'none',
    allForImport: modes.has('import-only'),
  };
}
