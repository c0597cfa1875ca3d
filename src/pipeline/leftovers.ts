// What is left for a person. The sites come from the result itself, as `check` would find them there, and each is
// then matched with the setback that explains it.
import type { Warning } from '../compiler/compilers.js';
import type { Project } from '../project/types.js';
import { groupBy } from '../collections.js';
import type { Leftover } from '../results.js';
import type { Attempt, Setback } from './attempt.js';
import { byPlace, findImportSites, findingOf, findValueSites } from './findings.js';
import type { Site } from '../plan/plan.js';
import { Positions } from './positions.js';
import { placeKey } from './readiness.js';
import type { Run } from './run.js';
import type { Settled } from './settle.js';
import { heldBecause, holdNear } from './held.js';
import { InputError, orError } from '../errors.js';
import { NOT_LOADED } from './strays.js';
import { withoutRepeats } from './repeats.js';

const STAYS = 'There is no rewrite here that keeps the meaning.';
const INJECTED = 'It can leave the build only together with the imports of all the stylesheets that get it.';

const isInjectedImport = ({ id, injected }: Warning): boolean => injected && id === 'import';

/** Looks up the setback at a site of the result. One that has moved gets a setback of its kind. */
function setbackFinder(attempts: Attempt[], result: Project): (site: Site) => Setback | undefined {
  const positions = new Positions(result);
  const byKey = new Map<string, Setback>();
  const keysOf = (id: string, source: string, start?: number): string[] => [
    `${id} ${source} ${start}`,
    `${id} ${source}`,
    id,
  ];
  for (const { input, setbacks } of attempts) {
    for (const [{ sites }, setback] of setbacks) {
      for (const { id, source, span } of sites) {
        for (const key of keysOf(id, source, positions.spanOf(input.source(source), span)?.start))
          byKey.set(key, setback);
      }
    }
  }
  return ({ id, source, span }) =>
    keysOf(id, source, span.start)
      .map((key) => byKey.get(key))
      .find(Boolean);
}

/** The warnings that count and that no site accounts for. Sass gives some calls two warnings, with different ids. */
function unexplained({ selection }: Run, project: Project, warnings: Warning[], sites: Site[]): Warning[] {
  const quiet = warnings.filter((warning) => !selection.reports(project, warning));
  const taken = new Set([...sites, ...quiet].map(placeKey));
  const sitesByKind = groupBy(sites, ({ id, source }) => `${id} ${source}`);
  const overlaps = ({ id, source, span }: Warning): boolean =>
    sitesByKind.get(`${id} ${source}`)?.some((site) => site.span.start <= span.end && span.start <= site.span.end) ??
    false;
  return warnings.filter((warning) => !taken.has(placeKey(warning)) && !overlaps(warning));
}

function siteOf({ selection }: Run, { id, source, span, message, injected }: Warning): Site {
  // Sass wraps its sentences, and puts the advice behind its label or on a line below it.
  const [said = '', offered] = message.split(/\s(?:Recommendation|Suggestion)s?:\s+/);
  const summary = said
    .split(/\n\n|\nMore info/)[0]!
    .trim()
    .replaceAll('\n', ' ');
  const advice = offered && `Sass suggests ${offered.split('\n')[0]}`;
  return {
    id,
    source,
    span,
    effect: selection.effectOf(id),
    message: injected ? `In the text that the build injects: ${summary}` : summary,
    fix: advice ?? `Rewrite it by hand; see https://sass-lang.com/d/${id}`,
  };
}

/** What was asked for beyond the migrations, such as another namespace, and not done. No search finds these again. */
function unmetRequests({ selection }: Run, attempts: Attempt[], result: Project): [Site, Setback][] {
  const positions = new Positions(result);
  const isRequest = ({ id }: Site): boolean => !selection.migrations.some((migration) => migration.id === id);
  return attempts.flatMap(({ input, setbacks }) =>
    [...setbacks].flatMap(([{ sites }, setback]): [Site, Setback][] => {
      const site = sites.find((one) => isRequest(one) && selection.reports(input, one));
      const span = site && positions.spanOf(input.source(site.source), site.span);
      return span ? [[{ ...site, span }, setback]] : [];
    }),
  );
}

const isParsable = (project: Project, id: string): boolean =>
  !(orError(() => project.source(id).tree) instanceof InputError);

export async function leftoversOf(
  run: Run,
  settled: Settled,
  loaded: Set<string>,
  warnings: Warning[],
): Promise<Leftover[]> {
  const { project } = settled;
  const { options, selection, workspace } = run;
  const attempts = [...settled.attempts, settled.abandoned ?? []].flat();
  const sources = [...new Set([...loaded, ...workspace.named])].map((id) => project.source(id));
  const own = sources.filter(({ id, editable }) => editable || (project.holdOn(id) && isParsable(project, id)));

  // Looking again costs a parse and perhaps a compile, which a run without setbacks can spare.
  const valuesRemain =
    workspace.holds.length > 0 ||
    warnings.some((warning) => warning.id !== 'import' && selection.reports(project, warning)) ||
    attempts.some(({ input, setbacks }) =>
      [...setbacks.keys()].some(({ sites }) =>
        sites.some((site) => site.id !== 'import' && selection.reports(input, site)),
      ),
    );
  const found = [
    ...(valuesRemain ? await findValueSites(run, project, own) : []),
    ...findImportSites(run, project, own),
  ];
  const sites = found.map(({ site }) => site);
  const rest = unexplained(run, project, warnings, sites);
  // Every entry point warns of an injected `@import`, which is listed once, at its setting.
  const injected = rest.find(isInjectedImport);
  const settings = injected ? workspace.injectedImports() : [];
  const warned = rest.filter((one) => !(settings[0] && isInjectedImport(one))).map((warning) => siteOf(run, warning));

  const setbackAt = setbackFinder(attempts, project);
  const explain = (site: Site): Setback => {
    const heldBack = selection.heldBack(site.id, project.settingsOf(site.source));
    if (heldBack && !project.holdOn(site.source)) return { reason: heldBack };
    const hold =
      site.id === 'import' && workspace.holds.length > 0 ? holdNear(project, site.source) : project.holdOn(site.source);
    if (hold) return { reason: heldBecause(hold) };
    if (site.id === 'import' && !loaded.has(site.source)) return { reason: NOT_LOADED };
    return setbackAt(site) ?? { reason: STAYS };
  };
  const explainWarning = (site: Site): Setback => {
    if (project.holdOn(site.source)) return explain(site);
    return {
      reason: project.source(site.source).editable ? STAYS : 'A dependency is never edited; --vendor copies it in.',
    };
  };

  // A dry run leaves the original on disk, so that is where its positions point.
  const onDisk = new Positions(workspace.project);
  const leftoverAt = (site: Site, setback: Setback): Leftover => {
    const span = options.dryRun ? onDisk.spanOf(project.source(site.source), site.span) : undefined;
    return { ...findingOf(project, site, span && workspace.project.locate(site.source, span)), ...setback };
  };
  return withoutRepeats([
    ...sites.map((site) => leftoverAt(site, explain(site))),
    ...unmetRequests(run, attempts, project).map(([site, setback]) => leftoverAt(site, setback)),
    ...settings.map((location) => ({ ...findingOf(project, siteOf(run, injected!), location), reason: INJECTED })),
    ...warned.map((site) => leftoverAt(site, explainWarning(site))),
  ]).sort(byPlace);
}
