// What can stand in the way of a plan. Each step hands back its result or one of these.
import path from 'node:path';
import type { Definition, Statement, Stylesheet } from '../../src/analysis/scope/model.js';

export type Obstacle =
  /** Each group shares globals with a read-only file, so the imports that lead to it must stay, and stay together. */
  | { obstacle: 'needs-import'; groups: Statement[][] }
  /** `with` cannot reach these `!default` declarations. */
  | { obstacle: 'unconfigurable'; targets: Definition[] }
  /** A file that is compiled or used by itself would have to become a mixin. */
  | { obstacle: 'unwrappable'; stylesheet: Stylesheet }
  /** Variables of packages with CSS, which an entry point sets that does not load those packages. */
  | { obstacle: 'borrowed'; declarations: Definition[] }
  /** These declare a function or mixin, and so cannot go into a mixin as they are. */
  | { obstacle: 'declared-in-mixin'; statements: Statement[] }
  | { obstacle: 'stuck'; reason: string };

export const isObstacle = (result: object): result is Obstacle => 'obstacle' in result;

export const stuck = (reason: string): Obstacle => ({ obstacle: 'stuck', reason });

export const needsImport = (groups: Statement[][]): Obstacle => ({ obstacle: 'needs-import', groups });

export const unconfigurable = (settings: readonly { target: Definition }[]): Obstacle => ({
  obstacle: 'unconfigurable',
  targets: settings.map(({ target }) => target),
});

export const ENTANGLED =
  'It takes part in something that a package does only under @import, such as sharing one global scope. With --vendor <package>, a copy of the package is migrated too.';

/** What the user is told where nothing gets past it. */
export function reasonFor(found: Obstacle): string {
  switch (found.obstacle) {
    case 'needs-import':
      return ENTANGLED;
    case 'unconfigurable':
      return 'An override cannot reach its default.';
    case 'unwrappable':
      return `${path.basename(found.stylesheet.source.path)} would have to become a mixin, but it is loaded directly.`;
    case 'borrowed':
      return `${found.declarations[0]!.key} belongs to a package for one entry point, and to the project for another.`;
    case 'declared-in-mixin':
      return 'A block that declares a function or mixin would have to go into a mixin.';
    case 'stuck':
      return found.reason;
  }
}
