import { DiskTree, type FileTree } from '../disk/file-tree.js';
import type { Options } from '../options.js';
import { findTools } from './tools.js';
import type { Build } from './types.js';

/** Reads the build configs in a package's folder, without running them. */
export async function detectBuild(
  packageDir: string,
  options: Options,
  files: FileTree = new DiskTree(),
): Promise<Build> {
  const build: Build = {
    root: packageDir,
    detected: [],
    loadPaths: [],
    aliases: [],
    injections: [],
    entries: [],
    notices: [],
    gaps: [],
  };
  const tools = findTools(packageDir);
  if (tools.length > 0) await (await import('./read-tools.js')).readTools(build, tools, options, files);
  if (options.inject) await (await import('./stated-injection.js')).addStatedInjection(build, options);
  return build;
}
