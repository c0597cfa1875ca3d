// The npm packages that the manifests above a folder ask for.
import path from 'node:path';
import { reach } from '../collections.js';
import { manifestIn } from '../disk/manifest.js';
import { ancestorsOf } from '../disk/paths.js';
import { InputError, orError } from '../errors.js';
import { isSassFile } from '../project/names.js';
import type { Territory } from '../project/territory.js';
import { type Match, NameIndex } from './name-index.js';

const FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];
/** Where packages keep their Sass. Walking all of each would take seconds. */
const LEADS_TO_SASS = /^_?(?:s[ac]ss|styles?|stylesheets|assets|app|core|src|lib|dist)$/;

export class AskedPackages {
  /** By name, the folder where each is installed. */
  readonly #folders = new Map<string, string | undefined>();

  constructor(
    private readonly territory: Territory,
    folder: string,
  ) {
    const { files } = territory;
    const above = ancestorsOf(folder);
    for (const one of above) {
      const manifest = orError(() => manifestIn(files, one));
      if (!manifest || manifest instanceof InputError) continue;
      for (const name of FIELDS.flatMap((field) => Object.keys(manifest[field] ?? {}))) {
        this.#folders.set(
          name,
          above.map((at) => path.join(at, 'node_modules', name)).find((at) => files.kindOf(at)),
        );
      }
    }
  }

  /** Whether it is asked for and not installed. */
  lacks(name: string): boolean {
    return this.#folders.has(name) && this.#folders.get(name) === undefined;
  }

  matches(url: string): Match[] {
    const { files } = this.territory;
    const inside = (folder: string): string[] => [...files.namesIn(folder)].map((name) => path.join(folder, name));
    const leadsOn = (folder: string): boolean =>
      LEADS_TO_SASS.test(path.basename(folder)) || url.split('/').includes(path.basename(folder));
    return [...this.#folders.values()].flatMap((root) => {
      if (root === undefined) return [];
      const folders = reach([root], (folder) =>
        inside(folder).filter(
          (one) => leadsOn(one) && files.realPath(one) === path.join(files.realPath(folder), path.basename(one)),
        ),
      );
      return new NameIndex(root, [...folders].flatMap(inside).filter(isSassFile)).matches(url);
    });
  }
}
