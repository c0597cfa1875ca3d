// A file that is compiled or used by itself cannot become a mixin. Its content moves to a partial that can.
import path from 'node:path';
import { isImport, type Sheet } from '../../../src/analysis/scope/model.js';
import { append } from '../../../src/collections.js';
import type { Rewrite } from '../../../src/pipeline/plan.js';
import { type Edit, replace } from '../../../src/print/edits.js';
import { styleOf } from '../../../src/print/style.js';
import type { Project } from '../../../src/project/types.js';
import type { Facts } from '../facts.js';
import { type NewFiles, stemsIn, subjectOf } from '../render/file-names.js';

/** Undefined where that would not help, since nothing imports the file. */
export function moveToPartial(project: Project, facts: Facts, { source }: Sheet, files: NewFiles): Rewrite | undefined {
  const imports = facts.analysis.sheets
    .flatMap((sheet) => sheet.units.flatMap((unit) => unit.loads))
    .filter(isImport)
    .filter(({ target }) => target.source === source);
  if (imports.length === 0 || source.templated || imports.some(({ unit }) => unit.sheet.frozen)) return undefined;

  const file = files.claim(path.dirname(source.path), [`${subjectOf(source.path)}-styles`], source, stemsIn(facts));
  const edits = new Map<string, Edit[]>();
  for (const { unit, node, target } of imports) {
    const { quote } = styleOf(unit.source.tree);
    const url = project.urlFor(file, unit.source.id, facts.tracesOf.get(target)![0]!.entry);
    append(edits, unit.source.id, replace(node.url, quote + url + quote));
  }
  const { quote, newline, semicolon } = styleOf(source.tree);
  const url = project.urlFor(file, source.id, facts.tracesOf.get(imports[0]!.target)![0]!.entry);
  const whole = { start: 0, end: source.text.length };
  edits.set(source.id, [replace(whole, `@import ${quote}${url}${quote}${semicolon}${newline}`)]);
  const reason = `Holds the content of ${path.basename(source.path)}, because other files run it again or in their own way.`;
  return { edits, created: new Map([[file, source.text]]), structural: [{ kind: 'moved', file, reason }] };
}
