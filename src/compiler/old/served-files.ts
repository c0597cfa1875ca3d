// Serves a snapshot's sources to an old compiler as the bundled ones get them, and maps its errors back.
import { InputError, orError } from '../../errors.js';
import { applyEdits, type Edit, insert, invertEdits, mapOffset } from '../../print/edits.js';
import { lineEnd, nextLineStart } from '../../print/lines.js';
import { injectedSource, injectionPoint } from '../../project/load-graph.js';
import type { Entry, Project } from '../../project/types.js';
import { chanceEdits } from '../chance.js';
import type { CompileError } from '../types.js';
import type { Failure, Loader, ServedFile } from './messages.js';

const IMPORT_ONLY = /\.import\.s[ac]ss$/;

export class ServedFiles {
  charactersRead = 0;
  /** By source id, in the order of their numbers. `undo` leads from the served text back to the source's. */
  readonly #served = new Map<string, ServedFile & { undo: Edit[] }>();

  constructor(
    private readonly project: Project,
    private readonly entry: Entry,
    private readonly seesImportOnlyFiles: boolean,
  ) {}

  get ids(): string[] {
    return [...this.#served.keys()];
  }

  readonly load: Loader = ({ url, from, kind }) => {
    const resolve = (as = kind): string | undefined => this.project.resolve(url, this.ids[from]!, as, this.entry);
    const file = orError(() => {
      const id = !this.seesImportOnlyFiles && IMPORT_ONLY.test(resolve() ?? '') ? resolve('use') : resolve();
      if (id === undefined) throw new InputError("Can't find stylesheet to import.");
      return this.fileOf(id);
    });
    return file instanceof InputError ? { problem: file.message } : { file };
  };

  fileOf(id: string): ServedFile {
    const { project, entry } = this;
    const known = this.#served.get(id);
    if (known) return known;
    const source = project.source(id);
    const edits = chanceEdits(project, entry, source);
    if (id === entry.id && entry.injected) {
      const injected = applyEdits(entry.injected, chanceEdits(project, entry, injectedSource(project, entry)));
      edits.unshift(insert(injectionPoint(source, entry), injected));
    }
    const [text, undo] = [applyEdits(source.text, edits), invertEdits(source.text, edits)];
    const file = { number: this.#served.size, syntax: source.syntax, text, undo };
    this.#served.set(id, file);
    this.charactersRead += text.length;
    return file;
  }

  errorOf({ message, at = { file: 0, line: 1, column: 1 }, overLimit = false }: Failure): CompileError {
    const source = this.ids[at.file]!;
    const { text, undo } = this.#served.get(source)!;
    let offset = 0;
    for (let line = 1; line < at.line; line++) offset = nextLineStart(text, offset);
    const start = mapOffset(undo, Math.min(offset + at.column - 1, lineEnd(text, offset)));
    return { source, span: { start, end: start }, message, trace: '', overLimit };
  }
}
