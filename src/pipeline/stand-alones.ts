// A file without an underscore may be compiled by itself, by a build that nothing shows. If it can be, it keeps its CSS.
import { Proof } from '../compiler/proof.js';
import { releaseOf } from '../options.js';
import { loadGraph } from '../project/load-graph.js';
import { isImportOnly, isPartial, isSassFile } from '../project/names.js';
import type { Entry } from '../project/types.js';
import { standingAlone } from '../workspace/stand-alone.js';
import { withEntriesAt } from '../workspace/with-chosen.js';
import type { Run } from './run.js';
import type { Settled } from './settle.js';

/** Settles, and settles again with those that would lose their CSS as entry points. Most keep it unasked. */
export async function keepingStandAlones<Outcome extends { run: Run; settled: Settled }>(
  run: Run,
  settle: (run: Run) => Promise<Outcome>,
): Promise<Outcome> {
  const outcome = await settle(run);
  const harmed = await harmedIn(run, outcome.settled);
  const workspace = withEntriesAt(run.workspace, harmed);
  return workspace === run.workspace ? outcome : keepingStandAlones({ ...run, workspace }, settle);
}

/** Nobody compiles a file for its comments. */
const hasRules = (css: string): boolean => /\S/.test(css.replace(/\/\*[^]*?\*\/|@charset .*/g, ''));

async function harmedIn(
  { workspace, compilers, options }: Run,
  { project: result, attempts }: Settled,
): Promise<string[]> {
  const { project, survey } = workspace;
  const graph = loadGraph(project);
  const entries = new Set(project.entries.map(({ id }) => id));
  const standsAlone = standingAlone(survey);
  const suspects = graph.sources
    .filter(({ id, editable }) => editable && !entries.has(id) && isSassFile(id) && !isImportOnly(id))
    .filter(({ id }) => (!isPartial(id) || survey.users.has(id)) && standsAlone(id))
    .map(({ id }): Entry => ({ ...graph.firstEntryOf(id)!, id, variant: undefined, injected: '' }))
    .filter((entry) => graph.closureOf(entry).some(({ id, text }) => result.source(id).text !== text));
  if (suspects.length === 0) return [];
  if (!compilers) {
    const reshaped = new Set(attempts.flatMap(({ output }) => output.structural).map(({ file }) => file));
    return suspects.map(({ id }) => id).filter((id) => reshaped.has(id));
  }

  const [before, after] = [project.withEntries(suspects), result.withEntries(suspects)];
  const proof = new Proof(compilers, before, releaseOf(options), undefined, options.dedupe);
  const isHarmed = async (entry: Entry): Promise<boolean> =>
    hasRules((await compilers.compile(proof.release, before, entry)).css) &&
    (await proof.faultOn(proof.release, after, entry.id)) !== undefined;
  const verdicts = await Promise.all(suspects.map(isHarmed));
  return suspects.filter((_, index) => verdicts[index]).map(({ id }) => id);
}
