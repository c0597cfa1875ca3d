import type { Location } from '../errors.js';
import { injectionsFor } from '../builds/injected-text.js';
import { scanLoads } from './scan.js';
import type { Packages } from './packages.js';
import type { Project } from '../project/types.js';

/** Where a build config puts an `@import` in front of the named entry points. */
export function injectedImports(project: Project, named: readonly string[], packages: Packages): Location[] {
  const isNamed = new Set(named);
  const injections = project.entries
    .filter(({ id, injected }) => injected && isNamed.has(id))
    .flatMap((entry) => {
      const { path, syntax } = project.source(entry.id);
      const hasImport = (text = ''): boolean => scanLoads(text, syntax).some(({ kind }) => kind === 'import');
      return injectionsFor(packages.buildsOf(entry)[0]!, path, syntax).filter(({ text }) => hasImport(text));
    });
  return [...new Set(injections.flatMap(({ location }) => location ?? []))];
}
