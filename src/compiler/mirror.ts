// Sources as files in a temporary folder, with each URL replaced by the name of the file that our resolver gives for it.
// A compiler that reads those never waits for us, and asking us for each file takes longer than compiling it.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { getOrAdd } from '../collections.js';
import { InputError, orError } from '../errors.js';
import { applyEdits, type Edit, insert, replace } from '../print/edits.js';
import { injectionPoint } from '../project/load-graph.js';
import { sourceInMemory } from '../project/source.js';
import type { Entry, Project, Source } from '../project/types.js';
import { chanceEdits } from './chance.js';
import type { Inputs } from './types.js';
import { type WrittenUrl, writtenUrls } from './written-urls.js';

/** One source, with one target for each of its URLs. */
export interface MirroredFile {
  source: Source;
  /** From the source's text to the file's. */
  edits: Edit[];
  /** It holds a digest of the text, and so of all that the text loads. */
  name: string;
  text: string;
}

/** All that one compile reads. */
export interface Mirrored {
  root: MirroredFile;
  /** By name. */
  files: Map<string, MirroredFile>;
  inputs: Inputs;
  /** How long the injected text is in the root. */
  injectedLength: number;
}

const MARK = '.sasslift-mirror-';
const EXTENSIONS = { scss: '.scss', indented: '.sass', css: '.css' };
/** Chains of loads can be deeper than the call stack. */
const DEEPEST = 500;

export const mentionsMirror = (text: string): boolean => text.includes(MARK);

/** The namespace that Sass takes from a URL, if it is a plain one. */
const namespaceIn = (url: string): string | undefined => /(?:^|[/\\:])_?([a-z][\w-]*)(?:\.[^/\\]*)?$/i.exec(url)?.[1];

function stemFor({ id }: Source): string {
  const stem = namespaceIn(id);
  return (stem === 'index' ? namespaceIn(path.dirname(id)) : stem) ?? 'sheet';
}

const urlsBySource = new WeakMap<Source, WrittenUrl[]>();
const filesBySource = new WeakMap<Source, Map<string, MirroredFile>>();

function fileOf(source: Source, edits: Edit[]): MirroredFile {
  const key = edits.map(({ start, text }) => `${start} ${text}`).join('\0');
  return getOrAdd(
    getOrAdd(filesBySource, source, () => new Map<string, MirroredFile>()),
    key,
    () => {
      const text = applyEdits(source.text, edits);
      // The edits count too, since places in the file are mapped back through them.
      const lengths = edits.map(({ start, end }) => `${start} ${end}`).join();
      const digest = createHash('sha256').update(`${source.id}\0${lengths}\0`).update(text).digest('hex').slice(0, 24);
      return { source, edits, text, name: stemFor(source) + MARK + digest + EXTENSIONS[source.syntax] };
    },
  );
}

/** A URL that leads nowhere, or round a circle, stays as it is. The compile then fails if it gets there. */
export function mirrorOf(project: Project, entry: Entry): Mirrored {
  const inputs: Inputs = { texts: new Map(), loads: [] };
  const byId = new Map<string, MirroredFile | undefined>();

  const editsIn = (source: Source, depth: number): Edit[] => {
    const urls = getOrAdd(urlsBySource, source, () => writtenUrls(source.text, source.syntax));
    const edits = urls.flatMap(({ url, kind, givesNamespace, ...span }) => {
      const target = orError(() => project.resolve(url, source.id, kind, entry));
      const loaded = typeof target === 'string' ? orError(() => project.source(target)) : undefined;
      if (!loaded || loaded instanceof InputError) return [];
      const file = visit(loaded, depth + 1);
      const namespace = givesNamespace ? namespaceIn(url) : stemFor(loaded);
      if (!file || namespace === undefined) return [];
      inputs.loads.push({ url, from: source.id, kind, target: loaded.id });
      // With its extension, Sass would leave the import of a CSS file to the browser.
      const name = replace(span, kind === 'import' ? file.name.replace(/\.css$/, '') : file.name);
      return namespace === stemFor(loaded) ? name : [name, insert(span.end + 1, ` as ${namespace}`)];
    });
    return [...edits, ...chanceEdits(project, entry, source)];
  };

  const visit = (source: Source, depth: number): MirroredFile | undefined => {
    if (byId.has(source.id) || depth > DEEPEST) return byId.get(source.id);
    byId.set(source.id, undefined);
    inputs.texts.set(source.id, source.text);
    const file = fileOf(source, editsIn(source, depth));
    byId.set(source.id, file);
    return file;
  };

  const source = project.source(entry.id);
  byId.set(source.id, undefined);
  inputs.texts.set(source.id, source.text);
  const { id, syntax } = source;
  const given = sourceInMemory({ id, path: source.path, syntax, text: entry.injected, editable: false });
  const injected = applyEdits(given.text, editsIn(given, 0));
  const root = fileOf(source, [insert(injected ? injectionPoint(source, entry) : 0, injected), ...editsIn(source, 0)]);
  const files = [root, ...[...byId.values()].filter((file) => file !== undefined)];
  return { root, files: new Map(files.map((file) => [file.name, file])), inputs, injectedLength: injected.length };
}

export class MirrorFolder {
  readonly #written = new Set<string>();
  #folder: string | undefined;
  #isUnusable = false;

  /** Writes what is missing, and gives the folder's URL. Undefined where the disk does not take the files. */
  hold({ root, files }: Mirrored): string | undefined {
    if (this.#isUnusable) return undefined;
    try {
      if (this.#folder === undefined) {
        this.#folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sasslift-mirror-'));
        process.once('exit', this.remove);
      }
      for (const { name, text } of files.values()) {
        if (name === root.name || this.#written.has(name)) continue;
        fs.writeFileSync(path.join(this.#folder, name), text);
        this.#written.add(name);
      }
      return pathToFileURL(this.#folder + path.sep).href;
    } catch {
      this.remove();
      return undefined;
    }
  }

  readonly remove = (): void => {
    this.#isUnusable = true;
    process.off('exit', this.remove);
    try {
      if (this.#folder !== undefined) fs.rmSync(this.#folder, { recursive: true, force: true });
    } catch {
      // On Windows, a compiler that is ending may still have a file open.
    }
  };
}
