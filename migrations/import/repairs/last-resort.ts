// Where no smaller repair helps, the files around a fault become mixins, from the innermost outwards.
import type { Stylesheet } from '../../../src/analysis/scope/model.js';
import type { Run } from '../../../src/analysis/scope/steps.js';
import { deferAll, deferrableIn } from '../layout/first-layout.js';
import type { Layout } from '../layout/layout.js';
import type { Rehearsal } from '../rehearsal.js';

export function wrapSuspects(layout: Layout, rehearsals: Rehearsal[]): void {
  const { movesMade } = layout;
  // An import wrote the CSS of the file's `@use` rules too, at its own place and each time.
  for (const { stylesheet } of layout.modules.filter(layout.isWrapped)) {
    for (const { load } of stylesheet.uses) if (load && layout.facts.emitting.has(load)) layout.loadInPlace(load);
  }
  if (layout.movesMade > movesMade) return;

  const isLeft = (stylesheet: Stylesheet): boolean =>
    layout.canWrap(stylesheet) && !deferrableIn(layout, stylesheet).every(layout.isDeferred);
  const innermostLeft = (run: Run | undefined): Stylesheet | undefined =>
    run && (isLeft(run.stylesheet) ? run.stylesheet : innermostLeft(run.from?.run));
  const stylesheets = rehearsals.flatMap(({ suspects }) =>
    [...suspects].flatMap(({ run }) => innermostLeft(run) ?? []),
  );
  for (const stylesheet of new Set(stylesheets)) deferAll(layout, stylesheet);
}
