// Takes the result to the disk, by way of the project's own build where the user gave its command.
import path from 'node:path';
import { ExpectedCss } from '../compiler/css/difference.js';
import type { FileChange } from '../disk/file-change.js';
import type { MigrateResult } from '../results.js';
import type { Run } from './run.js';
import type { BuildProof } from './real-build/index.js';
import type { ResolvedOptions } from '../config/index.js';

type Delivery = Pick<MigrateResult, 'written' | 'undoPatch' | 'realBuild' | 'buildCommand'>;

export async function findBuildCommand({ workspace, options }: Run): Promise<string | undefined> {
  const { buildCommandOf } = await import('../builds/build-command.js');
  const { project, packages } = workspace;
  const inUse = new Set(project.entries.map(({ scope }) => packages.named(scope).build));
  return buildCommandOf([...inUse], project.root, options.cwd);
}

export async function realBuildProof(root: string, options: ResolvedOptions): Promise<BuildProof> {
  const { BuildProof } = await import('./real-build/index.js');
  return new BuildProof(root, options, (before, after) => new ExpectedCss(before).differencesTo(after));
}

async function guard({ options, workspace }: Run, files: FileChange[]): Promise<{ undoPatch?: string }> {
  if (options.dryRun || files.length === 0) return {};
  return (await import('../git/safety.js')).guardWrite(workspace.project.root, files, options);
}

export async function deliver(run: Run, files: FileChange[]): Promise<Delivery> {
  const { options, progress } = run;
  const { root } = run.workspace.project;
  const guarded = await guard(run, files);
  if (options.build === undefined) {
    if (files.length === 0) return { written: !options.dryRun };
    const buildCommand = await findBuildCommand(run);
    if (options.dryRun) return { written: false, buildCommand };
    progress('Writing');
    await (await import('../disk/write.js')).writeFiles(root, files);
    return { written: true, buildCommand, ...guarded };
  }

  const proof = await realBuildProof(root, options);
  if (options.dryRun) {
    const changed = new Map(files.map((file) => [path.relative(root, file.path), file.after]));
    return { written: false, realBuild: await proof.inCopy(new Map(), changed) };
  }
  const realBuild = await proof.inPlace(files);
  return { written: realBuild.passed, realBuild, ...(realBuild.passed && guarded) };
}
