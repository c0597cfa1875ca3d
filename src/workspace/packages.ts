// The settings of each package in a project: its config over its build.
import path from 'node:path';
import { optionsFor, type ResolvedOptions } from '../config/index.js';
import { CONFIG_FILES } from '../config/load.js';
import type { FileTree } from '../disk/file-tree.js';
import { ancestorsOf, isInside } from '../disk/paths.js';
import { detectBuild } from '../builds/index.js';
import type { Build, Builds } from '../builds/types.js';
import { BUILD_MARKERS } from '../disk/root.js';
import { type Alias, Scope, type Search } from '../project/resolve/scope.js';
import type { Entry } from '../project/types.js';
import type { HostFunctions } from '../options.js';

export interface PackageSetup {
  /** Its name as an entry point's `scope`. */
  folder: string;
  options: ResolvedOptions;
  build: Builds;
  scope: Scope;
  functions: HostFunctions;
}

const VITE_CONFIGS = ['js', 'mjs', 'ts', 'mts'].map((extension) => `vite.config.${extension}`);

function nearestWith(files: FileTree, names: readonly string[], start: string, root: string): string | undefined {
  const folders = ancestorsOf(start).filter((folder) => isInside(root, folder));
  return folders.find((folder) => names.some((name) => files.kindOf(path.join(folder, name)) === 'file'));
}

export function buildFolderOf(files: FileTree, start: string, root: string): string | undefined {
  return nearestWith(files, BUILD_MARKERS, start, root);
}

export class Packages {
  readonly #byFolder = new Map<string, Promise<PackageSetup>>();
  readonly #ready = new Map<string, PackageSetup>();

  constructor(
    private readonly files: FileTree,
    private readonly root: string,
    private readonly options: ResolvedOptions,
    /** What a package's loads show of its build. It is searched last. */
    private readonly guessedFor: (folder: string) => Search = () => ({}),
  ) {}

  /** Those that have been set up. */
  get all(): PackageSetup[] {
    return [...this.#ready.values()];
  }

  /** By an entry point's `scope`. */
  named(folder: string | undefined): PackageSetup {
    return this.#ready.get(folder ?? '') ?? this.#ready.values().next().value!;
  }

  /** The builds that compile an entry point in this way. Where none is known, the one has the settings of all. */
  buildsOf({ scope, builds }: Entry): Build[] {
    const { build } = this.named(scope);
    return builds ? build.each.filter(({ name }) => builds.includes(name)) : [build];
  }

  /** Among those that have been set up. */
  holding(file: string): PackageSetup {
    return this.named(this.#ready.size > 1 ? ancestorsOf(file).find((folder) => this.#ready.has(folder)) : undefined);
  }

  /** The package that the files in `folder` belong to. */
  around(folder: string): Promise<PackageSetup> {
    let setup = this.#byFolder.get(folder);
    if (!setup) {
      const marked = nearestWith(this.files, [...BUILD_MARKERS, ...CONFIG_FILES], folder, this.root);
      const home = marked ?? this.#fallback(folder);
      this.#byFolder.set(folder, (setup = home === folder ? this.#setUp(folder) : this.#below(home, folder)));
    }
    return setup;
  }

  /** Where a package has no build, one of its folders may, as `frontend/` does beside a server's code. */
  async #below(home: string, folder: string): Promise<PackageSetup> {
    const outer = await this.around(home);
    const inner = outer.build.detected[0] ? undefined : nearestWith(this.files, VITE_CONFIGS, folder, home);
    if (inner === undefined || inner === home) return outer;
    return inner === folder ? this.#setUp(folder, folder) : this.around(inner);
  }

  #fallback(folder: string): string {
    const { cwd } = this.options;
    return isInside(cwd, folder) && isInside(this.root, cwd) ? cwd : this.root;
  }

  async #setUp(
    folder: string,
    buildFolder = buildFolderOf(this.files, folder, this.root) ?? folder,
  ): Promise<PackageSetup> {
    const options = await optionsFor(folder, this.options);
    const build = await detectBuild(buildFolder, options, this.files);

    // A package with neither a build nor a config of its own is built by the one around it.
    const outerFolder = folder === this.root ? undefined : buildFolderOf(this.files, path.dirname(folder), this.root);
    if (build.detected.length === 0 && outerFolder !== undefined) {
      const outer = await this.around(outerFolder);
      if (outer.options.configFile === options.configFile && outer.build.detected.length > 0) return outer;
    }

    const guessed = this.guessedFor(folder);
    const scope = new Scope(build.root, searchOf(build, options, guessed));
    for (const one of build.each) scope.addBuild(one.name, searchOf(one, options, guessed));
    const setup = { folder, options, build, scope, functions: functionsOf(options) };
    this.#ready.set(folder, setup);
    return setup;
  }
}

function searchOf(build: Build, options: ResolvedOptions, { loadPaths = [], aliases = [] }: Search): Search {
  const sassPath = (process.env.SASS_PATH ?? '').split(path.delimiter).filter(Boolean);
  return {
    ...build,
    loadPaths: [
      ...(options.loadPaths ?? []),
      ...build.loadPaths,
      ...sassPath.map((one) => path.resolve(options.cwd, one)),
      ...loadPaths,
    ],
    aliases: [...Object.entries(options.aliases ?? {}).map(toAlias), ...build.aliases, ...aliases],
    importers: importersOf(options),
  };
}

/** As in webpack, `name$` matches the whole URL only. */
function toAlias([name, target]: [string, string]): Alias {
  return { find: name.replace(/\$$/, ''), exact: name.endsWith('$'), targets: [target] };
}

function functionsOf({ functions = {} }: ResolvedOptions): HostFunctions {
  return Array.isArray(functions) ? Object.fromEntries(functions.map((name) => [name, undefined])) : functions;
}

/** A config without code gives the text of each URL. */
function importersOf({ importers = [] }: ResolvedOptions): unknown[] {
  if (Array.isArray(importers)) return importers;
  const texts = new Map(Object.entries<string>(importers));
  return [(url: string) => (texts.has(url) ? { contents: texts.get(url) } : null)];
}
