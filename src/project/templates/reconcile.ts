// A stage edits each rendering by itself. What is proven must be what the one template then gives.
import type { InputError } from '../../errors.js';
import { replace } from '../../print/edits.js';
import type { Snapshot } from '../snapshot.js';
import type { BlockSource } from '../source.js';
import type { Entry, Project, Source } from '../types.js';
import type { Rendering } from './renderings.js';
import { FAILING, sassIn, type Templates } from './templates.js';

/** Undefined for a source that is no template's. */
export function renderingOf(source: Source): Rendering | undefined {
  return templatesOf(source)?.renderings.get(source.id);
}

const templatesOf = (source: Source): Templates | undefined => (source as BlockSource).file.templates;

/** Whether a source is a rendering in which a tag may stand between two statements. */
export const hasTags = (source: Source): boolean => (renderingOf(source)?.segments.length ?? 0) > 1;

/** Whether a hole has a part in a URL of the source, so that other renderings load other files there. */
export const isChosenUrl = (source: Source, url: string): boolean =>
  renderingOf(source)?.segments.some(({ chosenUrls }) => chosenUrls.includes(url)) ?? false;

/** What a stage plans on. */
export function withoutFollowers(project: Project): Project {
  const leading = project.entries.filter(({ id }) => !renderingOf(project.source(id))?.follows);
  return leading.length === project.entries.length ? project : project.withEntries(leading);
}

/**
 * `after`, with each rendering as its template gives it once the edits since `before` are in it. Where they cannot go
 * there, the renderings fail to compile, so that the proof asks for other edits.
 */
export function reconciled<Result extends Project>(before: Project, after: Result): Result {
  const templates = (after as Project as Snapshot).changedSources.map(templatesOf).find(Boolean);
  if (!templates) return after;
  const from = templates.textsFor((id) => before.source(id).text);
  const lifted = from && templates.textsFor((id) => after.source(id).text, from);
  const all = [...templates.renderings].map(([id, rendering]) => ({ source: after.source(id), rendering }));
  const keepsHeld =
    lifted && all.every(({ source, rendering }) => source.editable || sassIn(rendering, lifted) === source.text);
  const edits = all.flatMap(({ source: { id, text, editable }, rendering }) => {
    const failure = text === before.source(id).text ? text : FAILING;
    const now = keepsHeld ? sassIn(rendering, lifted) : failure;
    return now === text || !editable ? [] : [[id, [replace({ start: 0, end: text.length }, now)]] as const];
  });
  return after.with({ edits: new Map(edits), created: new Map() }) as Result;
}

/** What keeps the template behind a source from being followed. */
export function gapsOf(source: Source): readonly InputError[] {
  return templatesOf(source)?.all.get(source.path)?.gaps ?? [];
}

/** The entry point, with the values of its rendering in its name. */
export function asRendered(entry: Entry, project: Project): Entry {
  const values = renderingOf(project.source(entry.id))?.variant;
  return values ? { ...entry, variant: [entry.variant ?? [], values].flat().join(', ') } : entry;
}
