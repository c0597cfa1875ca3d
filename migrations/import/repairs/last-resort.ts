// Rung 8, where no smaller repair helps: the files around a fault become mixins, from the innermost outwards.
import type { Sheet } from '../../../src/analysis/scope/model.js';
import type { Run } from '../../../src/analysis/scope/steps.js';
import type { Layout } from '../layout.js';
import { canWrap, deferAll } from '../seed.js';
import type { Trial } from '../trial.js';

/** Whether there was a file left to wrap. */
export function wrapSuspects(layout: Layout, trials: Trial[]): boolean {
  const { version } = layout;
  // An import wrote the CSS of the file's `@use` rules too, at its own place and each time.
  for (const { sheet } of layout.wrapped) {
    for (const { load } of sheet.uses)
      if (load && layout.facts.emitting.has(load)) layout.mark(layout.positional, load);
  }
  if (layout.version > version) return true;

  const isLeft = (sheet: Sheet): boolean =>
    canWrap(layout, sheet) && layout.isUntried('wrap', layout.moduleOf(sheet).id);
  const innermostLeft = (run: Run | undefined): Sheet | undefined =>
    run && (isLeft(run.sheet) ? run.sheet : innermostLeft(run.from?.run));
  const sheets = trials.flatMap(({ suspects }) => [...suspects].flatMap(({ run }) => innermostLeft(run) ?? []));
  for (const sheet of new Set(sheets)) {
    layout.markTried('wrap', layout.moduleOf(sheet).id);
    deferAll(layout, sheet);
  }
  return layout.version > version;
}
