// Changes to the sources that keep their meaning and their imports, after which planning starts again.
import type { Rewrite } from '../../../src/plan/plan.js';
import type { Project } from '../../../src/project/types.js';
import type { Facts } from '../facts.js';
import { Borrowed, DeclaredInMixin, Entangled, ENTANGLED, Stuck, Unwrappable } from '../obstacles.js';
import type { NewFiles } from '../render/file-names.js';
import { keepImportsTogether } from './kept-imports.js';
import { moveOutForImports, moveOutOfMixins } from './local-callables.js';
import { copyFromPackage } from './package-variables.js';
import { SecondFiles } from './second-file.js';
import { declareUserSettings } from './user-settings.js';

export interface Detour extends Rewrite {
  /** The ids of the sources whose imports stay from now on. */
  readOnly?: string[];
}

/** One that is needed before any plan is tried. */
export function detourAhead(facts: Facts, library: boolean): Detour | undefined {
  return moveOutForImports(facts) ?? (library ? declareUserSettings(facts) : undefined);
}

/** One that may get past what stopped a plan. Without any, the obstacle is thrown again. */
export function detourAround(obstacle: unknown, project: Project, facts: Facts, files: NewFiles): Detour {
  if (obstacle instanceof DeclaredInMixin) return moveOutOfMixins(facts, obstacle.statements);
  if (obstacle instanceof Entangled) {
    const keptImports = keepImportsTogether(project, facts, obstacle.groups, files);
    if (keptImports.readOnly.length === 0) throw new Stuck(ENTANGLED);
    return keptImports;
  }
  if (!(obstacle instanceof Stuck)) throw obstacle;
  const second = new SecondFiles(project, facts, files);
  const detour =
    obstacle instanceof Borrowed
      ? copyFromPackage(facts, obstacle.declarations)
      : (second.copyModule() ??
        (obstacle instanceof Unwrappable ? second.moveContent(obstacle.stylesheet) : undefined));
  if (!detour) throw obstacle;
  return detour;
}
