// The files that hold templates. Each is read and parsed once, so that a piece is the same object wherever it is included.
import path from 'node:path';
import { getOrAdd } from '../../collections.js';
import { decode, type Decoded } from '../../disk/encoding.js';
import type { FileTree } from '../../disk/file-tree.js';
import { erb } from './languages/erb.js';
import { go } from './languages/go.js';
import { liquid } from './languages/liquid.js';
import type { Include, Language, TemplateNode, TemplateSite } from './nodes.js';
import { parseTemplate } from './parse.js';

const LANGUAGES = { liquid, go, erb, none: () => [] } satisfies Record<string, Language>;

export interface TemplateFile extends Decoded {
  path: string;
  bytes: Uint8Array;
  nodes: TemplateNode[];
}

export class TemplateFiles {
  readonly #byPath = new Map<string, TemplateFile>();
  /** Those that a template includes. */
  readonly includedPaths = new Set<string>();

  constructor(readonly tree: FileTree) {}

  get(file: string): TemplateFile {
    return this.#byPath.get(file)!;
  }

  /** The template begins at `start`. */
  read(file: string, language: keyof typeof LANGUAGES, start = 0): TemplateFile {
    return getOrAdd(this.#byPath, file, () => {
      const bytes = this.tree.read(file);
      const decoded = decode(file, bytes);
      return { ...decoded, path: file, bytes, nodes: parseTemplate(file, decoded.text, start, LANGUAGES[language]) };
    });
  }

  included(
    name: string,
    folders: string[],
    { language }: TemplateSite,
    from: Include['from'],
  ): TemplateNode[] | undefined {
    // Hugo also finds a partial without its extension.
    const names = language === 'go' ? [name, `${name}.html`] : [name];
    const places = folders.flatMap((folder) => names.map((one) => path.join(folder, one)));
    const found = places.find((place) => this.tree.kindOf(place) === 'file');
    if (found === undefined) return undefined;
    const file = this.tree.realPath(found);
    this.includedPaths.add(file);
    return this.read(file, from === 'root' ? 'none' : language).nodes;
  }
}
