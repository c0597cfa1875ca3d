// What the compilers say of the result: a verdict for each entry point, the warnings that remain, and who is to blame.
import { type Place, VERSIONS, type Warning } from '../compiler/compilers.js';
import { movedUrls } from '../../migrations/urls/relative-url.js';
import type { Entry, Notice, Package, Project } from '../project/types.js';
import { distinctBy, groupBy } from '../collections.js';
import type { BlockingDependency, Verdict } from '../results.js';
import { entryOf } from '../project/entry-key.js';
import type { Fault, Proof } from '../compiler/proof.js';
import type { Run } from './run.js';

export interface Readiness {
  verdicts: Verdict[];
  /** Each once, from both compilers and all entry points. */
  warnings: Warning[];
  dependencies: BlockingDependency[];
  /** Failures on Sass 2 that no warning accounts for. */
  notices: Notice[];
  /** The ids of the sources that the entry points load. */
  loaded: Set<string>;
}

interface EntryState {
  verdict: Verdict;
  warnings: Warning[];
  blockers: Package[];
  notice?: Notice;
  loaded: string[];
}

export const placeKey = ({ source, span }: Place): string => `${span.start} ${span.end} ${source}`;

export function subjectOf(project: Project, { id, variant }: Entry): Pick<Verdict, 'file' | 'variant'> {
  return { file: project.source(id).path, ...(variant !== undefined && { variant }) };
}

/** The warnings that foretell an error or wrong CSS on Sass 2. */
function harmful({ selection }: Run, warnings: readonly Warning[]): Warning[] {
  return warnings.filter(({ id }) => selection.effectOf(id) !== 'warning');
}

function packagesAt(project: Project, places: readonly Place[]): Package[] {
  const packages = places.flatMap(({ source }) => project.source(source).dependency ?? []);
  return distinctBy(packages, ({ root }) => root);
}

async function placeOfFault(proof: Proof, project: Project, entry: string, fault: Fault): Promise<Place> {
  const origin =
    fault.position && (await proof.compilers.originOf(2, project, entryOf(project, entry), fault.position));
  return fault.error ?? origin ?? { source: entryOf(project, entry).id, span: { start: 0, end: 0 } };
}

async function stateOf(run: Run, proof: Proof, project: Project, entry: string): Promise<EntryState> {
  const releases = proof.release === 1 ? ([1, 2] as const) : ([2] as const);
  const compiles = await Promise.all(releases.map((release) => proof.compile(release, project, entry)));
  const warnings = compiles.flatMap((compiled) => compiled.warnings);
  const state = { warnings, loaded: compiles[0]!.loaded };
  const subject = subjectOf(project, entryOf(project, entry));
  const provenOn = releases.map((release) => VERSIONS[release]);
  const fault = await proof.faultOn(2, project, entry);
  if (!fault) return { ...state, blockers: [], verdict: { ...subject, provenOn } };

  const verdict = (reason: string): Verdict => ({ ...subject, provenOn: provenOn.slice(0, -1), reason });
  const causes = harmful(run, warnings);
  // A warning is the surer sign. Without one, the place of the fault decides.
  const place = causes.length === 0 ? await placeOfFault(proof, project, entry, fault) : undefined;
  const blockers = packagesAt(project, place ? [place] : causes);
  if (blockers.length > 0) {
    const names = blockers.map(({ name }) => name).join(' and ');
    return {
      ...state,
      blockers,
      verdict: verdict(`${names} ${blockers.length > 1 ? 'are' : 'is'} not ready for Sass 2`),
    };
  }
  if (!place)
    return { ...state, blockers, verdict: verdict(`it ${fault.summary}, through sites that were left as they are`) };
  const notice = {
    message: `This ${fault.summary}, and no migration covers it. Rewrite it by hand.\n${fault.detail}`,
    location: project.locate(place.source, place.span),
    blocking: true,
  };
  return { ...state, blockers, notice, verdict: verdict(`it ${fault.summary}`) };
}

/** One notice for each file that stands in the way of Sass 2, and is neither the project's to edit nor a package's. */
function outOfReach(project: Project, causes: readonly Warning[]): Notice[] {
  return distinctBy(causes.toReversed(), ({ source }) => source).flatMap(({ source, span }) => {
    const { editable, dependency, virtual } = project.source(source);
    if (editable || dependency || project.holdOn(source)) return [];
    const why = virtual ? 'an importer gives it' : 'it is ignored or lies outside the project';
    const message = `This stylesheet is not ready for Sass 2, and is not edited, since ${why}.`;
    return { message, location: project.locate(source, span), blocking: false };
  });
}

export async function readinessOf(run: Run, proof: Proof, project: Project): Promise<Readiness> {
  const states = await Promise.all(proof.entries.map((entry) => stateOf(run, proof, project, entry)));
  const all = states.flatMap((state) => state.warnings);
  const warnings = distinctBy(all, (warning) => `${warning.id} ${placeKey(warning)}`);
  const sitesByPackage = groupBy(
    distinctBy(warnings, placeKey),
    ({ source }) => project.source(source).dependency?.root,
  );
  const blockers = states.flatMap((state) => state.blockers);
  const notices = states.flatMap(({ notice }) => notice ?? []);
  return {
    verdicts: states.map(({ verdict }) => verdict),
    warnings,
    dependencies: distinctBy(blockers, ({ root }) => root).map(({ name, version, root }) => ({
      name,
      version,
      root,
      sites: sitesByPackage.get(root)?.length ?? 1,
    })),
    notices: [
      ...distinctBy(notices, (notice) => JSON.stringify(notice)),
      ...outOfReach(project, harmful(run, warnings)),
      ...movedUrls(run.workspace.project, project),
    ],
    loaded: new Set(states.flatMap(({ loaded }) => loaded)),
  };
}
