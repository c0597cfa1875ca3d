import { styleFor } from '../../migrations/renaming/flat.js';
import { InputError, orError } from '../errors.js';
import type { Options } from '../options.js';
import { loadGraph } from '../project/load-graph.js';
import type { Project } from '../project/types.js';
import type { Blocker, MigrateResult, Verdict } from '../results.js';
import { distinctBy } from '../collections.js';
import { catchUp, type CaughtUp } from './catch-up/index.js';
import { asLeftovers } from './catch-up/left.js';
import { withCopies } from './copies.js';
import { bystandersIn, withoutWrongGuesses } from './guesses.js';
import { deliver } from './deliver.js';
import { idleIgnores } from './ignore.js';
import { leftoversOf } from './leftovers.js';
import { type Readiness, readinessOf, subjectOf } from './readiness.js';
import { type Extensions, type Run, withRun } from './run.js';
import { settle, type Settled } from './settle.js';
import { ownSources } from './stages.js';
import { strayNotices } from './strays.js';
import { coverageOf, withCounts } from './tally.js';
import { heldToToolchain, withdrawnUpgrade, withoutUpgrade } from './toolchain/index.js';
import { toolchainOutcome, withSwitchAdvice } from './toolchain/outcome.js';
import { installedPackageOf } from '../disk/paths.js';
import { withoutEntries } from '../workspace/holds.js';
import { keepingStandAlones } from './stand-alones.js';
import { forUnseenUsers } from './unseen-users.js';
import { swapsIn } from './swaps.js';

function unverified(project: Project, reason: string): Readiness {
  const verdicts = project.entries.map((entry) => ({ ...subjectOf(project, entry), provenOn: [], reason }));
  const { sources } = loadGraph(project);
  // Without a compiler, this is all that stands between a faulty rewrite and the disk.
  const garbled = sources.find((source) => source.editable && orError(() => source.tree) instanceof InputError);
  if (garbled) throw new Error(`the rewrite of ${garbled.path} does not parse, so nothing was written`);
  return { verdicts, loaded: new Set(sources.map(({ id }) => id)), warnings: [], dependencies: [], notices: [] };
}

function loadsOf(project: Project): MigrateResult['loads'] {
  const graph = loadGraph(project);
  return graph.sources.flatMap(({ id, path }) =>
    graph.loadsOf(id).flatMap(({ target }) => (target ? { from: path, to: project.source(target).path } : [])),
  );
}

async function settleInvolved(run: Run): Promise<{ run: Run; settled: Settled }> {
  const settled = await settle(run);
  const bystanders = settled.prepared.blocked ? new Set<string>() : bystandersIn(run.workspace, settled.project);
  if (bystanders.size === 0) return { run, settled };
  const narrowed = { ...run, workspace: withoutEntries(run.workspace, bystanders) };
  const alone = await settle(narrowed);
  // It may have been they who kept a shared file from changing.
  const untouched = bystandersIn(run.workspace, alone.project);
  return [...bystanders].every((id) => untouched.has(id)) ? { run: narrowed, settled: alone } : { run, settled };
}

interface Assessed {
  run: Run;
  settled: Settled;
  readiness: Readiness;
}

async function assess(whole: Run): Promise<Assessed> {
  const { run, settled } = await keepingStandAlones(whole, settleInvolved);
  const { project, prepared, proof } = settled;
  const readiness = proof
    ? await readinessOf(run, proof, project)
    : unverified(project, prepared.blocked ? 'nothing was migrated' : '--no-verify was given');
  return { run, settled, readiness };
}

/** The stages start from the snapshot that has caught up, and what they give is then set against the one on disk. */
async function carryOn(opened: Run): Promise<Assessed & { caughtUp: CaughtUp; toCopy: Blocker[] }> {
  const caughtUp = await catchUp(opened);
  const { project } = opened.workspace;
  if (caughtUp.blocked) {
    const prepared = { project, structural: [], notices: caughtUp.notices, otherFiles: [], blocked: true };
    const settled = { prepared, attempts: [], project, proof: undefined };
    return { run: caughtUp.run, settled, readiness: unverified(project, 'nothing was migrated'), caughtUp, toCopy: [] };
  }
  const guessed = heldToToolchain({ ...caughtUp.run, workspace: await withoutWrongGuesses(caughtUp.run) });
  // Catching up counted on the upgrade, which an entry point that was set aside since rules out.
  const obstacle = withdrawnUpgrade(caughtUp.run, guessed);
  if (obstacle) return carryOn(withoutUpgrade(opened, obstacle));
  const { run, settled, ...rest } = await withCopies(guessed, assess);
  const prepared = { ...settled.prepared, notices: [...caughtUp.notices, ...settled.prepared.notices] };
  const onDisk = caughtUp.attempts[0] ? project.withEntries(run.workspace.project.entries) : run.workspace.project;
  return {
    ...rest,
    caughtUp,
    run: { ...run, workspace: { ...run.workspace, project: onDisk } },
    settled: prepared.blocked
      ? { ...settled, project: onDisk }
      : { ...settled, prepared, attempts: [...caughtUp.attempts, ...settled.attempts] },
  };
}

/** Rewrites the project for Sass 2, proves that its CSS is unchanged, and writes it. Bad input throws an InputError. */
export function migrate(options: Options = {}, extensions: Extensions = {}): Promise<MigrateResult> {
  return withRun('migrate', options, extensions, async (opened) => {
    if (opened.workspace.errors[0]) throw withSwitchAdvice(opened, opened.workspace.errors[0]);
    const { run, settled, readiness, caughtUp, toCopy } = await carryOn(opened);
    const { workspace } = run;
    const { project, prepared, attempts } = settled;
    const leftovers = [
      ...asLeftovers(caughtUp.left, run.options.dryRun ? workspace.project : project),
      ...(prepared.blocked ? [] : await leftoversOf(run, settled, readiness.loaded, readiness.warnings)),
    ];
    const formatted = await run.formatter.finish(
      workspace.filesOf(project),
      prepared.blocked ? [] : prepared.otherFiles,
    );
    const { files: patch, ...tools } = await toolchainOutcome(
      run,
      project,
      prepared.blocked ? undefined : formatted.files,
      { leftovers, offersCopy: toCopy.length > 0 },
    );
    const { files, notices: ofUsers } = forUnseenUsers(run, project, patch, leftovers);
    const planned = attempts.flatMap(({ plan }) => plan.notices ?? []);
    const notices = [...workspace.notices, ...prepared.notices, ...planned, ...readiness.notices, ...formatted.notices];
    notices.push(...(settled.trials?.notices ?? []));
    notices.push(...idleIgnores(workspace.project, ownSources(run, workspace.project), run.selection.knownIds));
    if (files.length > 0) notices.push(...strayNotices(run, project, readiness.loaded));
    notices.push(...ofUsers, ...tools.notices);
    const delivery = await deliver(run, files, tools);
    const isRefuted = delivery.realBuild?.passed === false;
    const refuted = (verdict: Verdict): Verdict => ({
      ...verdict,
      provenOn: [],
      reason: 'the real build does not bear it out',
    });
    // An npm package that is not ready is its authors' work, and does not fail the run.
    const needsCopy = readiness.dependencies.some(({ root }) => !installedPackageOf(root));

    return {
      root: project.root,
      exitCode:
        isRefuted || needsCopy || prepared.blocked || leftovers.length > 0 || notices.some(({ blocking }) => blocking)
          ? 1
          : 0,
      detected: [...workspace.detected],
      files: withCounts(files, attempts),
      // A component has an entry point for each of its style blocks.
      verdicts: distinctBy(isRefuted ? readiness.verdicts.map(refuted) : readiness.verdicts, (verdict) =>
        JSON.stringify(verdict),
      ),
      ...coverageOf(attempts, readiness.loaded, settled.trials?.proven),
      leftovers,
      structural: [...prepared.structural, ...attempts.flatMap(({ output }) => output.structural), ...tools.structural],
      compilers: tools.compilers,
      installs: tools.installs,
      dependencies: readiness.dependencies,
      toCopy,
      copies: prepared.blocked ? [] : (prepared.copies ?? []),
      swaps: run.options.dedupe && settled.proof ? await swapsIn(settled.proof, workspace.project, project) : undefined,
      style: styleFor(run.options, workspace.project),
      notices,
      // On demand, since it parses every changed file once more.
      get loads() {
        return loadsOf(project);
      },
      builds: [...new Set(project.entries.flatMap(({ builds = [] }) => builds))],
      ...delivery,
    };
  });
}
