// Where a name reached several definitions that are as good as one, it is bound to that one.
import type { Definition, Reference, Statement } from '../../../src/analysis/scope/model.js';
import { minBy } from '../../../src/collections.js';
import type { Facts } from '../facts.js';
import { isVisit, type Trace } from '../../../src/analysis/scope/steps.js';

export function dropEquivalents(facts: Facts, { seen, statement }: Reference): void {
  const twin = seen.size === 1 && !statement.stylesheet.readOnly && earlierTwinOf(facts, [...seen][0]!, statement);
  if (twin) {
    seen.clear();
    seen.add(twin);
  }
  if (seen.size === 1) return;
  const first = minBy(seen, ({ binding }) => facts.rankOf(binding))!;
  // A package file that is loaded by itself, and again as part of another, declares everything twice.
  for (const other of seen) if (other !== first && other.node === first.node) seen.delete(other);
  if (statement.stylesheet.readOnly) return;
  for (const other of seen)
    if (other.statement.stylesheet.readOnly && onlyPassesOn(facts, other, seen)) seen.delete(other);
}

/** The same declaration in a package module that was loaded before, which is the one that a person would name. */
function earlierTwinOf(facts: Facts, definition: Definition, reader: Statement): Definition | undefined {
  const { source, stylesheet } = definition.statement;
  if (source.editable || source === stylesheet.source || !facts.analysis.assumptions.overridesHold) return undefined;
  const numberOf = ({ binding }: Definition, { firstRuns }: Trace): number | undefined => {
    const [step] = firstRuns.get(binding.stylesheet)?.items[binding.index] ?? [];
    return step && !isVisit(step) && step.writes.length === 1 ? step.writes[0]!.value?.number : undefined;
  };
  const isOnlyOne = ({ key, statement }: Definition): boolean =>
    facts.definitionsOf(key).filter((one) => one.statement.stylesheet === statement.stylesheet).length === 1;
  const isTwin = (other: Definition): boolean =>
    other.node === definition.node &&
    facts.rankOf(other.binding) < facts.rankOf(definition.binding) &&
    facts.tracesOf
      .get(reader.stylesheet)!
      .every((trace) => (numberOf(other, trace) ?? NaN) === numberOf(definition, trace));
  const twin = facts.definitionsOf(definition.key).find(isTwin);
  return twin && isOnlyOne(twin) && isOnlyOne(definition) ? twin : undefined;
}

/** Whether a package's `!default` always finds the value of one of `sources`, and nothing changes it after that. */
function onlyPassesOn({ analysis, tracesOf }: Facts, target: Definition, sources: Set<Definition>): boolean {
  const isRewritten = target.statement.stylesheet.statements.some(({ definitions }) =>
    definitions.some((one) => one !== target && one.key === target.key),
  );
  if (!target.guarded || isRewritten || analysis.joins.find(target) !== target) return false;
  return tracesOf
    .get(target.statement.stylesheet)!
    .every(({ overrides }) =>
      overrides.some((one) => one.target === target && sources.has(one.source) && one.source.nullness !== 'maybe'),
    );
}

/** Whether two functions or mixins are spelt alike and read the same members. */
export function areCopies(a: Definition, b: Definition): boolean {
  const spelling = ({ statement, node }: Definition): string =>
    statement.source.text.slice(node.start, node.end).replace(/\s+/g, ' ');
  const readsAlike = (): boolean =>
    a.statement.references.every(({ seen }, index) =>
      [...seen].every(
        (one) => b.statement.references[index]?.seen.has(one) || b.statement.references[index]?.seen.size === 0,
      ),
    );
  return a === b || (spelling(a) === spelling(b) && readsAlike());
}

/** `$a: $a`, with which the project takes over a package's value. */
export const copiesItself = ({ nullness, key, statement }: Definition): boolean =>
  nullness === 'copied' && statement.references.every((reference) => reference.key === key);

/** A package that sees only a copy of its own variable may as well see that variable. */
export const isBound = ({ seen, statement }: Reference): boolean =>
  seen.size > 0 &&
  !(statement.stylesheet.readOnly && [...seen].every((one) => !one.statement.stylesheet.readOnly && copiesItself(one)));
