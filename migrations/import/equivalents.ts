// Where a name reached several definitions that are as good as one, it is bound to that one.
import type { Definition, Reference } from '../../src/analysis/scope/model.js';
import { minBy } from '../../src/collections.js';
import type { Facts } from './facts.js';

export function dropEquivalents(facts: Facts, { seen, unit }: Reference): void {
  if (seen.size === 1) return;
  const first = minBy(seen, ({ binding }) => facts.rankOf(binding))!;
  // A package file that is loaded by itself, and again as part of another, declares everything twice.
  for (const other of seen) if (other !== first && other.node === first.node) seen.delete(other);
  if (unit.sheet.frozen) return;
  for (const other of seen) if (other.unit.sheet.frozen && onlyPassesOn(facts, other, seen)) seen.delete(other);
}

/** Whether a package's `!default` always finds the value of one of `sources`, and nothing changes it after that. */
function onlyPassesOn({ analysis, tracesOf }: Facts, target: Definition, sources: Set<Definition>): boolean {
  const isRewritten = target.unit.sheet.units.some(({ definitions }) =>
    definitions.some((one) => one !== target && one.key === target.key),
  );
  if (!target.guarded || isRewritten || analysis.joins.find(target) !== target) return false;
  return tracesOf
    .get(target.unit.sheet)!
    .every(({ overrides }) =>
      overrides.some((one) => one.target === target && sources.has(one.source) && one.source.nullness !== 'maybe'),
    );
}

/** Whether two functions or mixins are spelt alike and read the same members. */
export function areCopies(a: Definition, b: Definition): boolean {
  const spelling = ({ unit, node }: Definition): string =>
    unit.source.text.slice(node.start, node.end).replace(/\s+/g, ' ');
  const readsAlike = (): boolean =>
    a.unit.references.every(({ seen }, index) =>
      [...seen].every((one) => b.unit.references[index]?.seen.has(one) || b.unit.references[index]?.seen.size === 0),
    );
  return a === b || (spelling(a) === spelling(b) && readsAlike());
}

/** `$a: $a`, with which the project takes over a package's value. */
export const copiesItself = ({ nullness, key, unit }: Definition): boolean =>
  nullness === 'copied' && unit.references.every((reference) => reference.key === key);

/** A package that sees only a copy of its own variable may as well see that variable. */
export const isBound = ({ seen, unit }: Reference): boolean =>
  seen.size > 0 && !(unit.sheet.frozen && [...seen].every((one) => !one.unit.sheet.frozen && copiesItself(one)));
