// What makes a plan read better once it runs as the trace did.
import { routedVariants } from './program/index-files.js';
import { isLoadRule } from './program/program.js';
import { Programs } from './program/programs.js';
import { unusedImports } from './program/unused.js';
import { findRepairs } from './repairs/index.js';
import type { Strategy } from './strategy.js';

export function polished(programs: Programs, strategy: Strategy): Programs {
  return withoutUnused(throughIndexFiles(withBlanksInPlace(programs), strategy), strategy);
}

/** A file of comments below rules is there for rules of the user's, which are meant to come after those. */
function withBlanksInPlace(programs: Programs): Programs {
  const { layout, required } = programs;
  const blanks = layout.modules.flatMap((module) => {
    const { header, body } = programs.of(module);
    const first = body.find(
      ({ role, loads }) => role === 'kept-import' || loads.some((load) => layout.facts.emitting.has(load)),
    );
    return header
      .filter(isLoadRule)
      .flatMap(({ reason, load, forward }) => (reason === 'import' && load && !forward ? load : []))
      .filter(
        ({ statement, target }) =>
          first && first.index < statement.index && target.statements.every(({ role }) => role === 'inert'),
      );
  });
  for (const load of blanks) layout.loadInPlace(load);
  return blanks.length > 0 ? new Programs(layout, required) : programs;
}

/** The same plan with fewer namespaces, as far as it still runs true. */
function throughIndexFiles(direct: Programs, strategy: Strategy): Programs {
  for (const programs of routedVariants(direct))
    if (findRepairs(programs, strategy).repairs.length === 0) return programs;
  return direct;
}

/** The same plan without the `@use` rules that nothing needs, unless they made a file run in time. */
function withoutUnused(programs: Programs, strategy: Strategy): Programs {
  const { layout, required, passedOn, router } = programs;
  const unused = unusedImports(programs);
  if (unused.length === 0) return programs;
  for (const load of unused) layout.drop(load);
  const leaner = new Programs(layout, required, passedOn, router);
  if (findRepairs(leaner, strategy).repairs.length === 0) return leaner;
  for (const load of unused) layout.restore(load);
  return programs;
}
