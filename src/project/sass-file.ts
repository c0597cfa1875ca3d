import type { Decoded } from '../disk/encoding.js';
import type { Location } from '../errors.js';
import { applyEdits, type Edit, mapOffset, sortEdits } from '../print/edits.js';
import type { Span } from '../syntax/nodes.js';
import type { SassBlock } from './hosts/types.js';
import { LineIndex } from '../print/line-index.js';
import type { Texts } from './templates/segments.js';
import type { SassOf, Templates } from './templates/templates.js';

/** A file as it was read, and the Sass in it by source id. A stylesheet is one block that spans the file. */
export interface SassFile extends Decoded {
  path: string;
  /** Undefined for a file that is not on disk. */
  bytes: Uint8Array | undefined;
  blocks: ReadonlyMap<string, SassBlock>;
  /** Set where its one block is a rendering of the file, and no stretch of it. */
  templates?: Templates;
}

/** A file's text with other Sass in its blocks. */
export class FileText {
  readonly text: string;
  readonly #placed = new Map<string, { start: number; embedding: Edit[] }>();
  readonly #pieces: Texts | undefined;
  #lines: LineIndex | undefined;

  constructor(
    private readonly file: SassFile,
    sassOf: SassOf,
  ) {
    if (file.templates) {
      this.#pieces = file.templates.textsFor(sassOf) ?? new Map();
      this.text = file.templates.textOf(file.path, this.#pieces);
      return;
    }
    let text = '';
    let copied = 0;
    for (const [id, block] of file.blocks) {
      const sass = sassOf(id) ?? block.text;
      const embedding = sortEdits(block.embed?.(sass) ?? []);
      text += file.text.slice(copied, block.start);
      this.#placed.set(id, { start: text.length, embedding });
      text += sass === block.text ? file.text.slice(block.start, block.end) : applyEdits(sass, embedding);
      copied = block.end;
    }
    this.text = text + file.text.slice(copied);
  }

  locate(id: string, span: Span): Location {
    if (this.#pieces) return this.file.templates!.locate(id, span, this.#pieces);
    const { start, embedding } = this.#placed.get(id)!;
    const inFile = (offset: number): number => Math.min(this.text.length, start + mapOffset(embedding, offset));
    this.#lines ??= new LineIndex(this.text);
    return this.#lines.locate(this.file.path, { start: inFile(span.start), end: inFile(span.end) });
  }
}
