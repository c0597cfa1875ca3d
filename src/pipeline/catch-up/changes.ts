// What still differs between the CSS that an entry point gives today and that of Sass 1.109, by its place in the source.
import { changedCss } from '../../../migrations/old-code/changed-css.js';
import { mixedDecls } from '../../../migrations/old-code/mixed-decls.js';
import { groupBy } from '../../collections.js';
import { nameOfCompiler, predates } from '../../compiler/build-compiler.js';
import type { Place } from '../../compiler/compilers.js';
import { describeDrift, type Drift, driftOf } from '../../compiler/drift/drift.js';
import { parseCss, stylesIn } from '../../compiler/drift/styles.js';
import { liftedStyles, stepsTo, type Trace, type Traces } from '../../compiler/drift/trace.js';
import { entryOf, keyOf } from '../../project/entry-key.js';
import type { Project } from '../../project/types.js';
import type { Setback } from '../attempt.js';
import { isIgnored } from '../ignore.js';
import type { Run } from '../run.js';
import type { Departure } from './departures.js';
import type { Left } from './left.js';

export const CHANGED_CSS = changedCss.id;
export const LIFTS_UNTIL = '1.92.0';
const NO_MIGRATION = 'No migration covers it.';

function placesOf({ after, near }: Drift, trace: Trace): Place[] {
  const style = after ?? near;
  const run = style && trace.runOf(style);
  const steps = run ? stepsTo(style, run) : [];
  return steps.map(({ source, statement }) => ({ source: source.id, span: statement }));
}

function leftAt(project: Project, place: Place, message: string, setback: Setback): Left {
  const fix = `Change the source so that both compilers agree, or accept the new CSS with // sasslift-ignore ${CHANGED_CSS}.`;
  const { source, span } = place;
  return { project, site: { id: CHANGED_CSS, source, span, effect: 'wrong-css', message, fix }, setback };
}

export async function changesOf(
  { selection, workspace }: Run,
  traces: Traces,
  project: Project,
  { entry, compiler, css }: Departure,
): Promise<Left[]> {
  const name = nameOfCompiler(compiler);
  const trace = await traces.of(project, entry);
  if (!trace) {
    const { error } = await traces.compilers.compile(1, project, entryOf(project, keyOf(entry)));
    if (!error || css === undefined) return [];
    return [
      leftAt(project, error, `${name} compiles this, and a current Sass does not.`, {
        reason: NO_MIGRATION,
        difference: error.message,
      }),
    ];
  }
  const root = css === undefined ? undefined : parseCss(css);
  const before = root ? stylesIn(root) : predates(compiler, LIFTS_UNTIL) ? liftedStyles(trace) : trace.styles;
  // `--only` leaves migrations out, but accepts nothing.
  const isSkipped = workspace.packages.named(entry.scope).options.skip?.includes(CHANGED_CSS);
  const isAccepted = ({ isUpset }: Drift, { source, span }: Place): boolean =>
    [CHANGED_CSS, ...(isUpset ? [mixedDecls.id] : [])].some((id) => isIgnored(project.source(source), id, span.start));
  const whyUpset = selection.covers(mixedDecls.id)
    ? 'No move of a statement that is yours to edit keeps the old winner.'
    : `${mixedDecls.id} is not among the migrations of this run.`;

  const found = driftOf(before, trace.styles).flatMap((drift) => {
    const places = placesOf(drift, trace);
    if (isSkipped || places.some((place) => isAccepted(drift, place))) return [];
    const own = places.findLast(({ source }) => project.source(source).editable);
    return { drift, place: own ?? places.at(-1) ?? { source: entry.id, span: { start: 0, end: 0 } } };
  });
  return [...groupBy(found, ({ place }) => `${place.span.start} ${place.source}`).values()].map((group) => {
    const { drift, place } = group[0]!;
    const more = group.length > 1 ? `\nand ${group.length - 1} more` : '';
    return leftAt(project, place, `A current Sass gives other CSS here than ${name}.`, {
      reason: drift.isUpset ? whyUpset : NO_MIGRATION,
      difference: describeDrift(drift) + more,
    });
  });
}
