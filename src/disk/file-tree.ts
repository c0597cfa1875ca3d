import fs from 'node:fs';
import path from 'node:path';
import { addTo, getOrAdd } from '../collections.js';
import { InputError } from '../errors.js';
import { ancestorsOf, shown } from './paths.js';
import { readBytes, realPath, statOf } from './read.js';

export type Kind = 'file' | 'folder';

/** Files and folders by absolute path. Answers never change. */
export interface FileTree {
  namesIn(folder: string): Iterable<string>;
  /** Follows links. Undefined for anything but a regular file or a folder. */
  kindOf(file: string): Kind | undefined;
  realPath(file: string): string;
  read(file: string): Uint8Array;
}

/** What a file system that ignores letter case and Unicode form compares. */
export const foldName = (name: string): string => name.normalize().toLowerCase();

interface Listing {
  entries: Map<string, fs.Dirent>;
  folded?: Set<string>;
  realFolder?: string;
}

/** The disk. Each folder is listed once, since finding one import tries up to twenty names. */
export class DiskTree implements FileTree {
  readonly #listings = new Map<string, Listing>();
  /** Of links, and of what is not there. */
  readonly #realPaths = new Map<string, string>();

  namesIn(folder: string): Iterable<string> {
    return this.#list(folder).entries.keys();
  }

  kindOf(file: string): Kind | undefined {
    const folder = path.dirname(file);
    const listing = this.#list(folder);
    const name = path.basename(file);
    const entry = listing.entries.get(name);
    if (entry && !entry.isSymbolicLink()) return kindFrom(entry);
    // Only the file system knows whether it takes another spelling for the same name.
    return folder === file || mayHold(listing, name) ? kindFrom(statOf(file)) : undefined;
  }

  realPath(file: string): string {
    const folder = path.dirname(file);
    const listing = this.#list(folder);
    const entry = listing.entries.get(path.basename(file));
    if (!entry || entry.isSymbolicLink()) return getOrAdd(this.#realPaths, file, () => realPath(file));
    return path.join((listing.realFolder ??= realPath(folder)), entry.name);
  }

  read(file: string): Uint8Array {
    return readBytes(file);
  }

  #list(folder: string): Listing {
    let listing = this.#listings.get(folder);
    if (!listing) {
      listing = {
        entries: new Map((this.#isRuledOut(folder) ? [] : entriesOf(folder)).map((entry) => [entry.name, entry])),
      };
      this.#listings.set(folder, listing);
    }
    return listing;
  }

  /** Each URL is first tried beside its file, mostly in a folder that is not there. A failing system call is slow. */
  #isRuledOut(folder: string): boolean {
    const parent = path.dirname(folder);
    if (parent === folder) return false;
    const listing = this.#listings.get(parent);
    // An empty listing may be that of a folder that can be entered but not read.
    return listing?.entries.size ? !mayHold(listing, path.basename(folder)) : this.#isRuledOut(parent);
  }
}

function mayHold(listing: Listing, name: string): boolean {
  if (listing.entries.size === 0) return false;
  if (listing.entries.has(name)) return true;
  return (listing.folded ??= new Set([...listing.entries.keys()].map(foldName))).has(foldName(name));
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function kindFrom(entry: fs.Dirent | fs.Stats | undefined): Kind | undefined {
  return entry?.isFile() ? 'file' : entry?.isDirectory() ? 'folder' : undefined;
}

/** Files in memory, laid over another tree or over nothing. */
export class MemoryTree implements FileTree {
  readonly #folders = new Map<string, Set<string>>();
  private readonly texts: ReadonlyMap<string, string>;
  private readonly below: FileTree | undefined;

  constructor(texts: ReadonlyMap<string, string>, below?: FileTree) {
    // Layers are merged, since each would ask the one below it twice.
    this.texts = below instanceof MemoryTree ? new Map([...below.texts, ...texts]) : texts;
    this.below = below instanceof MemoryTree ? below.below : below;
    for (const file of this.texts.keys()) {
      for (const child of ancestorsOf(file).slice(0, -1)) {
        const isKnown = this.#folders.has(path.dirname(child));
        addTo(this.#folders, path.dirname(child), path.basename(child));
        if (isKnown) break;
      }
    }
  }

  namesIn(folder: string): Iterable<string> {
    return new Set([...(this.below?.namesIn(folder) ?? []), ...(this.#folders.get(folder) ?? [])]);
  }

  kindOf(file: string): Kind | undefined {
    if (this.texts.has(file)) return 'file';
    const kind = this.#folders.has(file) ? 'folder' : this.below?.kindOf(file);
    return kind ?? (this.#throughLink(file) === undefined ? undefined : 'file');
  }

  realPath(file: string): string {
    return this.texts.has(file) ? file : (this.#throughLink(file) ?? this.below?.realPath(file) ?? file);
  }

  read(file: string): Uint8Array {
    const text = this.texts.get(file);
    if (text !== undefined) return Buffer.from(text);
    if (!this.below) throw new InputError(`Cannot read ${shown(file)}: it does not exist.`);
    return this.below.read(file);
  }

  /** The file in memory that `file` reaches through a linked folder below. */
  #throughLink(file: string): string | undefined {
    if (!this.below) return undefined;
    const real = path.join(this.below.realPath(path.dirname(file)), path.basename(file));
    return this.texts.has(real) ? real : undefined;
  }
}
