// Sass applies the `@extend`s of one module one after the other, and those of later modules all at once. Where several
// are after one selector, the two ways can give other selectors. These layouts keep to the first.
import type { Extension, Load } from '../../../src/analysis/scope/model.js';
import { pathTo, type Step } from '../../../src/analysis/scope/steps.js';
import { append } from '../../../src/collections.js';
import type { Layout } from './layout.js';

/** Only such targets are loaded into the entry point, and only the files that extend them run there. */
export function gatherSharedTargets(layout: Layout): void {
  for (const { emissions } of layout.facts.analysis.traces) {
    const steps = [...emissions.values()].map(({ step }) => step);
    const extenders = new Map<string, { step: Step; extension: Extension }[]>();
    for (const step of steps)
      for (const extension of new Set(step.extensions))
        for (const target of extension.targets)
          if (typeof target === 'string') append(extenders, target, { step, extension });

    for (const step of steps) {
      const load = outermostLoadOf(step);
      if (!load || load.statement.stylesheet.readOnly) continue;
      for (const selector of new Set(step.selectors.flat())) {
        const all = (typeof selector === 'string' && extenders.get(selector)) || [];
        const fromOutside = all.filter((one) => outermostLoadOf(one.step) !== load && one.step.time > step.time);
        if (fromOutside.length < 2) continue;
        layout.loadInPlace(load);
        for (const { target } of fromOutside.flatMap((one) => pathTo(one.step.run)))
          if (layout.canWrap(target)) layout.wrap(target, 'proof');
      }
    }
  }
}

const outermostLoadOf = ({ run }: Step): Load | undefined => pathTo(run)[0];

/** Makes every `@extend` run in its entry point, with all CSS loaded there in turn. */
export function gatherExtensions(layout: Layout): void {
  const { facts } = layout;
  const steps = facts.analysis.traces.flatMap(({ emissions }) => [...emissions.values()].map(({ step }) => step));
  const extending = steps.filter(({ extensions }) => extensions.length > 0);
  const stylesheets = extending.flatMap(({ run }) => [
    run.stylesheet,
    ...pathTo(run).map(({ statement }) => statement.stylesheet),
  ]);
  for (const stylesheet of new Set(stylesheets.filter(({ readOnly }) => !readOnly))) {
    if (layout.canWrap(stylesheet)) layout.wrap(stylesheet, 'proof');
    for (const load of stylesheet.statements.flatMap((statement) => statement.loads))
      if (facts.active.has(load)) layout.loadInPlace(load);
  }
}
