import { decode } from '../disk/encoding.js';
import type { FileTree } from '../disk/file-tree.js';
import { InputError } from '../errors.js';
import { applyEdits } from '../print/edits.js';
import { findJekyllBlock } from './hosts/jekyll.js';
import type { SassBlock } from './hosts/types.js';
import { syntaxOf } from './names.js';
import type { SassFile } from './sass-file.js';
import { BlockSource } from './source.js';
import type { Package } from './types.js';

/** The sources as they were before any edit. Each file is read once. */
export class Originals {
  readonly #sources = new Map<string, BlockSource | InputError>();

  constructor(
    readonly files: FileTree,
    private readonly mayEdit: (file: string) => boolean,
    private readonly packageOf: (file: string) => Package | undefined = () => undefined,
  ) {}

  get(id: string): BlockSource {
    if (!this.#sources.has(id)) this.#readStylesheet(id);
    const source = this.#sources.get(id)!;
    if (source instanceof InputError) throw source;
    return source;
  }

  has(id: string): boolean {
    return this.#sources.has(id);
  }

  add(source: BlockSource): void {
    this.#sources.set(source.id, source);
  }

  /** Reads a file that has Sass inside it, and returns the ids of its blocks. */
  readHost(path: string, findBlocks: (text: string) => SassBlock[]): string[] {
    return this.#read(path, (text) => findBlocks(text).map((block, index) => [`${path}?style=${index}`, block]));
  }

  #readStylesheet(path: string): void {
    const syntax = syntaxOf(path);
    try {
      this.#read(path, (text) => [
        [path, findJekyllBlock(this.files, path, text, syntax) ?? { start: 0, end: text.length, syntax, text }],
      ]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#sources.set(path, error);
    }
  }

  #read(path: string, blocksOf: (text: string) => [id: string, block: SassBlock][]): string[] {
    const bytes = this.files.read(path);
    const decoded = decode(path, bytes);
    const file: SassFile = { ...decoded, path, bytes, blocks: new Map(blocksOf(decoded.text)) };
    const dependency = this.packageOf(path);
    for (const [id, block] of file.blocks) {
      const editable = !dependency && block.syntax !== 'css' && this.mayEdit(path) && embedsExactly(file, block);
      this.add(new BlockSource({ id, file, editable, dependency }));
    }
    return [...file.blocks.keys()];
  }
}

/** False for a block whose spelling would be lost in writing it back, such as a string with `\u` escapes. */
function embedsExactly(file: SassFile, { start, end, text, embed }: SassBlock): boolean {
  return !embed || applyEdits(text, embed(text)) === file.text.slice(start, end);
}
