// Takes the result to the disk, by way of the project's own build where the user gave its command.
import path from 'node:path';
import type { FileChange } from '../disk/file-change.js';
import type { CompilerUse, MigrateResult } from '../results.js';
import type { Run } from './run.js';
import type { BuildProof } from './real-build/index.js';
import type { ResolvedOptions } from '../config/index.js';
import { comparisonFor, withInstallHint, withInstalls } from './toolchain/real-build.js';

type Delivery = Pick<MigrateResult, 'written' | 'undoPatch' | 'realBuild' | 'buildCommand'>;

export async function findBuildCommand({ workspace, options }: Run): Promise<string | undefined> {
  const { buildCommandOf } = await import('../builds/build-command.js');
  const { project, packages } = workspace;
  const inUse = new Set(project.entries.map(({ scope }) => packages.named(scope).build));
  return buildCommandOf([...inUse], project.root, options.cwd);
}

export async function realBuildProof(
  root: string,
  options: ResolvedOptions,
  compilers: readonly CompilerUse[],
): Promise<BuildProof> {
  const { BuildProof } = await import('./real-build/index.js');
  return new BuildProof(
    root,
    options,
    comparisonFor(
      compilers.some(({ next }) => next),
      options.dedupe,
    ),
  );
}

async function guard({ options, workspace }: Run, files: FileChange[]): Promise<{ undoPatch?: string }> {
  if (options.dryRun || files.length === 0) return {};
  return (await import('../git/safety.js')).guardWrite(workspace.project.root, files, options);
}

export async function deliver(
  run: Run,
  files: FileChange[],
  { compilers, installs }: Pick<MigrateResult, 'compilers' | 'installs'>,
): Promise<Delivery> {
  const { options, progress } = run;
  const { root } = run.workspace.project;
  const guarded = await guard(run, files);
  if (options.build === undefined) {
    if (files.length === 0) return { written: !options.dryRun };
    const found = await findBuildCommand(run);
    const buildCommand = found && withInstalls(found, installs, options.cwd);
    if (options.dryRun) return { written: false, buildCommand };
    progress('Writing');
    await (await import('../disk/write.js')).writeFiles(root, files);
    return { written: true, buildCommand, ...guarded };
  }

  const proof = await realBuildProof(root, options, compilers);
  if (options.dryRun) {
    const changed = new Map(files.map((file) => [path.relative(root, file.path), file.after]));
    return {
      written: false,
      realBuild: withInstallHint(await proof.inCopy(new Map(), changed), installs, options.cwd),
    };
  }
  const realBuild = withInstallHint(await proof.inPlace(files), installs, options.cwd);
  return { written: realBuild.passed, realBuild, ...(realBuild.passed && guarded) };
}
