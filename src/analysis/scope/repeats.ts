// Guesses which statements of a file do nothing when it is imported again. Only a compile can confirm them.
import type { Statement } from './model.js';
import type { Scope } from './scope.js';
import type { Step, Value } from './steps.js';

/** `before` is the statement's last run. In a `library`, no compile need read the variables that it sets. */
export function seemsIdle(before: Step, scope: Scope, library: boolean): boolean {
  if (before.certain || before.statement.loads.length > 0) return false;
  const changed = before.reads.flatMap(({ reference, value }) => {
    const now = reference?.key[0] === '$' ? scope.members.get(reference.key)?.value : undefined;
    return now && now.number !== value?.number ? now : [];
  });
  if (changed.length === 0) return false;
  return before.output === 'css'
    ? isGuarded(before.statement, changed)
    : !before.output && (!library || isMerge(before.statement)) && hasSettled(before, changed, scope);
}

/** Conditional CSS is behind an import-once guard if more than a new setting in another file has changed what it reads. */
function isGuarded({ stylesheet }: Statement, changed: Value[]): boolean {
  return changed.some(
    ({ writer: { statement } }) => statement.role !== 'variable' || statement.stylesheet === stylesheet,
  );
}

/** A statement that meets its own result, as in `$map: map-merge($defaults, $map)`, leaves it as it is. */
function hasSettled({ statement, writes }: Step, changed: Value[], scope: Scope): boolean {
  const isOwnResult = (value: Value | undefined): boolean =>
    value?.writer.statement.stylesheet === statement.stylesheet && value.writer.statement.index >= statement.index;
  return (
    changed.every(isOwnResult) &&
    writes.every(({ definition }) => isOwnResult(scope.members.get(definition.key)?.value))
  );
}

/** To merge the same map in again changes nothing, whereas a counter or a list would grow. */
function isMerge({ node }: Statement): boolean {
  return node.kind === 'VariableDeclaration' && node.value.kind === 'Call' && /\bmerge\b/.test(node.value.name.key);
}
