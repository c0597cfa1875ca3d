import path from 'node:path';
import { type FileTree, foldName, type Kind } from '../../disk/file-tree.js';

/** A tree as macOS and Windows would see it: any letter case, and any Unicode form of an accent, finds a file. */
export class CaseBlindTree implements FileTree {
  constructor(private readonly files: FileTree) {}

  namesIn(folder: string): Iterable<string> {
    return this.files.namesIn(this.#spelled(folder));
  }

  kindOf(file: string): Kind | undefined {
    return this.files.kindOf(this.#spelled(file));
  }

  realPath(file: string): string {
    return this.files.realPath(this.#spelled(file));
  }

  read(file: string): Uint8Array {
    return this.files.read(this.#spelled(file));
  }

  #spelled(file: string): string {
    if (this.files.kindOf(file) || path.dirname(file) === file) return file;
    const folder = this.#spelled(path.dirname(file));
    const name = path.basename(file);
    return path.join(folder, [...this.files.namesIn(folder)].find((real) => foldName(real) === foldName(name)) ?? name);
  }
}
