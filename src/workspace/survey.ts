// Reads the project around the given paths: its packages, its stylesheets, and who loads whom.
import path from 'node:path';
import type { ResolvedOptions } from '../config/index.js';
import { DiskTree, type FileTree, MemoryTree } from '../disk/file-tree.js';
import { relativePosix } from '../disk/paths.js';
import { realPath } from '../disk/read.js';
import { givenPaths, startFolder } from '../disk/root.js';
import { Dependencies } from '../project/dependencies.js';
import { isSassFile } from '../project/names.js';
import { Originals } from '../project/originals.js';
import { type Ground, Snapshot } from '../project/snapshot.js';
import { Territory } from '../project/territory.js';
import { findCandidates, type Found } from './candidates.js';
import { Links } from './links.js';
import { NameIndex } from './name-index.js';
import { Packages } from './packages.js';
import { Publications } from './publications.js';
import { type SearchGuess, searchesOf } from './search-guesses.js';
import { select, type Selection } from './selection.js';
import { MemberIndex } from './stand-alone.js';
import type { Survey } from './types.js';

export interface Surveyed extends Omit<Found, 'candidates'> {
  survey: Survey;
  selection: Selection;
  packages: Packages;
  /** With no entry point yet. */
  empty: Snapshot;
}

export async function takeSurvey(
  root: string,
  options: ResolvedOptions,
  guesses: readonly SearchGuess[],
): Promise<Surveyed> {
  const files = filesFor(options);
  const territory = new Territory(files, root);
  territory.exclude(options.ignoreRules);
  const selection = await select(territory, givenPaths(options), options.cwd);

  const packages = new Packages(files, root, options, (folder) => searchesOf(guesses, folder));
  const start = files.realPath(startFolder(options));
  await packages.around(territory.owns(start, 'folder') ? start : root);
  const dependencies = new Dependencies(territory);
  const publications = new Publications(territory);
  const ground: Ground = {
    root,
    originals: new Originals(
      files,
      (file) => territory.owns(file),
      (file) => dependencies.of(file),
    ),
    scopeOf: (entry) => packages.named(entry.scope).scope,
    settingsOf: (file) => packages.holding(file).options,
    publishedFolderOf: (file) => publications.topFolderOf(file),
  };
  const empty = Snapshot.of(ground, []);
  const tools = { territory, dependencies, packages, originals: ground.originals, project: empty };
  const { candidates, ...unread } = await findCandidates(selection, tools);

  const survey: Survey = {
    territory,
    candidates,
    links: await Links.of(empty, [...candidates.values()], packages),
    names: new NameIndex(root, [...candidates.keys()].filter(isSassFile)),
    members: new MemberIndex(empty),
    publications,
    templates: ground.originals.templates,
    users: new Map(),
    flagToIgnore: (file) => ['--ignore', ignorePatternOf(file, options.cwd)],
  };
  return { ...unread, survey, selection, packages, empty };
}

function filesFor({ stdin, cwd }: ResolvedOptions): FileTree {
  const disk = new DiskTree();
  return stdin ? new MemoryTree(new Map([[realPath(path.resolve(cwd, stdin.path)), stdin.text]]), disk) : disk;
}

/** As in `.gitignore`, a name without a slash would match in every folder. */
function ignorePatternOf(file: string, cwd: string): string {
  const pattern = relativePosix(cwd, file).replace(/[*?[\]\\!#]/g, '\\$&');
  return pattern.includes('/') ? pattern : `/${pattern}`;
}
