// The templates of a project. Sass never sees one: each rendering is a source, and the edits to them are lifted back.
import type { FileTree } from '../../disk/file-tree.js';
import { InputError, type Location } from '../../errors.js';
import { applyEdits, type Edit, invertEdits, mapOffset, replace } from '../../print/edits.js';
import { LineIndex } from '../../print/line-index.js';
import type { Span } from '../../syntax/nodes.js';
import { type TemplateFile, TemplateFiles } from './files.js';
import { lift } from './lift/index.js';
import { type Piece, SLOTS, type TemplateSite } from './nodes.js';
import { pageOf } from './page.js';
import { type Rendering, renderingsOf } from './renderings.js';
import { layOut, segmentAt, type Texts } from './segments.js';

export interface Template {
  /** By source id. A stylesheet's first has its path. */
  renderings: Map<string, Rendering>;
  /** What keeps it from being followed. */
  gaps: InputError[];
}

/** A snapshot's text of a rendering. Undefined means the original. */
export type SassOf = (id: string) => string | undefined;

/** The id of a rendering without its number. Any other id is as it was. */
export const templateIdOf = (id: string): string => id.replace(/\?rendering=\d+$/, '');

/** The text of a rendering whose edits cannot go into its template. */
export const FAILING =
  '@error "This would move, copy or change the code of a template, which works only where it stands."';

const UNCHANGED: Texts = new Map();

export class Templates {
  readonly files: TemplateFiles;
  /** Those of the builds. They must be there before a file is read. */
  readonly sites: TemplateSite[] = [];
  /** By path. */
  readonly all = new Map<string, Template>();
  readonly renderings = new Map<string, Rendering>();
  /** The pieces' texts that gave a set of renderings. */
  readonly #known = new Map<string, Texts>([['[]', UNCHANGED]]);

  constructor(tree: FileTree) {
    this.files = new TemplateFiles(tree);
  }

  /** Undefined for a file that is no template. */
  read(path: string, text: string): Template | undefined {
    const page = pageOf(path, text, this.sites, this.files);
    if (!page) return undefined;
    const { renderings, gaps } = renderingsOf(page, this.files);
    const idOf = (index: number): string => (index === 0 && page.syntax ? path : `${path}?rendering=${index}`);
    const template = {
      renderings: new Map(renderings.map((rendering, index) => [idOf(index), rendering])),
      gaps: gaps.map(
        ({ file, cause, ...span }) =>
          new InputError(cause, new LineIndex(this.files.get(file).text).locate(file, span)),
      ),
    };
    for (const [id, rendering] of template.renderings) this.renderings.set(id, rendering);
    this.all.set(path, template);
    return template;
  }

  /** The pieces' texts for a snapshot that was made from the one that has `from`. Undefined where there are none. */
  textsFor(sassOf: SassOf, from = UNCHANGED): Texts | undefined {
    const key = this.#keyOf(sassOf);
    if (this.#known.has(key)) return this.#known.get(key);
    const rewritten = [...this.renderings].flatMap(([id, rendering]) => {
      const text = sassOf(id);
      return text === undefined || rendering.follows || text === sassIn(rendering, from)
        ? []
        : [[rendering, text] as const];
    });
    if (rewritten.some(([, text]) => text.includes(FAILING))) return undefined;
    const all = [...this.renderings.values()];
    const reach = (piece: Piece): number =>
      all.filter(({ segments }) => segments.some((one) => one.piece === piece)).length;
    const texts = lift(from, new Map(rewritten), reach);
    if (texts)
      this.#known.set(
        this.#keyOf((id) => sassIn(this.renderings.get(id)!, texts)),
        texts,
      );
    return texts;
  }

  /** The ids of the renderings that share text with a source, so that none can change alone. */
  relativesOf(id: string): string[] {
    const files = new Set(this.renderings.get(id)?.segments.map(({ piece }) => piece.file));
    return [...this.renderings].flatMap(([other, { segments }]) =>
      segments.some(({ piece }) => files.has(piece.file)) ? other : [],
    );
  }

  /** Whether all the Sass in a file is in renderings. */
  covers(path: string): boolean {
    return this.files.includedPaths.has(path) || Boolean(this.all.get(path)?.renderings.size);
  }

  /** The files that hold a changed piece. */
  changedBy(texts: Texts): TemplateFile[] {
    const changed = [...texts].filter(([piece, text]) => text !== piece.text);
    return [...new Set(changed.map(([{ file }]) => this.files.get(file)))];
  }

  textOf(path: string, texts: Texts): string {
    return applyEdits(this.files.get(path).text, this.#editsIn(path, texts));
  }

  locate(id: string, span: Span, texts: Texts): Location {
    const { segments, syntax } = this.renderings.get(id)!;
    const { laid } = layOut(segments, syntax, texts);
    const { segment, start, end, edits } = laid[segmentAt(laid, span.start)]!;
    const { piece } = segment;
    const text = texts.get(piece) ?? piece.text;
    const earlier = this.#editsIn(piece.file, texts).filter((edit) => edit.start < piece.start);
    const inFile = (offset: number): number => {
      const inPiece = mapOffset(invertEdits(text, edits), Math.min(offset, end) - start);
      return mapOffset(earlier, piece.start) + mapOffset(this.#codeIn(piece, text), inPiece);
    };
    const lines = new LineIndex(this.textOf(piece.file, texts));
    return lines.locate(piece.file, { start: inFile(span.start), end: inFile(span.end) });
  }

  #editsIn(path: string, texts: Texts): Edit[] {
    const pieces = [...texts].filter(([{ file }]) => file === path).sort(([a], [b]) => a.start - b.start);
    return pieces.map(([piece, text]) => replace(piece, applyEdits(text, this.#codeIn(piece, text))));
  }

  /** Puts each hole's code in its slot. */
  #codeIn({ file, holes }: Piece, text: string): Edit[] {
    return [...text.matchAll(SLOTS)].map(({ 0: slot, 1: hole, index }) => {
      const { start, end } = holes[Number(hole)]!;
      return { start: index, end: index + slot.length, text: this.files.get(file).text.slice(start, end) };
    });
  }

  #keyOf(sassOf: SassOf): string {
    const all = [...this.renderings].map(([id, { text }]) => ({ id, text, now: sassOf(id) ?? text }));
    return JSON.stringify(all.filter(({ text, now }) => now !== text).map(({ id, now }) => [id, now]));
  }
}

export const sassIn = ({ segments, syntax }: Rendering, texts: Texts): string => layOut(segments, syntax, texts).text;
