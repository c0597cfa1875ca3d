// The ways in which planning ends early.
import type { Definition, Unit } from '../../src/analysis/scope/model.js';

/** Each set of units shares globals with a file that cannot be edited, so its imports must stay together. */
export class Entangled extends Error {
  constructor(readonly groups: Unit[][]) {
    super();
  }
}

/** These `!default` declarations cannot be reached by `with`; planning starts again without trying. */
export class Unconfigurable extends Error {
  constructor(readonly targets: Definition[]) {
    super();
  }
}

/** No repair is left; a safer strategy may still succeed. */
export class Stuck extends Error {}
