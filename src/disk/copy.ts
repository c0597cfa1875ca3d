// A copy of a project in the temporary folder, for work that must leave the project itself as it is.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { InputError } from '../errors.js';
import { causeOf } from './failure.js';
import { DiskTree } from './file-tree.js';
import { GitIgnore } from './git-ignore.js';
import { ancestorsOf, isInside, shown } from './paths.js';
import { realPath, statOf } from './read.js';

/** A copy that is only read may share what git ignores. One that a build runs in needs all of its own. */
export type Use = 'read' | 'build';

function link(target: string, name: string): void {
  fs.symlinkSync(target, name, statOf(target)?.isDirectory() ? 'junction' : 'file');
}

class Copier {
  readonly #git: GitIgnore;

  constructor(
    private readonly root: string,
    private readonly copy: string,
    private readonly use: Use,
    private readonly home: string,
  ) {
    this.#git = new GitIgnore(new DiskTree(), root);
  }

  folder(folder: string): void {
    fs.mkdirSync(this.#copyOf(folder), { recursive: true });
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const file = path.join(folder, entry.name);
      if (entry.isSymbolicLink()) this.#link(file);
      else if (entry.isFile()) this.#file(file);
      else if (!entry.isDirectory() || file === this.home) continue;
      else if (this.#isShared(file)) link(file, this.#copyOf(file));
      else this.folder(file);
    }
  }

  #copyOf(file: string): string {
    return path.join(this.copy, path.relative(this.root, file));
  }

  #isShared(folder: string): boolean {
    const name = path.basename(folder);
    // A list of packages is entered, since some of them are links to the project's own folders.
    const listsPackages = name === 'node_modules' || name.startsWith('@');
    return name === '.git' || (this.use === 'read' && !listsPackages && this.#isNotSource(folder));
  }

  #isNotSource(folder: string): boolean {
    return (
      folder.includes(`${path.sep}node_modules${path.sep}`, this.root.length) || this.#git.ignores(folder, 'folder')
    );
  }

  #link(file: string): void {
    const target = path.resolve(path.dirname(file), fs.readlinkSync(file));
    const to = isInside(this.root, target) ? this.#copyOf(target) : target;
    fs.symlinkSync(to, this.#copyOf(file), statOf(file)?.isDirectory() ? 'junction' : 'file');
  }

  #file(file: string): void {
    // Nothing writes into the files of an installed package. Caches and records there have names with a dot.
    const isInstalled = /node_modules[\\/](?:\.pnpm[\\/]|[^.])(?!.*node_modules[\\/]\.)/.test(
      file.slice(this.root.length),
    );
    try {
      if (isInstalled) return fs.linkSync(file, this.#copyOf(file));
    } catch {
      // The temporary folder may be on another file system.
    }
    fs.copyFileSync(file, this.#copyOf(file), fs.constants.COPYFILE_FICLONE);
  }
}

/** What a project reaches outside itself: its neighbours, and the packages installed further up. */
function linkSurroundings(root: string, copy: string, home: string): void {
  const copies = ancestorsOf(copy);
  for (const [depth, folder] of [...ancestorsOf(root).entries()].slice(1)) {
    const names = depth === 1 ? new DiskTree().namesIn(folder) : ['node_modules'];
    for (const name of names) {
      const [target, place] = [path.join(folder, name), path.join(copies[depth]!, name)];
      if (statOf(target) && target !== home && !fs.existsSync(place)) link(target, place);
    }
  }
}

/** Calls `work` with the folder of a copy of `root`, which is gone when it ends. */
export async function withCopy<Result>(
  root: string,
  use: Use,
  work: (copy: string) => Promise<Result>,
): Promise<Result> {
  const home = realPath(fs.mkdtempSync(path.join(os.tmpdir(), 'sasslift-copy-')));
  try {
    const copy = path.join(home, path.relative(path.parse(root).root, root));
    try {
      new Copier(root, copy, use, home).folder(root);
      linkSurroundings(root, copy, home);
    } catch (error) {
      throw new InputError(`Cannot copy ${shown(root)} to ${os.tmpdir()}: ${causeOf(error)}.`);
    }
    return await work(copy);
  } finally {
    fs.rmSync(home, { recursive: true, force: true });
  }
}

/** Gives files of a copy other contents, or removes them. Nothing is written through a link, which may lead out of it. */
export function overwrite(copy: string, contents: ReadonlyMap<string, Uint8Array | undefined>): void {
  for (const [name, bytes] of contents) {
    const file = path.join(copy, name);
    if (!isInside(copy, realPath(path.dirname(file)))) continue;
    const mode = statOf(file)?.mode;
    fs.rmSync(file, { force: true, recursive: true });
    if (!bytes) continue;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, bytes, { mode });
  }
}

/** The text with each path into `root` leading to the same place in `copy`. */
export function withFolderMoved(text: string, root: string, copy: string): string {
  const [head, ...rests] = text.split(root);
  const isWhole = (before: string, rest: string): boolean => !/[\w.-]$/.test(before) && !/^[\w.-]/.test(rest);
  return rests.reduce((moved, rest) => moved + (isWhole(moved, rest) ? copy : root) + rest, head!);
}
