// A file that is compiled or used by itself, and imported too, may have to be two things at once. Then it gets a second file.
import path from 'node:path';
import { isImport, type Load, type Stylesheet } from '../../../src/analysis/scope/model.js';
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
  moveContent(stylesheet: Stylesheet): Rewrite | undefined {
    const { source } = stylesheet;
    const reason = `Holds the content of ${path.basename(source.path)}, because other files run it again or in their own way.`;
    const rewrite = this.redirectImports(stylesheet, 'styles', reason);
    if (!rewrite) return undefined;
    const { newline, semicolon } = styleOf(source.tree);
    const rule = `@import ${this.urlOf([...rewrite.created.keys()][0]!, source, stylesheet)}${semicolon}${newline}`;
    return {
      ...rewrite,
      edits: new Map([...rewrite.edits, [source.id, [replace({ start: 0, end: source.text.length }, rule)]]]),
    };
  }

  /** `@import` made its own copy of a module's variables. Where the two came to differ, so do the files. */
  copyModule(): Rewrite | undefined {
    const { roots, entries, analysis } = this.facts;
    const definitions = analysis.stylesheets.flatMap(({ statements }) =>
      statements.flatMap((statement) => statement.definitions),
    );
    const isSetElsewhere = (stylesheet: Stylesheet): boolean => {
      const own = new Set(
        definitions.flatMap(({ statement, key }) => (statement.stylesheet === stylesheet && key[0] === '$' ? key : [])),
      );
      return (
        definitions.some(
          ({ statement, key, through }) =>
            statement.stylesheet !== stylesheet && (through ? through.target === stylesheet : own.has(key)),
        ) || this.isConfigured(stylesheet)
      );
    };
    const stylesheet = [...roots].find(
      (one) => !entries.has(one) && !one.readOnly && this.importsOf(one).length > 0 && isSetElsewhere(one),
    );
    if (!stylesheet) return undefined;
    const reason = `Is a copy of ${path.basename(stylesheet.source.path)}, because its variables had other values under @import than under @use.`;
    return this.redirectImports(stylesheet, 'imported', reason);
  }

  private loadsOf(stylesheet: Stylesheet): Load[] {
    return this.facts.loads.filter(({ target }) => target === stylesheet);
  }

  private importsOf(stylesheet: Stylesheet): (Load & { node: SassImport })[] {
    return this.loadsOf(stylesheet)
      .filter(isImport)
      .filter((load) => !this.facts.chosenLoads.has(load));
  }

  private isConfigured(stylesheet: Stylesheet): boolean {
    return this.loadsOf(stylesheet).some(({ node }) => 'configuration' in node && node.configuration);
  }

  private urlOf(file: string, from: Source, original: Stylesheet): string {
    const { quote } = styleOf(from.tree);
    return quote + this.project.urlFor(file, from.id, this.facts.tracesOf.get(original)![0]!.entry) + quote;
  }

  /** Undefined where nothing imports the file, or an import cannot be edited. */
  private redirectImports(stylesheet: Stylesheet, suffix: string, reason: string): Rewrite | undefined {
    const { source } = stylesheet;
    const imports = this.importsOf(stylesheet);
    if (
      (imports.length === 0 && !this.facts.chosen.has(stylesheet)) ||
      source.templated ||
      imports.some(({ statement }) => statement.stylesheet.readOnly)
    )
      return undefined;
    const name = `${subjectOf(source.path)}-${suffix}`;
    const file = this.files.claim(path.dirname(source.path), [name], source, stemsIn(this.facts));
    const edits = new Map<string, Edit[]>();
    for (const { statement, node } of imports)
      append(edits, statement.source.id, replace(node.url, this.urlOf(file, statement.source, stylesheet)));
    return { edits, created: new Map([[file, source.text]]), structural: [{ kind: 'new-file', file, reason }] };
  }
}
