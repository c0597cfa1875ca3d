// A compile that asks us for each load. It is the slower kind, and follows any URL, even one that Sass computes.
import { SourceMap, type SourceMapPayload } from 'node:module';
import { InputError } from '../errors.js';
import { applyEdits, type Edit, insert, invertEdits, mapOffset } from '../print/edits.js';
import { nextLineStart } from '../print/lines.js';
import { sourceInMemory } from '../project/source.js';
import type { Entry, Project } from '../project/types.js';
import { chanceEdits } from './chance.js';
import { Compilation, type Seen } from './compilation.js';
import * as protocol from './protocol.js';
import { Inbound, LoadRequest, Outbound, Reply } from './protocol.js';
import type { CompileOptions, Inputs, Place } from './types.js';
import type { Fields, Message } from './wire.js';

/** Canonical URLs are this and a number, so that no path has to survive as a URL. */
const SCHEME = 'sasslift:';

/** The resolver reads `%`, `#` and `?` as a URL has them, so those stay escaped. */
function decodeUrl(url: string): string {
  try {
    return decodeURIComponent(url.replace(/%(25|23|3F)/gi, '%25$1'));
  } catch {
    return url;
  }
}

export class ServedCompilation extends Compilation {
  readonly request: Fields;
  readonly inputs: Inputs = { texts: new Map(), loads: [] };
  charactersRead = 0;
  protected readonly injectedLength: number;
  /** The injected text as the compiler sees it. */
  readonly #injected: string;
  readonly #urls = new Map<string, string>();
  readonly #ids = new Map<string, string>();
  readonly #undo = new Map<string, Edit[]>();

  constructor(project: Project, entry: Entry, options: CompileOptions & { sourceMap?: boolean }) {
    super(project, entry);
    const { CompileRequest, Importer } = protocol;
    const { id, path, syntax } = project.source(entry.id);
    const injected = sourceInMemory({ id, path, syntax, text: entry.injected, editable: false });
    this.#injected = applyEdits(injected.text, chanceEdits(project, entry, injected));
    this.injectedLength = this.#injected.length;
    this.request = {
      ...this.requestFor(this.#read(id, this.#injected), this.#urlOf(id), options),
      // For an absolute URL, Sass says which file asks only if the scheme is listed here.
      [CompileRequest.importers]: { [Importer.id]: 0, [Importer.nonCanonicalScheme]: ['pkg', 'file'] },
      [CompileRequest.sourceMap]: options.sourceMap,
    };
  }

  override receive(message: Message): Fields | Promise<Fields> | undefined {
    if (message.has(Outbound.canonicalize)) {
      return { [Inbound.canonicalize]: reply(message.message(Outbound.canonicalize), (ask) => this.#resolve(ask)) };
    }
    if (message.has(Outbound.import)) {
      return { [Inbound.import]: reply(message.message(Outbound.import), (ask) => this.#load(ask)) };
    }
    return super.receive(message);
  }

  /** What wrote the CSS at a position, counted from 1. It needs the `sourceMap` option. */
  originIn(response: Message, { line, column }: { line: number; column: number }): Place | undefined {
    const json = response.message(protocol.CompileResponse.success).string(protocol.CompileSuccess.sourceMap);
    if (!json) return undefined;
    const mapping = new SourceMap(JSON.parse(json) as SourceMapPayload).findEntry(line - 1, column - 1);
    if (!('originalSource' in mapping)) return undefined;
    const source = this.#ids.get(mapping.originalSource);
    if (source === undefined) return undefined;
    const served = this.#read(source, source === this.entry.id ? this.#injected : '');
    let offset = 0;
    for (let at = 0; at < mapping.originalLine; at++) offset = nextLineStart(served, offset);
    const start = mapOffset(this.#undo.get(source)!, offset + mapping.originalColumn);
    return { source, span: { start, end: start } };
  }

  protected seenAs(url: string): Seen | undefined {
    const id = this.#ids.get(url);
    return id === undefined ? undefined : { id, undo: this.#undo.get(id) ?? [] };
  }

  protected loadedIn(): string[] {
    return [...this.inputs.texts.keys()];
  }

  #urlOf(id: string): string {
    const url = this.#urls.get(id) ?? `${SCHEME}/${this.#urls.size}`;
    this.#urls.set(id, url);
    this.#ids.set(url, id);
    return url;
  }

  #resolve(request: Message): string | undefined {
    const url = decodeUrl(request.string(LoadRequest.url));
    // Sass first tries a relative URL joined to its file's. Declining brings it back as written, with that file.
    if (url.startsWith(SCHEME)) return undefined;
    const from = this.#ids.get(request.string(LoadRequest.containingUrl)) ?? this.entry.id;
    const kind = request.number(LoadRequest.fromImport) ? 'import' : 'use';
    const load: Inputs['loads'][number] = { url, from, kind, target: undefined };
    this.inputs.loads.push(load);
    load.target = this.project.resolve(url, from, kind, this.entry);
    return load.target && this.#urlOf(load.target);
  }

  #load(request: Message): Fields {
    const { ImportSuccess, SYNTAXES } = protocol;
    const id = this.#ids.get(request.string(LoadRequest.url))!;
    return {
      [ImportSuccess.sourceMapUrl]: this.#urlOf(id),
      [ImportSuccess.contents]: this.#read(id, ''),
      [ImportSuccess.syntax]: SYNTAXES[this.project.source(id).syntax],
    };
  }

  #read(id: string, injected: string): string {
    const source = this.project.source(id);
    if (!this.inputs.texts.has(id)) this.charactersRead += source.text.length;
    this.inputs.texts.set(id, source.text);
    const edits = [insert(injected ? this.injectedAt : 0, injected), ...chanceEdits(this.project, this.entry, source)];
    if (!this.#undo.has(id)) this.#undo.set(id, invertEdits(source.text, edits));
    return applyEdits(source.text, edits);
  }
}

/** Bad input found while answering becomes a Sass error at the load that asked. */
function reply(request: Message, answer: (request: Message) => Fields | string | undefined): Fields {
  const id = request.number(Reply.id);
  try {
    return { [Reply.id]: id, [Reply.success]: answer(request) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const where = error.location ? ` (${error.location.file}:${error.location.line})` : '';
    return { [Reply.id]: id, [Reply.error]: error.message + where };
  }
}
