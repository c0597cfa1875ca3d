import path from 'node:path';
import type { ResolvedOptions } from '../config/index.js';
import { DiskTree, type FileTree, MemoryTree } from '../disk/file-tree.js';
import { recoverInterruptedWrite, wasInterrupted } from '../disk/journal.js';
import { relativePosix } from '../disk/paths.js';
import { realPath } from '../disk/read.js';
import { InputError } from '../errors.js';
import type { Options } from '../options.js';
import { survey } from './candidates.js';
import { discover } from './discover.js';
import type { Mode } from './entries.js';
import { findRoot, givenPaths, startFolder } from '../disk/root.js';
import { select } from './selection.js';
import { Territory } from '../project/territory.js';
import { fileChangesOf } from './file-changes.js';
import { hasStandIn } from '../project/hosts/stand-ins.js';
import { injectedImports } from './injected-imports.js';
import { Originals } from '../project/originals.js';
import { Packages, type PackageSetup } from './packages.js';
import { type Ground, Snapshot } from '../project/snapshot.js';
import type { Workspace } from './types.js';
import type { Notice } from '../project/types.js';

/** Finds the project around the given paths, its builds and its entry points. */
export async function openWorkspace(options: ResolvedOptions, mode: Mode): Promise<Workspace> {
  const start = startFolder(options);
  const root = findRoot(options.cwd, start);
  const notes: string[] = [];
  if (mode === 'migrate' && !options.dryRun && recoverInterruptedWrite(root)) {
    notes.push('An earlier run was interrupted while writing. Its changes were undone first.');
  } else if (wasInterrupted(root)) {
    throw new InputError(
      'A migration is being written here, or was interrupted. Run `sasslift migrate` to put it right.',
    );
  }

  const files = filesFor(options);
  const territory = new Territory(files, root);
  territory.exclude(options.ignoreRules);
  const selection = await select(territory, givenPaths(options), options.cwd);

  const packages = new Packages(files, root, options);
  await packages.around(territory.owns(files.realPath(start), 'folder') ? files.realPath(start) : root);
  const originals = new Originals(files, (file) => territory.owns(file));
  const scopeOf: Ground['scopeOf'] = (entry) => packages.named(entry.scope).scope;
  const empty = Snapshot.of({ root, originals, scopeOf, settingsOf: (file) => packages.holding(file).options }, []);
  const { candidates, errors, unreadable } = await survey(selection, {
    territory,
    packages,
    originals,
    project: empty,
  });
  for (const error of unreadable) notes.push(`A package was passed over: ${error.message}`);

  const found = await discover(empty, candidates, packages, mode);
  const { project, named } = found;
  // A commit hook passes whatever changed, and must not fail because none of it is Sass.
  const mayBeEmpty = selection.explicit.size > 0 || (mode === 'check' && selection.skipped.length > 0);
  if (named.length === 0 && errors.length === 0 && !mayBeEmpty) {
    throw new InputError(
      selection.skipped[0]?.message ?? `No Sass files were found in ${givenPaths(options).join(', ')}.`,
    );
  }

  const scopes = [...project.entries.map(({ scope }) => scope), ...named.map((id) => candidates.get(id)!.setup.folder)];
  const inUse = [...new Set(scopes)].map((scope) => packages.named(scope));
  const notices: Notice[] = [
    ...notes.map((message) => ({ message, blocking: false })),
    ...selection.skipped,
    ...inUse.flatMap(({ build }) => build.notices),
    ...found.notices,
  ];
  return {
    project,
    named,
    templated: found.templated,
    detected: detectedIn(inUse, root),
    notices: distinct(notices),
    errors: distinct([...errors, ...found.errors]),
    explain: (error) => withGaps(error, inUse),
    injectedImports: () => injectedImports(project, named, packages),
    packages,
    filesOf: (result) => fileChangesOf(result as Snapshot),
  };
}

const STOOD_IN =
  'That text stands in for a value that only the real build knows. For a host function, give the real one in a ' +
  'script config. For Liquid, set the value in _config.yml, and use it as a whole variable or argument.';

function withGaps(error: InputError, setups: readonly PackageSetup[]): InputError {
  const gaps = new Set(hasStandIn(error.message) ? [STOOD_IN] : setups.flatMap(({ build }) => build.gaps));
  return error.location && gaps.size > 0 ? new InputError([error.message, ...gaps].join('\n'), error.location) : error;
}

function filesFor({ stdin, cwd }: Options & { cwd: string }): FileTree {
  const disk = new DiskTree();
  return stdin ? new MemoryTree(new Map([[realPath(path.resolve(cwd, stdin.path)), stdin.text]]), disk) : disk;
}

function detectedIn(setups: readonly PackageSetup[], root: string): string[] {
  const where = (folder: string): string =>
    setups.length > 1 && folder !== root ? `${relativePosix(root, folder)}: ` : '';
  return [...new Set(setups.flatMap(({ build }) => build.detected.map((line) => where(build.root) + line)))];
}

/** One fault may be met from many entry points. */
function distinct<T extends Notice | InputError>(reports: readonly T[]): T[] {
  const keyOf = ({ message, location }: T): string =>
    `${location?.file}:${location?.line}:${location?.column} ${message}`;
  return [...new Map(reports.map((report) => [keyOf(report), report])).values()];
}
