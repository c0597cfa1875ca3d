import { InputError } from '../errors.js';
import { parse, SassSyntaxError } from '../syntax/index.js';
import type { Stylesheet, Syntax } from '../syntax/nodes.js';
import { FileText, type SassFile } from './sass-file.js';
import type { Package, Source } from './types.js';

export interface Origin {
  id: string;
  file: SassFile;
  editable: boolean;
  dependency?: Package | undefined;
  virtual?: boolean;
}

/** One version of the Sass in a block of a file. */
export class BlockSource implements Source {
  readonly id: string;
  readonly path: string;
  readonly syntax: Syntax;
  readonly text: string;
  readonly editable: boolean;
  readonly dependency: Package | undefined;
  readonly virtual: boolean;
  readonly templated: boolean;
  readonly #origin: Origin;
  #parsed: Stylesheet | InputError | undefined;

  constructor(origin: Origin, text?: string) {
    const block = origin.file.blocks.get(origin.id)!;
    this.#origin = origin;
    this.id = origin.id;
    this.path = origin.file.path;
    this.syntax = block.syntax;
    this.text = text ?? block.text;
    this.editable = origin.editable;
    this.dependency = origin.dependency;
    this.virtual = origin.virtual ?? false;
    this.templated = Boolean(block.standIns?.length ?? origin.file.templates);
  }

  get file(): SassFile {
    return this.#origin.file;
  }

  get tree(): Stylesheet {
    this.#parsed ??= this.#parse();
    if (this.#parsed instanceof InputError) throw this.#parsed;
    return this.#parsed;
  }

  withText(text: string): BlockSource {
    return text === this.text ? this : new BlockSource(this.#origin, text);
  }

  #parse(): Stylesheet | InputError {
    try {
      return parse(this.text, { syntax: this.syntax });
    } catch (error) {
      if (!(error instanceof SassSyntaxError)) throw error;
      const inFile = new FileText(this.file, (id) => (id === this.id ? this.text : undefined));
      return new InputError(error.message, inFile.locate(this.id, { start: error.offset, end: error.offset }));
    }
  }
}

/** A source that was not read from disk. Positions in it are reported in `path`. */
export function sourceInMemory({
  path,
  syntax,
  text,
  ...origin
}: Omit<Origin, 'file'> & { path: string; syntax: Syntax; text: string }): BlockSource {
  const blocks = new Map([[origin.id, { start: 0, end: text.length, syntax, text }]]);
  const encode = (content: string): Uint8Array => Buffer.from(content);
  return new BlockSource({ ...origin, file: { path, text, blocks, bytes: undefined, encoding: 'UTF-8', encode } });
}
