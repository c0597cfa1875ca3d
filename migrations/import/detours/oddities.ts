// Finds the partials that modules could serve only through `meta.call`, in a way that nobody would want to keep.
import { COLOR_SHIFTS, LASTING_GLOBALS, MODULE_MEMBERS } from '../../../src/analysis/builtins.js';
import { type Definition, nameOf, type Reference, type Stylesheet } from '../../../src/analysis/scope/model.js';
import type { Trace } from '../../../src/analysis/scope/steps.js';
import { shown } from '../../../src/disk/paths.js';
import { countLineBreaks } from '../../../src/print/lines.js';
import type { Facts } from '../facts.js';

/** Themes may each have their own few functions and mixins. With this many, they are versions of one library. */
const FEWEST_OF_A_LIBRARY = 20;

/** Each such file, with what to tell the user. */
export function odditiesIn(facts: Facts): Map<Stylesheet, string> {
  const references = facts.analysis.stylesheets
    .filter(({ readOnly }) => !readOnly)
    .flatMap(({ statements }) => statements.flatMap((statement) => statement.references));
  const odd = usersOfTwoVersions(facts, references);
  const asked = new Set(references.flatMap(({ role, key }) => (role === 'exists' ? key : [])));
  for (const reference of references.toReversed()) {
    const lacking = !asked.has(reference.key) && entryThatLacks(facts, reference);
    if (lacking) odd.set(reference.statement.stylesheet, whyUndeclared(reference, lacking));
  }
  return odd;
}

/** Both versions would have to hand their members to the project, in every file that declares one. */
function usersOfTwoVersions(facts: Facts, references: Reference[]): Map<Stylesheet, string> {
  const odd = new Map<Stylesheet, string>();
  const searched = new Set<Stylesheet>();
  for (const { key, seen, statement } of references) {
    if (key[0] === '$' || seen.size < 2 || searched.has(statement.stylesheet)) continue;
    const traces = facts.tracesOf.get(statement.stylesheet)!;
    const [one, other] = [...seen].map((definition) => traces.find((trace) => isIn(trace, definition)));
    if (!one || !other || one === other) continue;
    searched.add(statement.stylesheet);
    const [own, theirs] = [callablesOnlyIn(one, other), callablesOnlyIn(other, one)];
    if ([...own].filter((name) => theirs.has(name)).length < FEWEST_OF_A_LIBRARY) continue;

    const [first, second] = [one, other].map(({ run }) => shown(run.stylesheet.source.path));
    const reason = `${first} and ${second} run the same partials on two versions of a library, and a module can use only one. Give each version partials of its own, or drop one, and run sasslift again.`;
    const isOneSided = (definition: Definition): boolean =>
      isIn(one, definition) !== isIn(other, definition) && !facts.entries.has(definition.statement.stylesheet);
    for (const reference of references) {
      const { stylesheet } = reference.statement;
      const isShared = one.firstRuns.has(stylesheet) && other.firstRuns.has(stylesheet);
      if (isShared && [...reference.seen].some(isOneSided) && !odd.has(stylesheet)) odd.set(stylesheet, reason);
    }
  }
  return odd;
}

const isIn = ({ firstRuns }: Trace, { statement }: Definition): boolean => firstRuns.has(statement.stylesheet);

function callablesOnlyIn(trace: Trace, other: Trace): Set<string> {
  const own = [...trace.firstRuns.keys()].filter((stylesheet) => !other.firstRuns.has(stylesheet));
  const callables = own.flatMap(({ statements }) => statements.filter(({ role }) => role === 'callable'));
  return new Set(callables.map(({ definitions }) => definitions.at(-1)!.key));
}

function entryThatLacks(facts: Facts, { key, role, seen, missed, statement }: Reference): Trace | undefined {
  if (key[0] !== '(' || role !== 'use' || !missed || seen.size === 0) return undefined;
  if ([LASTING_GLOBALS, MODULE_MEMBERS, COLOR_SHIFTS].some((builtIns) => builtIns.has(nameOf(key)))) return undefined;
  return facts.tracesOf
    .get(statement.stylesheet)!
    .find(({ firstRuns }) => facts.definitionsOf(key).every((one) => !firstRuns.has(one.statement.stylesheet)));
}

function whyUndeclared({ key, node, statement: { source } }: Reference, { run }: Trace): string {
  const line = countLineBreaks(source.text, { start: 0, end: node!.start }) + 1;
  return (
    `${shown(source.path)}:${line} calls ${nameOf(key)}(), which ${shown(run.stylesheet.source.path)} never declares, ` +
    'so there the call goes into the CSS as plain text. That is most likely a bug: mend it, and run sasslift again.'
  );
}
