// What a migration's result says and does about the project's own compilers.
import type { Upgrade } from '../../../migrations/toolchain/upgrade.js';
import { CURRENT } from '../../builds/compilers/found.js';
import { addCommand } from '../../builds/compilers/npm.js';
import { SAFE_PRETTIER } from '../../builds/compilers/prettier.js';
import { distinctBy } from '../../collections.js';
import { type BuildCompiler, nameOfCompiler, predates } from '../../compiler/build-compiler.js';
import type { FileChange } from '../../disk/file-change.js';
import { InputError } from '../../errors.js';
import type { Entry, Notice, Project, StructuralChange } from '../../project/types.js';
import type { CompilerUse, Install, Leftover } from '../../results.js';
import type { Run } from '../run.js';
import { prettierReason, reasonOf } from './limits.js';
import { changedFor, requireWithinTarget } from './net.js';
import { upgradesFor, withUpgrades } from './patch.js';

export interface ToolchainOutcome {
  /** The given ones, with the upgrade. */
  files: FileChange[];
  structural: StructuralChange[];
  notices: Notice[];
  compilers: CompilerUse[];
  installs: Install[];
}

interface WorkLeft {
  leftovers: readonly Leftover[];
  /** Whether the summary offers `--vendor`. */
  offersCopy: boolean;
}

const described = (compiler: BuildCompiler): string =>
  `${nameOfCompiler(compiler)} (${compiler.assumed ? 'assumed: ' : ''}${compiler.evidence})`;

const isHeldBy = (leftovers: readonly Leftover[], reason: string): boolean =>
  leftovers.some((leftover) => leftover.reason.includes(reason));

function switchNotice(
  run: Run,
  project: Project,
  entry: Entry,
  { leftovers, offersCopy }: WorkLeft,
): Notice | undefined {
  const { found, after, obstacle, promised, upgrade } = run.toolchain.of(entry);
  if (!found) return undefined;
  const notice = (blocking: boolean, ...sentences: (string | false | undefined)[]): Notice => ({
    message: [sentences.filter(Boolean).join(' '), ...found.steps].join('\n'),
    blocking,
  });
  const why = obstacle && `The patch does not upgrade it, since ${obstacle}.`;
  const has = `The build has ${described(found)}`;
  if (promised) {
    if (changedFor(run, project, entry).length === 0) return undefined;
    return notice(
      false,
      `${has}, and the result is written for ${nameOfCompiler(after)}.`,
      why,
      'Switch with this patch:',
    );
  }
  const isHeld = isHeldBy(leftovers, reasonOf(after)) || isHeldBy(leftovers, 'the target is older');
  // A dependency's copy would wait for the compiler next, so one command offers both.
  if (!predates(after) || !(isHeld || after.kind !== 'dart' || (offersCopy && !upgrade))) return undefined;
  const rerun = [['--target', CURRENT]];
  if (upgrade) return { message: `${obstacle}. Move to a newer Node.js for the rest.`, blocking: true, rerun };
  const limit =
    after.kind === 'dart'
      ? ', so only what that takes is written.'
      : ', which has no modules and cannot run Sass 2 code.';
  const advice = `Migrate with --target ${CURRENT}, and switch to a current Dart Sass in the same change:`;
  return { ...notice(isHeld || (after.kind !== 'dart' && !found.assumed), has + limit, why, advice), rerun };
}

/** Whoever mends what keeps the project from being read should know that its compiler is in the way too. */
export function withSwitchAdvice(run: Run, error: InputError): InputError {
  const { project } = run.workspace;
  const [notice] = project.entries.flatMap((entry) => {
    const { after } = run.toolchain.of(entry);
    return (after.kind !== 'dart' && switchNotice(run, project, entry, { leftovers: [], offersCopy: false })) || [];
  });
  return notice ? new InputError(`${error.message}\n${notice.message}`, error.location, error.rerun) : error;
}

function prettierNotice(run: Run, project: Project, entry: Entry, { leftovers }: WorkLeft): Notice | undefined {
  const { options, build } = run.workspace.packages.named(entry.scope);
  const reason = prettierReason(run.toolchain, project.source(entry.id).path, options);
  if (!reason || !isHeldBy(leftovers, reason)) return undefined;
  const command = addCommand(run.toolchain.finder.packages, build.root, 'prettier', `^${SAFE_PRETTIER}`);
  return { message: `${reason}, so if() is left as it is. Upgrade it, and migrate again:\n${command}`, blocking: true };
}

function useOf(run: Run, entry: Entry, upgrades: readonly Upgrade[]): CompilerUse {
  const { before, after, upgrade } = run.toolchain.of(entry);
  return run.toolchain.useOf(before, upgrade && !upgrades.includes(upgrade) ? before : after);
}

/** Also where the patch of an earlier run still awaits it. */
function installsFor(run: Run, project: Project, upgraded: readonly Upgrade[]): Install[] {
  const { packages } = run.toolchain.finder;
  const awaiting = project.entries
    .flatMap((entry) => run.toolchain.of(entry).found?.declared ?? [])
    .filter((one) => one.awaitsInstall);
  const installs = [...upgraded.map(({ declared }) => declared), ...awaiting].map(({ home }) => ({
    command: `${packages.managerOf(home)} install`,
    folder: packages.lockOf(home)?.folder ?? home,
  }));
  return distinctBy(installs, ({ folder }) => folder);
}

/** `files` is undefined where nothing may be written. */
export async function toolchainOutcome(
  run: Run,
  project: Project,
  files: FileChange[] | undefined,
  left: WorkLeft,
): Promise<ToolchainOutcome> {
  if (files) requireWithinTarget(run, project);
  const upgrades = files ? upgradesFor(run, project) : [];
  const patch = await withUpgrades(upgrades, project, files ?? []);
  const made = patch.structural.length > 0 ? upgrades : [];
  const notices = project.entries.flatMap((entry) =>
    [switchNotice, prettierNotice].flatMap((noticeOf) => noticeOf(run, project, entry, left) ?? []),
  );
  const uses = project.entries.map((entry) => useOf(run, entry, made));
  return {
    ...patch,
    notices: distinctBy(notices, ({ message }) => message),
    compilers: distinctBy(uses, (use) => JSON.stringify(use)),
    installs: installsFor(run, project, made),
  };
}
