import { spawnSync } from 'node:child_process';
import path from 'node:path';
import ignore from 'ignore';
import type { FileTree, Kind } from './file-tree.js';
import { ancestorsOf, isInside, relativePosix } from './paths.js';

/** True where the patterns ignore the path, false where they take it back in, and undefined where they are silent. */
export type Matcher = (file: string, kind: Kind) => boolean | undefined;

/** Patterns in the syntax of `.gitignore` that count from `folder`. */
export function matcherFor(folder: string, patterns: string | readonly string[]): Matcher {
  const rules = ignore({ ignorecase: false }).add(patterns);
  return (file, kind) => {
    if (file === folder || !isInside(folder, file)) return undefined;
    const { ignored, unignored } = rules.test(relativePosix(folder, file) + (kind === 'folder' ? '/' : ''));
    return ignored || (unignored ? false : undefined);
  };
}

/** What the `.gitignore` files at and below `root` leave out. They count outside a repository too. */
export class GitIgnore {
  /** By folder, the deepest first. */
  readonly #matchers = new Map<string, Matcher[]>();
  readonly #matchedFolders = new Map<string, boolean>();
  #tracked: Set<string> | undefined;

  constructor(
    private readonly files: FileTree,
    private readonly root: string,
  ) {}

  ignores(file: string, kind: Kind): boolean {
    return isInside(this.root, file) && this.#matches(file, kind) && !this.#isTracked(file);
  }

  #matches(file: string, kind: Kind): boolean {
    if (file === this.root) return false;
    const folder = path.dirname(file);
    if (!this.#matchedFolders.has(folder)) this.#matchedFolders.set(folder, this.#matches(folder, 'folder'));
    if (this.#matchedFolders.get(folder)) return true;
    return (
      this.#matchersIn(folder).reduce<boolean | undefined>((said, match) => said ?? match(file, kind), undefined) ??
      false
    );
  }

  #matchersIn(folder: string): Matcher[] {
    let matchers = this.#matchers.get(folder);
    if (!matchers) {
      const own = ['.gitignore', ...(folder === this.root ? ['.git/info/exclude'] : [])]
        .map((name) => path.join(folder, name))
        .filter((file) => this.files.kindOf(file) === 'file')
        .map((file) => new TextDecoder().decode(this.files.read(file)))
        .filter((patterns) => /^[^#\s]/m.test(patterns))
        .map((patterns) => matcherFor(folder, patterns));
      matchers = [...own, ...(folder === this.root ? [] : this.#matchersIn(path.dirname(folder)))];
      this.#matchers.set(folder, matchers);
    }
    return matchers;
  }

  /** Git does not ignore what was added in spite of the patterns. */
  #isTracked(file: string): boolean {
    this.#tracked ??= new Set(this.#trackedInSpite().flatMap((name) => ancestorsOf(path.join(this.root, name))));
    return this.#tracked.has(file);
  }

  #trackedInSpite(): string[] {
    if (!this.files.kindOf(path.join(this.root, '.git'))) return [];
    const query = ['ls-files', '-z', '--cached', '--ignored', '--exclude-standard'];
    const { status, stdout } = spawnSync('git', query, { cwd: this.root, encoding: 'utf8', maxBuffer: Infinity });
    return status === 0 ? stdout.split('\0').filter(Boolean) : [];
  }
}
