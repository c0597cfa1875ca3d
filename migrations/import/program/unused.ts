// Finds the imports that would only become a `@use` which nothing needs.
import type { Load } from '../../../src/analysis/scope/model.js';
import { reach } from '../../../src/collections.js';
import { chunkOf } from '../chunks.js';
import { isLoadRule, type LoadRule } from './program.js';
import type { Programs } from './programs.js';

/** An import stays if a comment explains it, or if nothing would load its file any longer, as with a hook. */
export function unusedImports(programs: Programs): Load[] {
  const { layout } = programs;
  const { facts } = layout;
  const rules = layout.modules.flatMap((module) => programs.of(module).header.filter(isLoadRule));
  const isUnused = ({ from, target, reason, load, forward, settings }: LoadRule): boolean =>
    reason === 'import' &&
    load !== undefined &&
    !forward &&
    settings.length === 0 &&
    programs.modeOf(load) === 'use' &&
    !facts.writing.has(load) &&
    !facts.chosenLoads.has(load) &&
    !programs.of(from).needs.has(target) &&
    chunkOf(load.statement)?.statements.every(({ node }) => node === load.statement.node) === true;
  const unused = new Set(rules.filter(isUnused));
  if (unused.size === 0) return [];

  const idle = new Set([...unused].map(({ load }) => load!));
  const stillLoaded = reach(
    [...facts.entries].map((entry) => layout.moduleOf(entry)),
    (module) => {
      const { header, body, mixin } = programs.of(module);
      const late = [...body, ...mixin].flatMap(({ loads }) => loads.filter((load) => !layout.isDropped(load)));
      const early = header.filter(isLoadRule).filter((rule) => !unused.has(rule));
      return [...early.map(({ target }) => target), ...late.map((load) => layout.targetOf(load))];
    },
  );
  return [...idle].filter((load) => stillLoaded.has(layout.targetOf(load)));
}
