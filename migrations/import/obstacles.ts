// The ways in which planning ends early.
import path from 'node:path';
import type { Definition, Stylesheet, Statement } from '../../src/analysis/scope/model.js';

export const ENTANGLED =
  'It takes part in something that a package does only under @import, such as sharing one global scope. With --vendor <package>, a copy of the package is migrated too.';

/** Each set of statements shares globals with a file that cannot be edited, so its imports must stay together. */
export class Entangled extends Error {
  constructor(readonly groups: Statement[][]) {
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

/** A file that is compiled or used by itself would have to become a mixin. */
export class Unwrappable extends Stuck {
  constructor(readonly stylesheet: Stylesheet) {
    super(`${path.basename(stylesheet.source.path)} would have to become a mixin, but it is loaded directly.`);
  }
}

/** Variables of packages with CSS, which an entry point sets that does not load those packages. */
export class Borrowed extends Stuck {
  constructor(readonly declarations: Definition[]) {
    super(`${declarations[0]!.key} belongs to a package for one entry point, and to the project for another.`);
  }
}

/** These statements declare a function or mixin, and so cannot go into a mixin as they are. */
export class DeclaredInMixin extends Error {
  constructor(readonly statements: Statement[]) {
    super();
  }
}
