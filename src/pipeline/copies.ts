// The part of `--vendor` that needs the compilers: which dependencies are in the way, and what their CSS refers to.
import { ENTANGLED } from '../../migrations/import/obstacles.js';
import { assetsOf } from '../../migrations/vendoring/assets.js';
import { importedDependencies, withCompanions } from '../../migrations/vendoring/blockers.js';
import { gitExceptionFor } from '../../migrations/vendoring/papers.js';
import { InputError } from '../errors.js';
import { ALL_BLOCKERS } from '../options.js';
import { loadGraph } from '../project/load-graph.js';
import type { Prepared } from '../plan/prepared.js';
import { keyOf } from '../project/entry-key.js';
import type { Notice } from '../project/types.js';
import type { Blocker } from '../results.js';
import type { Readiness } from './readiness.js';
import type { Run } from './run.js';
import type { Settled } from './settle.js';
import { prettierIgnoresFor } from './toolchain/prettier-ignore.js';

interface Assessed {
  settled: Settled;
  readiness: Readiness;
}

const WITHOUT_ASSETS: Notice = {
  message: 'Without the compiler, the fonts and images that the copied Sass names are not copied with it.',
  blocking: false,
};

function blockersOf({ selection }: Run, { settled, readiness }: Assessed): Blocker[] {
  const { project, attempts, abandoned } = settled;
  const setbacks = [...attempts, abandoned ?? []].flat().flatMap((attempt) => [...attempt.setbacks.values()]);
  const entangling = setbacks.some(({ reason }) => reason === ENTANGLED)
    ? importedDependencies(
        project,
        ({ id }, at) => !selection.excludes(project, { id: 'import', source: id, span: { start: at, end: at } }),
      )
    : [];
  return withCompanions(project, [...readiness.dependencies.map(({ name }) => name), ...entangling]);
}

/** Adds to the copies what the build needs of them besides their Sass. */
async function completed({ toolchain }: Run, { prepared, project, proof }: Settled): Promise<Prepared> {
  const { copies = [] } = prepared;
  if (copies.length === 0) return prepared;
  const { sources } = loadGraph(project);
  const rebasing = project.entries.filter(({ rebasesUrls }) => rebasesUrls);
  const compiles = proof ? rebasing.map((entry) => proof.compile(proof.release, project, keyOf(entry))) : [];
  const css = (await Promise.all(compiles)).map((compiled) => compiled.css).join('\n');
  const assets = copies.flatMap((copy) => assetsOf(copy, sources, css));
  const files = [...sources, ...assets].map(({ path }) => path);
  const exceptions = copies.flatMap((copy) => gitExceptionFor(copy, files, project.root));
  return {
    ...prepared,
    notices: [...prepared.notices, ...(rebasing.length > 0 && !proof ? [WITHOUT_ASSETS] : [])],
    otherFiles: [...prepared.otherFiles, ...assets, ...exceptions, ...prettierIgnoresFor(toolchain, copies)],
  };
}

/**
 * Calls `assess`, and under `--vendor` without a name, again with the dependencies that stood in the way. A copy may
 * show that another is needed. Each round adds one at least, so the rounds end.
 */
export async function withCopies<Result extends Assessed>(
  run: Run,
  assess: (run: Run) => Promise<Result>,
): Promise<Result & { toCopy: Blocker[] }> {
  const { vendor = [] } = run.options;
  const wantsAll = vendor.includes(ALL_BLOCKERS);
  if (wantsAll && !run.compilers) {
    throw new InputError('Only the compiler can tell which dependencies block Sass 2. Name them, or drop --no-verify.');
  }
  const result = await assess(run);
  const blockers = blockersOf(run, result).filter(({ name }) => !vendor.includes(name));
  if (wantsAll && blockers.length > 0) {
    const options = { ...run.options, vendor: [...vendor, ...blockers.map(({ name }) => name)] };
    return withCopies({ ...run, options }, assess);
  }
  return {
    ...result,
    settled: { ...result.settled, prepared: await completed(run, result.settled) },
    toCopy: blockers,
  };
}
