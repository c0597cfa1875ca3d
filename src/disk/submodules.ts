// Repositories inside the project's own, of which its commits record at most a revision.
import path from 'node:path';
import { getOrAdd } from '../collections.js';
import type { FileTree } from './file-tree.js';
import { isInside } from './paths.js';

export class Submodules {
  readonly #listed: Set<string>;
  readonly #takenIn = new Set<string>();
  readonly #held = new Map<string, boolean>();
  /** A folder that is no repository may simply hold several. */
  readonly #isRepository: boolean;

  constructor(
    private readonly files: FileTree,
    private readonly root: string,
  ) {
    const list = path.join(root, '.gitmodules');
    const text = files.kindOf(list) === 'file' ? new TextDecoder().decode(files.read(list)) : '';
    const paths = [...text.matchAll(/^\s*path\s*=\s*"?(.+?)"?\s*$/gm)];
    this.#listed = new Set(paths.map(([, folder]) => path.resolve(root, folder!)));
    this.#isRepository = files.kindOf(path.join(root, '.git')) !== undefined;
  }

  has(folder: string): boolean {
    if (folder === this.root || this.#takenIn.has(folder) || !isInside(this.root, folder)) return false;
    return (
      this.#listed.has(folder) || (this.#isRepository && this.files.kindOf(path.join(folder, '.git')) !== undefined)
    );
  }

  /** Whether `folder`, which is in the project, is one or lies in one. */
  hold(folder: string): boolean {
    if (folder.length <= this.root.length) return false;
    return getOrAdd(this.#held, folder, () => this.has(folder) || this.hold(path.dirname(folder)));
  }

  /** Counts it as the project's own, if it is one. */
  takeIn(folder: string): void {
    if (!this.has(folder)) return;
    this.#takenIn.add(folder);
    this.#held.clear();
  }
}
