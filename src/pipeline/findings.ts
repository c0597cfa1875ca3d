// Finds the sites in a snapshot, and describes them for the reports.
import { findImports } from '../../migrations/import/index.js';
import { planValues } from '../plan/rules/plan-values.js';
import type { Location } from '../errors.js';
import type { Project, Source } from '../project/types.js';
import type { Finding } from '../results.js';
import type { Decision, Site } from '../plan/plan.js';
import type { Run } from './run.js';

export interface Found {
  site: Site;
  decision?: Decision;
}

export async function findValueSites(run: Run, project: Project, sources: Source[]): Promise<Found[]> {
  const { options, selection, compilers } = run;
  const { migrations } = selection;
  const { decisions } = await planValues(project, sources, { options, migrations, compilers, sitesOnly: true });
  const found = decisions.flatMap((decision) => decision.sites.map((site) => ({ site, decision })));
  return found.filter(({ site }) => selection.reports(project, site));
}

export function findImportSites({ selection }: Run, project: Project, sources: Source[]): Found[] {
  // Most migrated files no longer hold the word, and need not be parsed again.
  const sites = sources.filter(({ text }) => text.includes('@import')).flatMap((source) => findImports(source));
  return sites.filter((site) => selection.reports(project, site)).map((site) => ({ site }));
}

export function findingOf(project: Project, site: Site, location = project.locate(site.source, site.span)): Finding {
  const { id, effect, message, fix, possible } = site;
  const dependency = project.source(site.source).dependency?.name;
  return { ...location, id, effect, message, fix, ...(possible && { possible }), ...(dependency && { dependency }) };
}

export function byPlace(a: Location, b: Location): number {
  return (a.file < b.file ? -1 : Number(a.file > b.file)) || a.line - b.line || a.column - b.column;
}
