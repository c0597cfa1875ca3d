import { closest } from 'fastest-levenshtein';
import { migrations } from '../../../migrations/index.js';
import { InputError } from '../../errors.js';
import { explanationOf, indexOf } from '../../report/terminal/explanation.js';
import type { Flags } from '../flag-kinds.js';
import { viewFor } from '../terminal.js';

export function run([id]: string[], { color }: Flags): number {
  const view = viewFor(process.stdout, color);
  const migration = migrations.find((known) => known.id === id);
  if (id !== undefined && !migration) {
    const near = closest(
      id,
      migrations.map((known) => known.id),
    );
    throw new InputError(`Unknown id "${id}". Did you mean ${near}?\nRun "sasslift explain" for the list.`);
  }
  process.stdout.write(migration ? explanationOf(view, migration) : indexOf(view, migrations));
  return 0;
}
