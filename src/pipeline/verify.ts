// Proves the working tree against a commit.
import fs from 'node:fs';
import path from 'node:path';
import { Compilers } from '../compiler/compilers.js';
import { type ResolvedOptions, resolveOptions } from '../config/index.js';
import { overwrite, withCopy, withFolderMoved } from '../disk/copy.js';
import { statOf } from '../disk/read.js';
import { findRoot, startFolder } from '../disk/root.js';
import { InputError } from '../errors.js';
import { contentsAt } from '../git/commit.js';
import type { Options } from '../options.js';
import type { VerifyResult } from '../results.js';
import { findBuildCommand, realBuildProof } from './deliver.js';
import { compareRevisions, lostEntries } from './revisions.js';
import { type Extensions, type Run, withRun } from './run.js';
import { entriesOfCommit } from './toolchain/revisions.js';

type Compared = Omit<VerifyResult, 'root' | 'exitCode' | 'against' | 'realBuild'>;

/** The same options for a copy of the project. */
function movedTo(copy: string, root: string, { flags }: ResolvedOptions): Options {
  const moved = (text: string): string => withFolderMoved(text, root, copy);
  const { cwd, paths, entries, loadPaths, aliases, config } = flags;
  // A path from outside the project has no counterpart in the copy, so all are made absolute first.
  const place = (file: string): string => moved(path.resolve(cwd!, file));
  return {
    ...flags,
    cwd: moved(cwd!),
    paths: paths?.map(place),
    entries: entries?.map(place),
    loadPaths: loadPaths?.map(place),
    aliases: aliases && Object.fromEntries(Object.entries(aliases).map(([name, target]) => [name, moved(target)])),
    config: config && path.resolve(cwd!, config),
  };
}

async function openOld(
  options: Options,
  extensions: Extensions,
  work: (old: Run) => Promise<Compared>,
): Promise<Compared> {
  return withRun('migrate', options, extensions, async (run) => {
    if (run.workspace.errors[0]) throw run.workspace.errors[0];
    return work({ ...run, workspace: await entriesOfCommit(run) });
  });
}

/** Whatever was an entry point still is, although the working tree alone may not show it. */
function openNew(options: ResolvedOptions, extensions: Extensions, old: Run): Promise<Compared> {
  const compare = async (now: Run): Promise<Compared> => ({
    ...(await compareRevisions(old, now)),
    detected: [...now.workspace.detected],
    buildCommand: options.build === undefined ? await findBuildCommand(now) : undefined,
  });
  return withRun('migrate', options, extensions, (now) => {
    const lost = lostEntries(old, now).filter((file) => statOf(file)?.isFile());
    if (lost.length === 0) return compare(now);
    return withRun(
      'migrate',
      { ...options.flags, entries: [...(options.flags.entries ?? []), ...lost] },
      extensions,
      compare,
    );
  });
}

async function compareInMemory(
  options: ResolvedOptions,
  root: string,
  old: Map<string, Uint8Array | undefined>,
  given: Extensions,
): Promise<Compared> {
  const compilers = given.compilers ?? new Compilers({ seconds: options.compileTimeout });
  const extensions = { ...given, compilers };
  return withCopy(root, 'read', async (copy) => {
    const back = (text: string): string => withFolderMoved(text, copy, root);
    overwrite(copy, old);
    try {
      return await openOld(movedTo(copy, root, options), extensions, (run) => openNew(options, extensions, run));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { message, location, rerun } = error;
      const isOld = location !== undefined && back(location.file) !== location.file;
      const where = isOld ? `As it was in ${options.against}: ` : '';
      throw new InputError(where + back(message), location && { ...location, file: back(location.file) }, rerun);
    } finally {
      if (!given.compilers) compilers.close();
    }
  });
}

/** Tells whether the working tree gives the same CSS as a commit. It writes nothing. Bad input throws an InputError. */
export async function verify(given: Options = {}, extensions: Extensions = {}): Promise<VerifyResult> {
  const against = given.against ?? 'HEAD';
  const options = await resolveOptions({ ...given, against, dryRun: true, verify: true });
  const root = findRoot(options.cwd, startFolder(options));
  const old = contentsAt(root, against);

  const compared = await compareInMemory(options, root, old, extensions).catch((error: unknown): Compared => {
    // The real build needs no picture of the project.
    if (!(error instanceof InputError) || options.build === undefined) throw error;
    const message = `Only the real build is compared, since sasslift cannot compile the project: ${error.message}`;
    const notices = [{ message, location: error.location, blocking: false }];
    return { detected: [], compilers: [], verdicts: [], differences: [], errors: [], notices };
  });

  const read = (file: string): Uint8Array | undefined => (statOf(file)?.isFile() ? fs.readFileSync(file) : undefined);
  const present = new Map([...old.keys()].map((name) => [name, read(path.join(root, name))]));
  const realBuild =
    options.build === undefined
      ? undefined
      : await (await realBuildProof(root, options, compared.compilers)).inCopy(old, present);
  if (realBuild?.failure?.when === 'before')
    throw new InputError(`In ${against}, the build ${realBuild.failure.message}`);

  const differs = compared.differences.length > 0 || compared.errors.length > 0 || realBuild?.passed === false;
  return { root, against, exitCode: differs ? 1 : 0, ...compared, realBuild };
}
