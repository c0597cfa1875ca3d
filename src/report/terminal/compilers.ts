// What the summary says of the project's own compilers.
import type { CompilerUse, MigrateResult } from '../../results.js';
import { visible } from '../escape.js';
import { fileName, labelled, type View } from './view.js';

function sentenceOf({ name, evidence, assumed, next, wasRun }: CompilerUse): string {
  const today = `${name} (${assumed ? 'assumed: ' : ''}${evidence})${next ? `, then ${next}` : ''}`;
  if (wasRun === undefined) return today;
  return `${today}. The proof ${wasRun ? 'ran' : 'did not run'} ${name}.`;
}

export function compilerLines({ compilers }: Pick<MigrateResult, 'compilers'>): string[] {
  return compilers.flatMap((use) => labelled('Compiler:', sentenceOf(use)));
}

/** The last line is the command alone, ready to paste. */
export function installLines(view: View, { installs, written, compilers, files }: MigrateResult): string[] {
  const when = written ? 'Now' : 'With the patch applied,';
  if (installs.length === 0) {
    const next = files.length > 0 && compilers.find((use) => use.next)?.next;
    return next
      ? [view.paint.yellow.bold(`${when} switch the build to ${next}, which the result is written for.`)]
      : [];
  }
  const commands = installs.map(({ command, folder }) =>
    folder === view.cwd ? command : `(cd ${JSON.stringify(fileName(view, folder))} && ${command})`,
  );
  return [view.paint.bold(`${when} install the new compiler:`), ...commands.map(visible)];
}
