// The host's side of one compile: answers its calls of functions, and maps what it says back onto a snapshot's sources.
import { relativePosix } from '../disk/paths.js';
import { type Edit, mapOffset } from '../print/edits.js';
import { injectionPoint } from '../project/load-graph.js';
import type { Entry, Project } from '../project/types.js';
import { chanceCallbacks } from './chance.js';
import { answerCall, type Callbacks, hostCallbacks } from './host-functions.js';
import type { Conversation } from './process.js';
import * as protocol from './protocol.js';
import { Inbound, LogEvent, LogType, Outbound, SourceLocation, SourceSpan } from './protocol.js';
import type { Compiled, CompileOptions, Inputs, Place, Warning } from './types.js';
import type { Fields, Message } from './wire.js';

/** A source as the compiler got it. */
export interface Seen {
  id: string;
  /** The edits from that text back to the source's own. */
  undo: readonly Edit[];
}

/** Its two kinds differ in how the sources reach the compiler. */
export abstract class Compilation implements Conversation {
  abstract readonly request: Fields;
  abstract readonly inputs: Inputs;
  abstract readonly charactersRead: number;
  protected abstract readonly injectedLength: number;
  protected readonly injectedAt: number;
  readonly #callbacks: Callbacks;
  readonly #warnings: Warning[] = [];
  readonly #debug: string[] = [];

  constructor(
    protected readonly project: Project,
    protected readonly entry: Entry,
  ) {
    this.#callbacks = { ...hostCallbacks(entry.functions), ...chanceCallbacks() };
    this.injectedAt = injectionPoint(project.source(entry.id), entry);
  }

  /** By its canonical URL, or as a stack trace names it. */
  protected abstract seenAs(url: string): Seen | undefined;

  /** The ids of the sources that were loaded. */
  protected abstract loadedIn(response: Message): string[];

  protected requestFor(text: string, url: string, { allWarnings }: CompileOptions): Fields {
    const { CompileRequest, StringInput, SYNTAXES } = protocol;
    return {
      [CompileRequest.string]: {
        [StringInput.source]: text,
        [StringInput.url]: url,
        [StringInput.syntax]: SYNTAXES[this.project.source(this.entry.id).syntax],
      },
      [CompileRequest.globalFunctions]: Object.keys(this.#callbacks),
      [CompileRequest.verbose]: allWarnings,
    };
  }

  receive(message: Message): Fields | Promise<Fields> | undefined {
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
    const compiled = { css, warnings: this.#warnings, debug: this.#debug, loaded: this.loadedIn(response) };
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

  #traceOf(stackTrace: string): string {
    const frames = [...stackTrace.matchAll(/^(.+?) (\d+:\d+) +(.*)$/gm)].map(([, url, position, member]) => {
      const id = this.seenAs(url!)?.id;
      return [`${id === undefined ? url : relativePosix(this.project.root, id)} ${position}`, member] as const;
    });
    const width = Math.max(...frames.map(([place]) => place.length));
    return frames.length > 1 ? frames.map(([place, member]) => `${place.padEnd(width)}  ${member}`).join('\n') : '';
  }

  #placeOf(span: Message): Place {
    const seen = this.seenAs(span.string(SourceSpan.url));
    if (!seen) return { source: this.entry.id, span: { start: 0, end: 0 } };
    const offset = (field: number): number => mapOffset(seen.undo, span.message(field).number(SourceLocation.offset));
    return { source: seen.id, span: { start: offset(SourceSpan.start), end: offset(SourceSpan.end) } };
  }

  #log(event: Message): void {
    const type = event.number(LogEvent.type);
    if (type === LogType.debug) this.#debug.push(event.string(LogEvent.message));
    if (type !== LogType.deprecation) return;
    const span = event.message(LogEvent.span);
    const place = this.#placeOf(span);
    const start = span.message(SourceSpan.start).number(SourceLocation.offset) - this.injectedAt;
    this.#warnings.push({
      ...place,
      id: event.string(LogEvent.deprecationType),
      message: event.string(LogEvent.message),
      injected: place.source === this.entry.id && start >= 0 && start < this.injectedLength,
    });
  }
}
