// Changes to the sources that keep their meaning and their imports, after which planning starts again.
import type { Rewrite } from '../../../src/plan/plan.js';
import type { Project } from '../../../src/project/types.js';
import type { Facts } from '../facts.js';
import type { Obstacle } from '../obstacles.js';
import type { NewFiles } from '../render/file-names.js';
import { keepImportsTogether, type KeptImports } from './kept-imports.js';
import { moveOutForImports, moveOutOfMixins } from './local-callables.js';
import { copyFromPackage } from './package-variables.js';
import { SecondFiles } from './second-file.js';
import { declareUserSettings } from './user-settings.js';
import { type HeldFiles, holdOddFiles } from './held-files.js';

export type Detour = Rewrite & Partial<KeptImports & HeldFiles>;

/** One that is needed before any plan is tried. */
export function detourAhead(facts: Facts, library: boolean): Detour | Obstacle | undefined {
  return holdOddFiles(facts) ?? moveOutForImports(facts) ?? (library ? declareUserSettings(facts) : undefined);
}

/** One that may get past what stopped a plan, or else why there is none. */
export function detourAround(
  found: Obstacle,
  project: Project,
  facts: Facts,
  files: NewFiles,
  partials: ReadonlyMap<string, string>,
): Detour | Obstacle {
  const second = new SecondFiles(project, facts, files);
  switch (found.obstacle) {
    case 'declared-in-mixin':
      return moveOutOfMixins(facts, found.statements);
    case 'needs-import': {
      const kept = keepImportsTogether(project, facts, found.groups, files, partials);
      return kept.readOnly.length > 0 ? kept : found;
    }
    case 'borrowed':
      return copyFromPackage(facts, found.declarations) ?? found;
    case 'unwrappable':
      return second.copyModule() ?? second.moveContent(found.stylesheet) ?? found;
    case 'unconfigurable':
    case 'stuck':
      return second.copyModule() ?? found;
  }
}
