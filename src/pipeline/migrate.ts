import { styleFor } from '../../migrations/renaming/flat.js';
import { InputError, orError } from '../errors.js';
import type { Options } from '../options.js';
import { loadGraph } from '../project/load-graph.js';
import type { Project } from '../project/types.js';
import type { MigrateResult, Verdict } from '../results.js';
import { distinctBy } from '../collections.js';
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
import { unprovenIn, withCounts } from './tally.js';
import { heldToToolchain } from './toolchain/index.js';
import { toolchainOutcome } from './toolchain/outcome.js';
import { installedPackageOf } from '../disk/paths.js';
import { withoutEntries } from '../workspace/holds.js';
import { keepingStandAlones } from './stand-alones.js';
import { forUnseenUsers } from './unseen-users.js';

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

async function assess(whole: Run): Promise<{ run: Run; settled: Settled; readiness: Readiness }> {
  const { run, settled } = await keepingStandAlones(whole, settleInvolved);
  const { project, prepared, proof } = settled;
  const readiness = proof
    ? await readinessOf(run, proof, project)
    : unverified(project, prepared.blocked ? 'nothing was migrated' : '--no-verify was given');
  return { run, settled, readiness };
}

/** Rewrites the project for Sass 2, proves that its CSS is unchanged, and writes it. Bad input throws an InputError. */
export function migrate(options: Options = {}, extensions: Extensions = {}): Promise<MigrateResult> {
  return withRun('migrate', options, extensions, async (opened) => {
    if (opened.workspace.errors[0]) throw opened.workspace.errors[0];
    const guessed = heldToToolchain({ ...opened, workspace: await withoutWrongGuesses(opened) });
    const { run, settled, readiness, toCopy } = await withCopies(guessed, assess);
    const { workspace } = run;
    const { project, prepared, attempts } = settled;
    const leftovers = prepared.blocked ? [] : await leftoversOf(run, settled, readiness.loaded, readiness.warnings);
    const formatted = await run.formatter.finish(
      workspace.filesOf(project),
      prepared.blocked ? [] : prepared.otherFiles,
    );
    const { files: patch, ...tools } = await toolchainOutcome(
      run,
      project,
      prepared.blocked ? undefined : formatted.files,
      leftovers,
    );
    const { files, notices: ofUsers } = forUnseenUsers(run, project, patch, leftovers);
    const planned = attempts.flatMap(({ plan }) => plan.notices ?? []);
    const notices = [...workspace.notices, ...prepared.notices, ...planned, ...readiness.notices, ...formatted.notices];
    notices.push(...idleIgnores(workspace.project, ownSources(run, workspace.project), run.selection.knownIds));
    if (files.length > 0) notices.push(...strayNotices(run, project, readiness.loaded));
    notices.push(...ofUsers, ...tools.notices);
    const delivery = await deliver(run, files);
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
      unproven: unprovenIn(attempts, readiness.loaded),
      leftovers,
      structural: [...prepared.structural, ...attempts.flatMap(({ output }) => output.structural), ...tools.structural],
      compilers: tools.compilers,
      installs: tools.installs,
      dependencies: readiness.dependencies,
      toCopy,
      copies: prepared.blocked ? [] : (prepared.copies ?? []),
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
