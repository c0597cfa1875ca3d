import { prepareInjection } from './builds/prepare-injection.js';
import { spellOutGlobs } from './explicit-globs.js';
import type { Packages } from './packages.js';
import type { Snapshot } from './snapshot.js';
import type { Entry, Prepared } from './types.js';
import type { Build } from './builds/types.js';
import { prepareVendor } from './vendor.js';

/** The order matters: injected text may hold globs, and either may load a package that is to be vendored. */
export function prepare(
  original: Snapshot,
  packages: Packages,
  { forModules, vendor }: { forModules: boolean; vendor: readonly string[] },
): Prepared {
  const buildOf = (entry: Entry): Build => packages.named(entry.scope).build;
  const injection = prepareInjection(original, { forModules, buildOf });
  let project = original.with(injection.changes).withInjections(injection.entries);

  const globs = forModules ? spellOutGlobs(project) : undefined;
  if (globs) project = project.with(globs.changes);

  const vendored = prepareVendor(project, vendor, [...new Set(project.entries.map(buildOf))]);
  return {
    project: project.with(vendored.changes),
    structural: [...injection.structural, ...(globs?.structural ?? []), ...vendored.structural],
    notices: [...injection.notices, ...vendored.notices],
    otherFiles: [...injection.otherFiles, ...vendored.otherFiles],
    blocked: injection.blocked,
  };
}
