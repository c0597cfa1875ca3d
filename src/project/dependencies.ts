// Which dependency a file belongs to: an npm package, a gem, a module, a submodule or a folder on the load path.
import path from 'node:path';
import { getOrAdd } from '../collections.js';
import { manifestIn, textField } from '../disk/manifest.js';
import { ancestorsOf, installedPackageOf, isInside } from '../disk/paths.js';
import { InputError, orError } from '../errors.js';
import type { Territory } from './territory.js';
import type { Package } from './types.js';

const MANIFEST = /^(?:package\.json|\.?bower\.json|composer\.json|go\.mod|.+\.gemspec)$/;
/** As RubyGems and Go name the folder of a release: `widgets-1.0`, `widgets@v1.0.0`. */
const RELEASE = /^(.+?)(?:-|@v)(\d+\.\d.*)$/;
/** Folders whose names tell what they hold, and not whose it is. */
const GENERIC = /^_?(?:s[ac]ss|css|styles?|stylesheets|assets|static|src|lib|app|dist)$/;

export class Dependencies {
  readonly #byRoot = new Map<string, Package>();
  readonly #declared = new Set<string>();
  readonly #loadPaths = new Set<string>();

  constructor(private readonly territory: Territory) {}

  /** Takes in what a build says is installed for it, and where it looks for stylesheets. */
  learn(packages: readonly Package[], loadPaths: readonly string[]): void {
    const { files } = this.territory;
    for (const one of packages) {
      const root = files.realPath(one.root);
      if (isInside(root, this.territory.root)) continue;
      this.#byRoot.set(root, { ...one, root });
      this.#declared.add(root);
      this.territory.disown(root);
    }
    for (const folder of loadPaths) this.#loadPaths.add(files.realPath(folder));
  }

  of(file: string): Package | undefined {
    const installed = installedPackageOf(file);
    if (installed) return getOrAdd(this.#byRoot, installed.root, () => this.#describe(installed.root, installed.name));

    const { territory } = this;
    if (!territory.isForeign(file, 'file')) return undefined;
    const folders = ancestorsOf(path.dirname(file)).filter(
      (folder) => territory.isForeign(folder, 'folder') && !isInside(folder, territory.root),
    );
    const root =
      folders.find((folder) => this.#declared.has(folder) || territory.isSubmodule(folder)) ??
      folders.find((folder) => this.#isPackage(folder)) ??
      folders.findLast((folder) => this.#loadPaths.has(folder));
    return root === undefined ? undefined : getOrAdd(this.#byRoot, root, () => this.#describe(root));
  }

  #isPackage(folder: string): boolean {
    return (
      RELEASE.test(path.basename(folder)) ||
      [...this.territory.files.namesIn(folder)].some((name) => MANIFEST.test(name))
    );
  }

  #describe(root: string, installedAs?: string): Package {
    const manifest = orError(() => manifestIn(this.territory.files, root));
    const stated = manifest instanceof InputError ? undefined : textField(manifest, 'version');
    if (installedAs !== undefined) return { name: installedAs, version: stated, root };
    const folder = root.split(path.sep).findLast((name) => name && !GENERIC.test(name)) ?? path.basename(root);
    const [, name = folder, version = stated] = RELEASE.exec(folder) ?? [];
    return { name, version, root };
  }
}
