import { distinctBy } from '../collections.js';
import type { ResolvedOptions } from '../config/index.js';
import { recoverInterruptedWrite, wasInterrupted } from '../disk/journal.js';
import { relativePosix } from '../disk/paths.js';
import { findRoot, givenPaths, startFolder } from '../disk/root.js';
import { InputError } from '../errors.js';
import type { Snapshot } from '../project/snapshot.js';
import type { Notice } from '../project/types.js';
import { withAudience } from './audience.js';
import { diagnose, explain, type Failure } from './diagnosis.js';
import { discover, type Discovery } from './discover.js';
import type { Mode } from './entries.js';
import { fileChangesOf } from './file-changes.js';
import { holdBack } from './holds.js';
import { injectedImports } from './injected-imports.js';
import type { PackageSetup } from './packages.js';
import { guessSearches, isSameGuess, noticeOfGuess, type SearchGuess } from './search-guesses.js';
import { setAside } from './set-aside.js';
import { type Surveyed, takeSurvey } from './survey.js';
import type { Workspace } from './types.js';
import { templateHolds } from './templates.js';

/** Finds the project around the given paths, its builds, its entry points and its other users. */
export async function openWorkspace(options: ResolvedOptions, mode: Mode): Promise<Workspace> {
  const root = findRoot(options.cwd, startFolder(options));
  const recovery = recover(root, mode === 'migrate' && !options.dryRun);
  const found = await explore(root, options, mode);
  const { project, named, survey, packages, selection, errors } = found;
  // A commit hook passes whatever changed, and must not fail because none of it is Sass.
  const mayBeEmpty = selection.explicit.size > 0 || (mode === 'check' && selection.skipped.length > 0);
  if (named.length === 0 && errors.size === 0 && !mayBeEmpty) {
    throw new InputError(
      selection.skipped[0]?.message ?? `No Sass files were found in ${givenPaths(options).join(', ')}.`,
    );
  }

  const scopes = [
    ...project.entries.map(({ scope }) => scope),
    ...named.map((id) => survey.candidates.get(id)!.setup.folder),
  ];
  const inUse = [...new Set(scopes)].map((scope) => packages.named(scope));
  const notices: Notice[] = [
    ...recovery,
    ...[...found.unreadable].map(({ message }) => ({
      message: `A package was passed over: ${message}`,
      blocking: false,
    })),
    ...selection.skipped,
    ...inUse.flatMap(({ build }) => build.notices),
    ...found.notices,
  ];
  const workspace: Workspace = {
    project,
    named,
    api: named,
    isLibrary: false,
    holds: [],
    survey,
    detected: detectedIn(inUse, root),
    gaps: [...new Set(inUse.flatMap(({ build }) => build.gaps))],
    notices: distinct(notices),
    errors: [],
    explain: (error) => explain(error, workspace),
    injectedImports: () => injectedImports(project, named, packages),
    packages,
    filesOf: (result) => fileChangesOf(result as Snapshot),
  };

  const unread = [...errors].map(([id, error]): Failure => ({ id, problem: { source: id, error, kind: 'broken' } }));
  const failures = [...unread, ...found.failures];
  if (mode === 'check') return { ...workspace, errors: uncheckable(failures, workspace) };
  const fatal = unread.find(({ id }) => selection.explicit.has(id));
  if (fatal) return { ...workspace, errors: [fatal.problem.error] };
  const holds = inUse.flatMap(({ build }) => [build, ...build.each]).flatMap((build) => build.holds ?? []);
  holds.push(...templateHolds(project, survey.candidates, survey.templates));
  const rest = setAside(withAudience(workspace, options), failures);
  return holdBack(
    rest,
    distinctBy(holds, (hold) => JSON.stringify(hold)),
  );
}

function recover(root: string, mayWrite: boolean): Notice[] {
  if (mayWrite && recoverInterruptedWrite(root)) {
    return [
      { message: 'An earlier run was interrupted while writing. Its changes were undone first.', blocking: false },
    ];
  }
  if (!wasInterrupted(root)) return [];
  throw new InputError(
    'A migration is being written here, or was interrupted. Run `sasslift migrate` to put it right.',
  );
}

/** Starts again with each load path that it works out, since the files found there may lack more. */
async function explore(root: string, options: ResolvedOptions, mode: Mode): Promise<Surveyed & Discovery> {
  const guesses: SearchGuess[] = [];
  for (;;) {
    const surveyed = await takeSurvey(root, options, guesses);
    const found = discover(surveyed.empty, surveyed.survey, mode);
    const more = guessSearches(found.failures, surveyed.survey).filter(
      (guess) => !guesses.some((other) => isSameGuess(guess, other)),
    );
    if (more.length === 0) {
      return {
        ...surveyed,
        ...found,
        notices: [...guesses.map((guess) => noticeOfGuess(guess, options.cwd)), ...found.notices],
      };
    }
    guesses.push(...more);
  }
}

function uncheckable(failures: readonly Failure[], workspace: Workspace): InputError[] {
  const isMissing = ({ problem }: Failure): boolean => problem.kind === 'missing';
  const broken = failures.filter((failure) => !isMissing(failure)).map(({ problem }) => problem.error);
  return [...distinct(broken), ...diagnose(failures.filter(isMissing), workspace).map(({ error }) => error)];
}

function detectedIn(setups: readonly PackageSetup[], root: string): string[] {
  const where = (folder: string): string =>
    setups.length > 1 && folder !== root ? `${relativePosix(root, folder)}: ` : '';
  return [...new Set(setups.flatMap(({ build }) => build.detected.map((line) => where(build.root) + line)))];
}

/** One fault may be met from many entry points. */
function distinct<T extends Notice | InputError>(reports: readonly T[]): T[] {
  return distinctBy(reports, ({ message, location: at }) => `${at?.file}:${at?.line}:${at?.column} ${message}`);
}
