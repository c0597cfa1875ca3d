// A file that is compiled or used by itself, and imported too, may have to be two things at once. Then it gets a second file.
import path from 'node:path';
import { isImport, type Load, type Sheet } from '../../../src/analysis/scope/model.js';
import { append } from '../../../src/collections.js';
import type { Rewrite } from '../../../src/plan/plan.js';
import { type Edit, replace } from '../../../src/print/edits.js';
import { styleOf } from '../../../src/print/style.js';
import type { Project, Source } from '../../../src/project/types.js';
import type { SassImport } from '../../../src/syntax/nodes.js';
import type { Facts } from '../facts.js';
import { type NewFiles, stemsIn, subjectOf } from '../render/file-names.js';

export class SecondFiles {
  constructor(
    private readonly project: Project,
    private readonly facts: Facts,
    private readonly files: NewFiles,
  ) {}

  /** The file cannot become a mixin, so its content moves to a partial that can. */
  moveContent(sheet: Sheet): Rewrite | undefined {
    const { source } = sheet;
    const reason = `Holds the content of ${path.basename(source.path)}, because other files run it again or in their own way.`;
    const rewrite = this.redirectImports(sheet, 'styles', reason);
    if (!rewrite) return undefined;
    const { newline, semicolon } = styleOf(source.tree);
    const rule = `@import ${this.urlOf([...rewrite.created.keys()][0]!, source, sheet)}${semicolon}${newline}`;
    return {
      ...rewrite,
      edits: new Map([...rewrite.edits, [source.id, [replace({ start: 0, end: source.text.length }, rule)]]]),
    };
  }

  /** `@import` made its own copy of a module's variables. Where the two came to differ, so do the files. */
  copyModule(): Rewrite | undefined {
    const { roots, entries, analysis } = this.facts;
    const definitions = analysis.sheets.flatMap(({ units }) => units.flatMap((unit) => unit.definitions));
    const isSetElsewhere = (sheet: Sheet): boolean => {
      const own = new Set(definitions.flatMap(({ unit, key }) => (unit.sheet === sheet && key[0] === '$' ? key : [])));
      return (
        definitions.some(
          ({ unit, key, through }) => unit.sheet !== sheet && (through ? through.target === sheet : own.has(key)),
        ) || this.isConfigured(sheet)
      );
    };
    const sheet = [...roots].find(
      (one) => !entries.has(one) && !one.frozen && this.importsOf(one).length > 0 && isSetElsewhere(one),
    );
    if (!sheet) return undefined;
    const reason = `Is a copy of ${path.basename(sheet.source.path)}, because its variables had other values under @import than under @use.`;
    return this.redirectImports(sheet, 'imported', reason);
  }

  private loadsOf(sheet: Sheet): Load[] {
    return this.facts.loads.filter(({ target }) => target === sheet);
  }

  private importsOf(sheet: Sheet): (Load & { node: SassImport })[] {
    return this.loadsOf(sheet).filter(isImport);
  }

  private isConfigured(sheet: Sheet): boolean {
    return this.loadsOf(sheet).some(({ node }) => 'configuration' in node && node.configuration);
  }

  private urlOf(file: string, from: Source, original: Sheet): string {
    const { quote } = styleOf(from.tree);
    return quote + this.project.urlFor(file, from.id, this.facts.tracesOf.get(original)![0]!.entry) + quote;
  }

  /** Undefined where nothing imports the file, or an import cannot be edited. */
  private redirectImports(sheet: Sheet, suffix: string, reason: string): Rewrite | undefined {
    const { source } = sheet;
    const imports = this.importsOf(sheet);
    if (imports.length === 0 || source.templated || imports.some(({ unit }) => unit.sheet.frozen)) return undefined;
    const name = `${subjectOf(source.path)}-${suffix}`;
    const file = this.files.claim(path.dirname(source.path), [name], source, stemsIn(this.facts));
    const edits = new Map<string, Edit[]>();
    for (const { unit, node } of imports)
      append(edits, unit.source.id, replace(node.url, this.urlOf(file, unit.source, sheet)));
    return { edits, created: new Map([[file, source.text]]), structural: [{ kind: 'new-file', file, reason }] };
  }
}
