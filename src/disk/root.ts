// Where a project begins and ends.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { DiskTree } from './file-tree.js';
import { ancestorsOf, commonFolder, isInside } from './paths.js';
import { realPath, statOf } from './read.js';
import type { Options } from '../options.js';
import { orError } from '../errors.js';
import { manifestIn } from './manifest.js';
import { GitIgnore } from './git-ignore.js';

/** What marks the folder of a package or site. */
export const BUILD_MARKERS = [
  'package.json',
  'angular.json',
  '_config.yml',
  '_config.yaml',
  '_config.toml',
  'hugo.toml',
  'hugo.yaml',
  'hugo.yml',
  'hugo.json',
  'config.toml',
  'theme.toml',
  'Gemfile',
];

/** The paths to work on, as they were given. */
export function givenPaths({ paths = [], stdin }: Options): string[] {
  if (stdin) return [stdin.path, ...paths.filter((one) => one !== '-')];
  return paths.length > 0 ? paths : ['.'];
}

/** The deepest folder that holds all the given paths. */
export function startFolder(options: Options & { cwd: string }): string {
  const folders = givenPaths(options).map((given) => {
    const existing = ancestorsOf(path.resolve(options.cwd, given)).find((one) => statOf(one)?.isDirectory());
    return existing ?? options.cwd;
  });
  const common = commonFolder([...new Set(folders)]) ?? options.cwd;
  // A link inside the working directory does not make the place it leads to part of the project.
  return isInside(options.cwd, common) ? common : realPath(common);
}

/**
 * The project's folder: what marks one around the working directory, or else the working directory itself. Paths that
 * lead elsewhere, or into a project of their own from a folder that is none, count in its place.
 */
export function findRoot(cwd: string, start = cwd): string {
  if (!isInside(cwd, start)) return markedFolder(start) ?? start;
  if (holdsManyProjects(cwd) && start !== cwd) return markedFolder(start) ?? start;
  const inner = start === cwd ? undefined : markedFolder(start);
  return markedFolder(cwd) ?? (inner !== undefined && holds(inner, '.git') ? inner : cwd);
}

const holds = (folder: string, name: string): boolean => fs.existsSync(path.join(folder, name));

function holdsManyProjects(folder: string): boolean {
  return path.dirname(folder) === folder || [os.homedir(), os.tmpdir()].some((one) => realPath(one) === folder);
}

/** The git work tree around `start`; without one, the workspace or else the package around it. */
function markedFolder(start: string): string | undefined {
  const files = new DiskTree();
  const all = ancestorsOf(start);
  let folders = all.slice(0, Math.max(1, all.findIndex(holdsManyProjects)));

  const workTree = folders.find((folder) => holds(folder, '.git'));
  if (workTree !== undefined) {
    // A project in an ignored folder is no part of the repository.
    const git = new GitIgnore(files, workTree);
    folders = folders.filter((folder) => git.ignores(folder, 'folder'));
    if (folders.length === 0) return workTree;
  }

  const isWorkspace = (folder: string): boolean =>
    holds(folder, 'pnpm-workspace.yaml') ||
    holds(folder, 'lerna.json') ||
    (holds(folder, 'package.json') && 'workspaces' in (orError(() => manifestIn(files, folder)) ?? {}));
  return folders.find(isWorkspace) ?? folders.find((folder) => BUILD_MARKERS.some((name) => holds(folder, name)));
}
