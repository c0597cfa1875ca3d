// Where the copies go.
import fs from 'node:fs';
import path from 'node:path';
import { namesIn, readText, shownFrom } from '../../src/builds/files.js';
import type { Build } from '../../src/builds/types.js';
import { DiskTree } from '../../src/disk/file-tree.js';
import { GitIgnore } from '../../src/disk/git-ignore.js';
import { ancestorsOf, isInside } from '../../src/disk/paths.js';
import { InputError } from '../../src/errors.js';
import { packageOf } from '../../src/plan/rules/helpers.js';
import { loadGraph } from '../../src/project/load-graph.js';
import { sharedFolder } from '../../src/project/shared-folder.js';
import type { Package, Project, Source } from '../../src/project/types.js';
import type { Copy } from '../../src/results.js';
import { FOLDERS, NOTE } from './papers.js';
import type { Request } from './request.js';

export interface Surroundings {
  project: Project;
  /** The project's own stylesheets that load what is copied. */
  users: readonly Source[];
  builds: readonly Build[];
  request: Request;
}

/** Sprockets' `require_tree .` and a glob import take in every file below their folder, partials too. */
const LOADS_ALL_BELOW = /=\s*require_tree\s+["']?\.\/?["']?\s|@import\s+["'](?:\.\/)?\*\*\//;

/** Throws an InputError rather than write into a folder that exists. */
export function foldersFor(dependencies: readonly Package[], surroundings: Surroundings): Copy[] {
  if (dependencies.length === 0) return [];
  const { project, request } = surroundings;
  requireOnePublisher(surroundings);
  const nameOf = ({ name, version, root }: Package): string => {
    const namesakes = dependencies.filter((one) => one.name === name);
    if (namesakes.length === 1) return name;
    const isTold = version && namesakes.filter((one) => one.version === version).length === 1;
    return `${name}-${isTold ? version : namesakes.findIndex((one) => one.root === root) + 1}`;
  };
  const names = dependencies.map(nameOf);

  const git = new GitIgnore(new DiskTree(), project.root);
  const parent = parentOf(surroundings);
  const homes = FOLDERS.map((name) => path.join(parent, name));
  // Such as the project's own overrides for the dependency.
  const isInTheWay = (folder: string): boolean => fs.existsSync(folder) && !fs.existsSync(path.join(folder, NOTE));
  const isFit = (folder: string): boolean => !git.ignores(folder, 'folder') && !(request.isOpen && isInTheWay(folder));
  const home = homes.find((one) => names.every((name) => isFit(path.join(one, name)))) ?? homes[0]!;

  return dependencies.map(({ name, version, root }, index) => {
    const folder = path.join(home, names[index]!);
    if (!fs.existsSync(folder)) return { name, version, root, folder };
    throw new InputError(
      `Cannot copy ${name}: ${shownFrom(project.root, folder)} exists. Point your loads there, or remove it.`,
    );
  });
}

/** A published package cannot load a copy that lies in another. */
function requireOnePublisher({ project, users }: Surroundings): void {
  const published = users.filter((user) => project.publishedFolderOf(user.path) !== undefined);
  const folders = new Set(published.map((user) => shownFrom(project.root, packageOf(project, user) ?? project.root)));
  if (folders.size < 2) return;
  throw new InputError(
    `These are published apart, so each needs its own copy: ${[...folders].join(', ')}. Give --vendor one of them at a time, as the path to migrate.`,
  );
}

/** Beside the stylesheets that load the copies, and within what their package publishes. */
function parentOf({ project, users, builds }: Surroundings): string {
  // Jekyll would put the copy on the site if it lay outside the Sass folder.
  const sassFolders = builds.flatMap(({ frontMatter, loadPaths }) => (frontMatter ? loadPaths : []));
  const isOwn = (folder: string): boolean =>
    isInside(project.root, folder) &&
    !loadGraph(project).sources.some((one) => one.dependency && isInside(folder, one.path));
  const files = users.map((user) => user.path);
  const parent = sassFolders.find(isOwn) ?? sharedFolder(project, files) ?? project.root;
  const swept = ancestorsOf(parent).findLast((one) => isInside(project.root, path.dirname(one)) && isLoadedWhole(one));
  return swept === undefined ? parent : path.dirname(swept);
}

function isLoadedWhole(folder: string): boolean {
  const stylesheets = namesIn(folder).filter((name) => /\.(?:s[ac]|c)ss\b/.test(name));
  return stylesheets.some((name) => LOADS_ALL_BELOW.test(readText(path.join(folder, name)) ?? ''));
}
