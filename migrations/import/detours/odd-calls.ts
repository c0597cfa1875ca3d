// A partial calls a function that one of its entry points never declares, and there the call goes into the CSS as it
// is. Modules could do that only through `meta.call`, which would bury what is most likely a bug. So its import stays.
import { COLOR_SHIFTS, LASTING_GLOBALS, MODULE_MEMBERS } from '../../../src/analysis/builtins.js';
import { isImport, nameOf, type Reference } from '../../../src/analysis/scope/model.js';
import type { Trace } from '../../../src/analysis/scope/steps.js';
import { shown } from '../../../src/disk/paths.js';
import type { Rewrite } from '../../../src/plan/plan.js';
import { countLineBreaks } from '../../../src/print/lines.js';
import type { Facts } from '../facts.js';
import { type Obstacle, stuck } from '../obstacles.js';

export function holdOddCallers(facts: Facts): (Rewrite & { held: Map<string, string> }) | Obstacle | undefined {
  const references = facts.analysis.stylesheets
    .filter(({ readOnly }) => !readOnly)
    .flatMap(({ statements }) => statements.flatMap((statement) => statement.references));
  const asked = new Set(references.flatMap(({ role, key }) => (role === 'exists' ? key : [])));
  const held = new Map<string, string>();
  for (const reference of references) {
    const lacking = !asked.has(reference.key) && entryThatLacks(facts, reference);
    const { stylesheet } = reference.statement;
    if (!lacking || held.has(stylesheet.source.id)) continue;
    const reason = reasonFor(reference, lacking);
    // Only a file without `@use` rules sees those of its importer.
    const canStay =
      !facts.roots.has(stylesheet) &&
      [stylesheet, ...facts.importedBy(stylesheet)].every(({ uses }) => uses.length === 0) &&
      facts.loads.every((load) => load.target !== stylesheet || (isImport(load) && !load.nested));
    if (!canStay) return stuck(reason);
    held.set(stylesheet.source.id, reason);
  }
  return held.size > 0 ? { edits: new Map(), created: new Map(), structural: [], held } : undefined;
}

function entryThatLacks(facts: Facts, { key, role, seen, missed, statement }: Reference): Trace | undefined {
  if (key[0] !== '(' || role !== 'use' || !missed || seen.size === 0) return undefined;
  if ([LASTING_GLOBALS, MODULE_MEMBERS, COLOR_SHIFTS].some((builtIns) => builtIns.has(nameOf(key)))) return undefined;
  return facts.tracesOf
    .get(statement.stylesheet)!
    .find(({ firstRuns }) => facts.definitionsOf(key).every((one) => !firstRuns.has(one.statement.stylesheet)));
}

function reasonFor({ key, node, statement: { source } }: Reference, { run }: Trace): string {
  const line = countLineBreaks(source.text, { start: 0, end: node!.start }) + 1;
  return (
    `${shown(source.path)}:${line} calls ${nameOf(key)}(), which ${shown(run.stylesheet.source.path)} never declares, ` +
    'so there the call goes into the CSS as plain text. That is most likely a bug: mend it, and run sasslift again.'
  );
}
