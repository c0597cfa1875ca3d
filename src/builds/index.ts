import { DiskTree, type FileTree } from '../disk/file-tree.js';
import type { Options } from '../options.js';
import { emptyBuild } from './build.js';
import { packageCopiesIn } from './package-copies.js';
import { plugAndPlayGaps } from './plug-n-play.js';
import { findTools } from './tool.js';
import { TOOLS } from './tools.js';
import type { Builds } from './types.js';

/** Reads the build configs in a package's folder, without running them. */
export async function detectBuild(root: string, options: Options, files: FileTree = new DiskTree()): Promise<Builds> {
  const tools = findTools(root, TOOLS);
  const builds: Builds =
    tools.length > 0
      ? await (await import('./read-tools.js')).readTools(root, tools, options, files)
      : { ...emptyBuild(root), each: [], detected: [], notices: [], gaps: [] };
  builds.gaps.push(...plugAndPlayGaps(root));
  builds.dependencies = [...(builds.dependencies ?? []), ...packageCopiesIn(root)];
  if (options.inject) await (await import('./stated-injection.js')).addStatedInjection(builds, options);
  return builds;
}
