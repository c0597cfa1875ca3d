// The host's side of one compile: serves a snapshot's sources to the compiler, and maps what it says back onto them.
import { SourceMap, type SourceMapPayload } from 'node:module';
import { relativePosix } from '../disk/paths.js';
import { InputError } from '../errors.js';
import { applyEdits, type Edit, insert, invertEdits, mapOffset } from '../print/edits.js';
import { nextLineStart } from '../print/lines.js';
import { injectionPoint } from '../project/load-graph.js';
import { sourceInMemory } from '../project/source.js';
import type { Entry, LoadKind, Project } from '../project/types.js';
import { chanceCallbacks, chanceEdits } from './chance.js';
import { answerCall, type Callbacks, hostCallbacks } from './host-functions.js';
import type { Conversation } from './process.js';
import * as protocol from './protocol.js';
import { Inbound, LoadRequest, LogEvent, LogType, Outbound, Reply, SourceLocation, SourceSpan } from './protocol.js';
import type { Compiled, CompileOptions, Place, Warning } from './types.js';
import type { Fields, Message } from './wire.js';

/** All that a compile read. Another snapshot that gives the same answers compiles to the same result. */
export interface Inputs {
  texts: Map<string, string>;
  loads: { url: string; from: string; kind: LoadKind; target: string | undefined }[];
}

/** Canonical URLs are this and a number, so that no path has to survive as a URL. */
const SCHEME = 'sasslift:';
const URL_IN_TRACE = /^sasslift:\/\d+/gm;

/** The resolver reads `%`, `#` and `?` as a URL has them, so those stay escaped. */
function decodeUrl(url: string): string {
  try {
    return decodeURIComponent(url.replace(/%(25|23|3F)/gi, '%25$1'));
  } catch {
    return url;
  }
}

export class Compilation implements Conversation {
  readonly request: Fields;
  readonly inputs: Inputs = { texts: new Map(), loads: [] };
  charactersRead = 0;
  readonly #callbacks: Callbacks;
  /** The injected text as the compiler sees it. */
  readonly #injected: string;
  readonly #injectedAt: number;
  readonly #warnings: Warning[] = [];
  readonly #debug: string[] = [];
  readonly #urls = new Map<string, string>();
  readonly #ids = new Map<string, string>();
  /** For each source, the edits from the text that the compiler saw back to its own. */
  readonly #undo = new Map<string, Edit[]>();

  constructor(
    private readonly project: Project,
    private readonly entry: Entry,
    options: CompileOptions & { sourceMap?: boolean },
  ) {
    const { CompileRequest, StringInput, Importer, SYNTAXES } = protocol;
    this.#callbacks = { ...hostCallbacks(entry.functions), ...chanceCallbacks() };
    const { id, path, syntax } = project.source(entry.id);
    const injected = sourceInMemory({ id, path, syntax, text: entry.injected, editable: false });
    this.#injected = applyEdits(injected.text, chanceEdits(project, entry, injected));
    this.#injectedAt = injectionPoint(project.source(id), entry);
    this.request = {
      [CompileRequest.string]: {
        [StringInput.source]: this.#read(id, this.#injected),
        [StringInput.url]: this.#urlOf(id),
        [StringInput.syntax]: SYNTAXES[syntax],
      },
      // For an absolute URL, Sass says which file asks only if the scheme is listed here.
      [CompileRequest.importers]: { [Importer.id]: 0, [Importer.nonCanonicalScheme]: ['pkg', 'file'] },
      [CompileRequest.globalFunctions]: Object.keys(this.#callbacks),
      [CompileRequest.sourceMap]: options.sourceMap,
      [CompileRequest.verbose]: options.allWarnings,
    };
  }

  receive(message: Message): Fields | Promise<Fields> | undefined {
    if (message.has(Outbound.canonicalize)) {
      return { [Inbound.canonicalize]: reply(message.message(Outbound.canonicalize), (ask) => this.#resolve(ask)) };
    }
    if (message.has(Outbound.import)) {
      return { [Inbound.import]: reply(message.message(Outbound.import), (ask) => this.#load(ask)) };
    }
    if (message.has(Outbound.functionCall)) {
      const answer = answerCall(this.#callbacks, message.message(Outbound.functionCall));
      return answer.then((fields) => ({ [Inbound.functionCall]: fields }));
    }
    this.#log(message.message(Outbound.log));
    return undefined;
  }

  resultOf(response: Message): Compiled {
    const { CompileResponse, CompileSuccess, CompileFailure } = protocol;
    const css = response.message(CompileResponse.success).string(CompileSuccess.css);
    const compiled = { css, warnings: this.#warnings, debug: this.#debug, loaded: [...this.inputs.texts.keys()] };
    if (!response.has(CompileResponse.failure)) return compiled;

    const failure = response.message(CompileResponse.failure);
    const trace = this.#traceOf(failure.string(CompileFailure.stackTrace));
    const message = failure.string(CompileFailure.message);
    const place = this.#placeOf(failure.message(CompileFailure.span));
    return { ...compiled, error: { ...place, message, trace, overLimit: false } };
  }

  resultOfStop(reason: string): Compiled {
    const message = `Compiling this entry point ${reason}. Look for a loop or a recursion that never ends; --compile-timeout allows more time.`;
    const error = { source: this.entry.id, span: { start: 0, end: 0 }, message, trace: '', overLimit: true };
    return { css: '', error, warnings: [], debug: [], loaded: [...this.inputs.texts.keys()] };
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
    const edits = [insert(injected ? this.#injectedAt : 0, injected), ...chanceEdits(this.project, this.entry, source)];
    if (!this.#undo.has(id)) this.#undo.set(id, invertEdits(source.text, edits));
    return applyEdits(source.text, edits);
  }

  #traceOf(stackTrace: string): string {
    const frames = stackTrace.trimEnd();
    const nameOf = (url: string): string => relativePosix(this.project.root, this.#ids.get(url) ?? url);
    return frames.includes('\n') ? frames.replace(URL_IN_TRACE, nameOf) : '';
  }

  #placeOf(span: Message): Place {
    const source = this.#ids.get(span.string(SourceSpan.url));
    if (source === undefined) return { source: this.entry.id, span: { start: 0, end: 0 } };
    const offset = (field: number): number =>
      mapOffset(this.#undo.get(source) ?? [], span.message(field).number(SourceLocation.offset));
    return { source, span: { start: offset(SourceSpan.start), end: offset(SourceSpan.end) } };
  }

  #log(event: Message): void {
    const type = event.number(LogEvent.type);
    if (type === LogType.debug) this.#debug.push(event.string(LogEvent.message));
    if (type !== LogType.deprecation) return;
    const span = event.message(LogEvent.span);
    const place = this.#placeOf(span);
    const start = span.message(SourceSpan.start).number(SourceLocation.offset) - this.#injectedAt;
    this.#warnings.push({
      ...place,
      id: event.string(LogEvent.deprecationType),
      message: event.string(LogEvent.message),
      injected: place.source === this.entry.id && start >= 0 && start < this.#injected.length,
    });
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
