// Finds the compiler of each stylesheet from the files in the folders above it.
import path from 'node:path';
import { getOrAdd } from '../../collections.js';
import { byAge, predates } from '../../compiler/build-compiler.js';
import { namesIn } from '../files.js';
import type { Build } from '../types.js';
import { angularCompiler } from './angular.js';
import { commandCompilers } from './commands.js';
import { Claim, type FoundCompiler } from './found.js';
import { hugoCompilers } from './hugo.js';
import { NpmPackages } from './npm-package.js';
import { npmCompiler } from './npm.js';
import { rubyCompilers } from './ruby.js';

export class CompilerFinder {
  readonly packages: NpmPackages;
  readonly #byFolder = new Map<string, FoundCompiler[]>();
  readonly #bundled: ReadonlySet<string>;

  constructor(
    private readonly root: string,
    private readonly builds: readonly Build[],
  ) {
    this.packages = new NpmPackages(root);
    this.#bundled = new Set(builds.flatMap(({ bundles, entries }) => (bundles ? entries : [])));
  }

  /** The surest claim wins, then the nearest folder, then the oldest compiler, which takes the least. */
  compilerOf(file: string): FoundCompiler | undefined {
    const candidates = this.packages
      .foldersFrom(path.dirname(file))
      .flatMap((folder, distance) => this.#in(folder).map((found) => ({ found, distance, claim: found.claim(file) })))
      .filter(({ claim }) => claim !== Claim.none);
    const [best] = candidates.sort((a, b) => b.claim - a.claim || a.distance - b.distance);
    const equals = candidates.filter(({ claim, distance }) => claim === best!.claim && distance === best!.distance);
    const [oldest, ...others] = equals.map(({ found }) => found).sort(byAge);
    const alsoOld = others.filter((other) => predates(other));
    if (alsoOld.length === 0) return oldest;
    // To upgrade one would only leave the next in the way.
    return { ...oldest!, declared: undefined, steps: [oldest!, ...alsoOld].flatMap(({ steps }) => steps) };
  }

  #in(at: string): FoundCompiler[] {
    return getOrAdd(this.#byFolder, at, () => {
      const folder = { path: at, names: namesIn(at), root: this.root };
      const angular = angularCompiler(folder, this.packages);
      return [
        ...hugoCompilers(
          folder,
          this.builds.filter(({ root }) => root === at),
          this.packages,
        ),
        ...angular,
        ...npmCompiler(folder, this.packages, angular.length > 0 ? new Set() : this.#bundled),
        ...rubyCompilers(folder),
        ...commandCompilers(folder),
      ];
    });
  }
}
