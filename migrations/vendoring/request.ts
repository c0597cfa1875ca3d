// Reads `--vendor`: which dependencies the names and folders stand for.
import fs from 'node:fs';
import path from 'node:path';
import { findInNodeModules, isFolder } from '../../src/builds/files.js';
import type { Build } from '../../src/builds/types.js';
import { isInside } from '../../src/disk/paths.js';
import { InputError } from '../../src/errors.js';
import { ALL_BLOCKERS } from '../../src/options.js';
import { loadGraph } from '../../src/project/load-graph.js';
import type { Notice, Package, Project, Source } from '../../src/project/types.js';
import { isCopyOf } from './papers.js';

export class Request {
  /** Whether sasslift chose among the dependencies, and so must also find a free place for them. */
  readonly isOpen: boolean;
  readonly #words: string[];
  /** For the words that are folders. */
  readonly #folders = new Map<string, string>();
  /** Folders of the project's own, as in `migrate --vendor .`, where a path was meant. */
  readonly #own = new Set<string>();

  constructor(
    private readonly project: Project,
    words: readonly string[],
    cwd: string,
  ) {
    this.isOpen = words.includes(ALL_BLOCKERS);
    this.#words = [...new Set(words)].filter((word) => word !== ALL_BLOCKERS);
    for (const word of this.#words) {
      const folder = path.resolve(cwd, word);
      if (!isFolder(folder)) continue;
      const real = fs.realpathSync(folder);
      const isOwn = loadGraph(project).sources.some(({ editable, path: file }) => editable && isInside(real, file));
      if (isOwn) this.#own.add(word);
      else this.#folders.set(word, real);
    }
  }

  get isEmpty(): boolean {
    return this.#words.length === 0;
  }

  /** Undefined for a source that is not to be copied. */
  dependencyOf(source: Source): Package | undefined {
    return this.#words.map((word) => this.#match(word, source)).find(Boolean);
  }

  /** Tells of the words that stand for nothing which the project loads. Throws for one that stands for nothing at all. */
  idle(builds: readonly Build[]): Notice[] {
    const { project } = this;
    const { sources } = loadGraph(project);
    const isInstalled = (name: string): boolean =>
      [project, ...builds].some(({ root }) => findInNodeModules(root, name)) ||
      builds.some(({ dependencies = [] }) => dependencies.some((one) => one.name === name));
    return this.#words.flatMap((word) => {
      if (sources.some((source) => this.#match(word, source) ?? isCopyOf(word, source.path))) return [];
      if (this.#own.has(word)) {
        const message = `${word} is the project's own, so it was not copied. To name a path, put it before --vendor.`;
        return { message, blocking: false };
      }
      if (!this.#folders.has(word) && !isInstalled(word)) {
        throw new InputError(`Cannot copy ${word}: no such package is installed, and there is no such folder.`);
      }
      return { message: `No stylesheet loads ${word}, so nothing of it was copied.`, blocking: false };
    });
  }

  #match(word: string, { id, dependency, editable, virtual, path: file, syntax }: Source): Package | undefined {
    if (editable || virtual || this.project.holdOn(id)) return undefined;
    if (dependency?.name === word) return dependency;
    const folder = this.#folders.get(word);
    if (folder === undefined) return undefined;
    if (dependency)
      return isInside(folder, dependency.root) || isInside(dependency.root, folder) ? dependency : undefined;
    const isForeign = isInside(folder, file) && syntax !== 'css';
    return isForeign ? { name: path.basename(folder), version: undefined, root: folder } : undefined;
  }
}
