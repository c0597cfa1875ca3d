import path from 'node:path';
import type { IgnoreRule } from '../config/index.js';
import type { FileTree, Kind } from '../disk/file-tree.js';
import { ancestorsOf, installedPackageOf, isInside } from '../disk/paths.js';
import { isComponent } from './hosts/components.js';
import { isSassFile } from './names.js';
import { reach } from '../collections.js';
import { GitIgnore, type Matcher, matcherFor } from '../disk/git-ignore.js';
import { Submodules } from '../disk/submodules.js';

export const isScript = (file: string): boolean => file.endsWith('.ts') && !file.endsWith('.d.ts');
export const mayHoldSass = (file: string): boolean => isSassFile(file) || isComponent(file) || isScript(file);

const NEVER_SEARCHED = new Set(['node_modules', '.git', '.hg', '.svn']);

/** Which files are the project's own. */
export class Territory {
  readonly #git: GitIgnore;
  readonly #excluded = new Map<IgnoreRule, Matcher>();
  readonly #insisted = new Set<string>();
  readonly #disowned = new Set<string>();
  readonly #submodules: Submodules;

  constructor(
    readonly files: FileTree,
    readonly root: string,
  ) {
    this.#git = new GitIgnore(files, root);
    this.#submodules = new Submodules(files, root);
  }

  /** Leaves out what `ignore` settings match, even when it is named. */
  exclude(rules: readonly IgnoreRule[]): void {
    for (const rule of rules) {
      if (!this.#excluded.has(rule)) this.#excluded.set(rule, matcherFor(rule.folder, rule.patterns));
    }
  }

  /** Leaves out a folder that a tool has installed in the project. */
  disown(folder: string): void {
    this.#disowned.add(folder);
  }

  /** Takes in a file or folder that was named although git ignores it, with the ignored folder or submodule that it is in. */
  insistOn(file: string, kind: Kind): void {
    const places = ancestorsOf(file);
    const ignored = places.findLast((one) => this.#git.ignores(one, one === file ? kind : 'folder'));
    if (ignored !== undefined) this.#insisted.add(ignored);
    for (const place of places) this.#submodules.takeIn(place);
  }

  owns(file: string, kind: Kind = 'file'): boolean {
    if (installedPackageOf(file) || this.isForeign(file, kind)) return false;
    return ![...this.#excluded.values()].some((matches) => matches(file, kind));
  }

  /** Whether a commit of the project cannot hold an edit to it, or the next install would undo one. */
  isForeign(file: string, kind: Kind): boolean {
    if (!isInside(this.root, file) || this.#submodules.hold(kind === 'folder' ? file : path.dirname(file))) return true;
    const isIgnored = this.#git.ignores(file, kind);
    if (!isIgnored && this.#disowned.size === 0) return false;
    const places = ancestorsOf(file);
    return (
      places.some((one) => this.#disowned.has(one)) || (isIgnored && !places.some((one) => this.#insisted.has(one)))
    );
  }

  isSubmodule(folder: string): boolean {
    return this.#submodules.has(folder);
  }

  /** The real paths of the wanted files below `folder`, sorted. */
  filesIn(folder: string, isWanted = mayHoldSass): string[] {
    const found = new Set<string>();
    // Real paths make link loops end.
    reach([folder], (current) =>
      [...this.files.namesIn(current)].flatMap((name) => {
        const child = path.join(current, name);
        const kind = NEVER_SEARCHED.has(name) ? undefined : this.files.kindOf(child);
        if (!kind || (kind === 'file' && !isWanted(name))) return [];
        const real = this.files.realPath(child);
        if (!this.owns(real, kind)) return [];
        if (kind === 'file') found.add(real);
        return kind === 'folder' ? [real] : [];
      }),
    );
    return [...found].sort();
  }
}
