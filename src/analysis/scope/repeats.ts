// Guesses which statements of a file do nothing when it is imported again. Only a compile can confirm them.
import type { Unit } from './model.js';
import type { Scope } from './scope.js';
import type { Step, Value } from './steps.js';

/** `before` is the statement's last run. */
export function seemsIdle(before: Step, scope: Scope): boolean {
  if (before.certain || before.unit.loads.length > 0) return false;
  const changed = before.reads.flatMap(({ reference, value }) => {
    const now = reference?.key[0] === '$' ? scope.members.get(reference.key)?.value : undefined;
    return now && now.number !== value?.number ? now : [];
  });
  if (changed.length === 0) return false;
  return before.output === 'css'
    ? isGuarded(before.unit, changed)
    : !before.output && hasSettled(before, changed, scope);
}

/** Conditional CSS is behind an import-once guard if more than a new setting in another file has changed what it reads. */
function isGuarded({ sheet }: Unit, changed: Value[]): boolean {
  return changed.some(({ writer: { unit } }) => unit.role !== 'variable' || unit.sheet === sheet);
}

/** A statement that meets its own result, as in `$map: map-merge($defaults, $map)`, leaves it as it is. */
function hasSettled({ unit, writes }: Step, changed: Value[], scope: Scope): boolean {
  const isOwnResult = (value: Value | undefined): boolean =>
    value?.writer.unit.sheet === unit.sheet && value.writer.unit.index >= unit.index;
  return (
    changed.every(isOwnResult) &&
    writes.every(({ definition }) => isOwnResult(scope.members.get(definition.key)?.value))
  );
}
