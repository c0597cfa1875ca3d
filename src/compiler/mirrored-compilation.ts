// A compile that reads the mirror.
import { getOrAdd, sum } from '../collections.js';
import { type Edit, invertEdits } from '../print/edits.js';
import type { Entry, Project } from '../project/types.js';
import { Compilation, type Seen } from './compilation.js';
import { mentionsMirror, type Mirrored, type MirroredFile } from './mirror.js';
import { CompileResponse } from './protocol.js';
import type { Compiled, CompileOptions, Inputs } from './types.js';
import type { Fields, Message } from './wire.js';

const undos = new WeakMap<MirroredFile, Edit[]>();

export class MirroredCompilation extends Compilation {
  readonly request: Fields;
  readonly inputs: Inputs;
  readonly charactersRead: number;
  protected readonly injectedLength: number;

  constructor(
    project: Project,
    entry: Entry,
    options: CompileOptions,
    private readonly mirrored: Mirrored,
    folderUrl: string,
  ) {
    super(project, entry);
    this.request = this.requestFor(mirrored.root.text, folderUrl + mirrored.root.name, options);
    this.inputs = mirrored.inputs;
    this.injectedLength = mirrored.injectedLength;
    this.charactersRead = sum([...mirrored.files.values()].map(({ text }) => text.length));
  }

  /** Undefined if the URLs were told wrong: the compile met a load that was missed, or replaced text that was none. */
  faithfulResultOf(response: Message): Compiled | undefined {
    const compiled = this.resultOf(response);
    const { css, debug, error } = compiled;
    const isOnlyMirror = response.strings(CompileResponse.loadedUrls).every((url) => this.seenAs(url));
    const isAtLoad = error !== undefined && /find stylesheet|which file to import/.test(error.message);
    return isOnlyMirror && !isAtLoad && ![css, ...debug, error?.message ?? ''].some(mentionsMirror)
      ? compiled
      : undefined;
  }

  protected seenAs(url: string): Seen | undefined {
    const file = this.mirrored.files.get(url.slice(Math.max(url.lastIndexOf('/'), url.lastIndexOf('\\')) + 1));
    return file && { id: file.source.id, undo: getOrAdd(undos, file, () => invertEdits(file.source.text, file.edits)) };
  }

  protected loadedIn(response: Message): string[] {
    const ids = response.strings(CompileResponse.loadedUrls).flatMap((url) => this.seenAs(url)?.id ?? []);
    return [...new Set([this.entry.id, ...ids])];
  }
}
