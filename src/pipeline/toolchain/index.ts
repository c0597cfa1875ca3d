// Holds a run to the compilers of its builds.
import type { Run } from '../run.js';
import { Limits } from './limits.js';

/** The run with a target for each source, where none is given. */
export function heldToToolchain(run: Run, veto?: string): Run {
  const { workspace, selection } = run;
  const toolchain = run.toolchain.with(workspace, veto);
  const limits = new Limits(workspace, toolchain);
  return {
    ...run,
    toolchain,
    selection: selection.limitedTo(limits.oldestWithModules),
    workspace: { ...workspace, project: workspace.project.withSettings(limits.settingsOf) },
  };
}

/**
 * The run with its compilers left as they are, unless `--target` says otherwise. `why` ends the sentence "It is not
 * upgraded, since".
 */
export function withoutUpgrade(run: Run, why: string): Run {
  return heldToToolchain(run, why);
}

/** Why a compiler that `earlier` was to upgrade stays in `later`, if one does. */
export function withdrawnUpgrade(earlier: Run, later: Run): string | undefined {
  const entry = later.workspace.project.entries.find(
    (one) => earlier.toolchain.of(one).upgrade && !later.toolchain.of(one).upgrade,
  );
  return entry && later.toolchain.of(entry).obstacle;
}
