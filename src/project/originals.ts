import { decode, type Decoded } from '../disk/encoding.js';
import type { FileTree } from '../disk/file-tree.js';
import { InputError } from '../errors.js';
import { applyEdits } from '../print/edits.js';
import { directivesEnd } from './hosts/directives.js';
import type { SassBlock } from './hosts/types.js';
import { syntaxOf } from './names.js';
import type { SassFile } from './sass-file.js';
import { BlockSource } from './source.js';
import { bodyStartOf } from './templates/page.js';
import { type Template, Templates } from './templates/templates.js';
import type { Package } from './types.js';

type Content = Decoded & Pick<SassFile, 'path' | 'bytes'>;

/** The sources as they were before any edit. Each file is read once. */
export class Originals {
  readonly templates: Templates;
  readonly #sources = new Map<string, BlockSource | InputError>();

  constructor(
    readonly files: FileTree,
    private readonly mayEdit: (file: string) => boolean,
    private readonly packageOf: (file: string) => Package | undefined = () => undefined,
  ) {
    this.templates = new Templates(files);
  }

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
    const content = this.#read(path);
    const blocks = new Map(findBlocks(content.text).map((block, index) => [`${path}?style=${index}`, block]));
    this.#addBlocks({ ...content, blocks });
    return [...blocks.keys()];
  }

  /** Reads a page that hands some of its text to Sass, and returns the ids of those renderings. */
  readPage(path: string): string[] {
    const content = this.#read(path);
    const template = this.templates.read(path, content.text);
    if (template) this.#addRenderings(content, template);
    return [...(template?.renderings.keys() ?? [])];
  }

  #readStylesheet(path: string): void {
    try {
      const content = this.#read(path);
      const { text } = content;
      const template = this.templates.read(path, text);
      if (template) return this.#addRenderings(content, template);
      // Front matter and directives work only at the very top, so they are kept out of what is edited.
      const start = bodyStartOf(text) || directivesEnd(text);
      const block = { start, end: text.length, syntax: syntaxOf(path), text: text.slice(start) };
      this.#addBlocks({ ...content, blocks: new Map([[path, block]]) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#sources.set(path, error);
    }
  }

  #read(path: string): Content {
    const bytes = this.files.read(path);
    return { ...decode(path, bytes), path, bytes };
  }

  #addBlocks(file: SassFile): void {
    for (const [id, block] of file.blocks) {
      const editable = block.syntax !== 'css' && this.#isOwn(file.path) && embedsExactly(file, block);
      this.add(new BlockSource({ id, file, editable, dependency: this.packageOf(file.path) }));
    }
  }

  #addRenderings(content: Content, { renderings }: Template): void {
    const { path, text: host } = content;
    const pieces = [...renderings.values()].flatMap(({ segments }) => segments.map(({ piece }) => piece));
    const editable = [path, ...new Set(pieces.map(({ file }) => file))].every((file) => this.#isOwn(file));
    for (const [id, { syntax, text }] of renderings) {
      const blocks = new Map([[id, { start: bodyStartOf(host), end: host.length, syntax, text }]]);
      const file = { ...content, blocks, templates: this.templates };
      this.add(new BlockSource({ id, file, editable, dependency: this.packageOf(path) }));
    }
  }

  #isOwn(path: string): boolean {
    return !this.packageOf(path) && this.mayEdit(path);
  }
}

/** False for a block whose spelling would be lost in writing it back, such as a string with `\u` escapes. */
function embedsExactly(file: SassFile, { start, end, text, embed }: SassBlock): boolean {
  return !embed || applyEdits(text, embed(text)) === file.text.slice(start, end);
}
