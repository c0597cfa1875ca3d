// Rung 8, where no smaller repair helps: the files around a fault become mixins, from the innermost outwards.
import type { Stylesheet } from '../../../src/analysis/scope/model.js';
import type { Run } from '../../../src/analysis/scope/steps.js';
import type { Layout } from '../layout/layout.js';
import { canWrap, deferAll } from '../layout/first-layout.js';
import type { Trial } from '../trial.js';

/** Whether there was a file left to wrap. */
export function wrapSuspects(layout: Layout, trials: Trial[]): boolean {
  const { version } = layout;
  // An import wrote the CSS of the file's `@use` rules too, at its own place and each time.
  for (const { stylesheet } of layout.wrapped) {
    for (const { load } of stylesheet.uses)
      if (load && layout.facts.emitting.has(load)) layout.mark(layout.inPlace, load);
  }
  if (layout.version > version) return true;

  const isLeft = (stylesheet: Stylesheet): boolean =>
    canWrap(layout, stylesheet) && layout.isUntried('wrap', layout.moduleOf(stylesheet).id);
  const innermostLeft = (run: Run | undefined): Stylesheet | undefined =>
    run && (isLeft(run.stylesheet) ? run.stylesheet : innermostLeft(run.from?.run));
  const stylesheets = trials.flatMap(({ suspects }) => [...suspects].flatMap(({ run }) => innermostLeft(run) ?? []));
  for (const stylesheet of new Set(stylesheets)) {
    layout.markTried('wrap', layout.moduleOf(stylesheet).id);
    deferAll(layout, stylesheet);
  }
  return layout.version > version;
}
