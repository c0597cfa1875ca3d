import { moveInjections } from '../../migrations/injection/move-injections.js';
import { spellOutGlobs } from '../../migrations/globs/explicit-globs.js';
import { declareFixedSettings } from '../../migrations/injection/fixed-settings.js';
import type { Options } from '../options.js';
import type { Workspace } from '../workspace/types.js';
import type { Prepared } from '../plan/prepared.js';
import { Request } from '../../migrations/vendoring/request.js';
import { prepareVendor } from '../../migrations/vendoring/vendor.js';
import { reconciled } from '../project/templates/reconcile.js';

/**
 * Makes explicit what the build does implicitly. Vendoring is always done. With `forModules`, glob imports are spelled
 * out and injected text becomes `@import`s in each entry, ready for the `import` migration. The order matters: injected
 * text may hold globs, and either may load a package that is to be vendored.
 */
export function prepare(
  workspace: Workspace,
  { vendor = [], cwd = '.' }: Pick<Options, 'vendor' | 'cwd'>,
  forModules: boolean,
): Prepared {
  const { packages } = workspace;
  const injection = moveInjections(workspace, forModules);
  let { project } = injection;

  const structural = [...injection.structural];
  for (const step of forModules && !injection.blocked ? [spellOutGlobs, declareFixedSettings] : []) {
    const done = step(project);
    project = project.with(done.changes);
    structural.push(...done.structural);
  }

  const setups = [...new Set(project.entries.map(({ scope }) => packages.named(scope)))];
  const request = new Request(project, [...vendor, ...setups.flatMap(({ options }) => options.vendor ?? [])], cwd);
  const vendored = prepareVendor(project, request, [...new Set(setups.map(({ build }) => build))]);
  return {
    project: reconciled(workspace.project, project.with(vendored.changes)),
    structural: [...structural, ...vendored.structural],
    notices: [...injection.notices, ...vendored.notices],
    otherFiles: [...injection.otherFiles, ...vendored.otherFiles],
    copies: vendored.copies,
    blocked: injection.blocked,
  };
}
