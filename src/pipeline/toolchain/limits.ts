// The newest Sass that may be written into each source, which is its target where none is given.
import coerce from 'semver/functions/coerce.js';
import lt from 'semver/functions/lt.js';
import { NEW_IF } from '../../../migrations/toolchain/needs.js';
import { harmfulPrettier, SAFE_PRETTIER } from '../../builds/compilers/prettier.js';
import { getOrAdd } from '../../collections.js';
import { type BuildCompiler, byAge, levelOf, nameOfCompiler, predates } from '../../compiler/build-compiler.js';
import type { Settings } from '../../options.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Entry } from '../../project/types.js';
import type { Workspace } from '../../workspace/types.js';
import type { Limited } from '../selection.js';
import { isKeptFromPrettier } from './prettier-ignore.js';
import type { Toolchain } from './toolchain.js';

const LAST_WITHOUT_NEW_IF = '1.94.2';

export const reasonOf = (compiler: BuildCompiler): string => `the build has ${nameOfCompiler(compiler)}`;

/** `--target` overrides a Prettier that is not installed, as it does a compiler. */
export function prettierReason(toolchain: Toolchain, path: string, { target }: Settings): string | undefined {
  const prettier = isKeptFromPrettier(toolchain, path) ? undefined : harmfulPrettier(toolchain.finder.packages, path);
  if (!prettier || (target !== undefined && prettier.installedAt === undefined)) return undefined;
  return `Prettier before ${SAFE_PRETTIER} corrupts the new \`if()\` (${prettier.evidence})`;
}

export class Limits {
  /** The compilers after the patch that are older than the current one. */
  readonly #old: Map<Entry, BuildCompiler>;
  readonly #settings = new Map<string, Limited>();

  constructor(
    private readonly workspace: Workspace,
    private readonly toolchain: Toolchain,
  ) {
    const afters = workspace.project.entries.map((entry) => [entry, toolchain.of(entry).after] as const);
    this.#old = new Map(afters.filter(([, after]) => predates(after)));
  }

  /** The oldest Sass with modules that a build is left on. */
  get oldestWithModules(): string | undefined {
    return [...this.#old.values()].filter((one) => !predates(one, '1.23.0')).sort(byAge)[0]?.version;
  }

  readonly settingsOf = (id: string, path: string, given: Settings): Limited =>
    getOrAdd(this.#settings, id, () => {
      const oldest = given.target === undefined ? this.#oldestFor(id, path) : undefined;
      const limited = oldest ? { ...given, target: levelOf(oldest), targetReason: reasonOf(oldest) } : given;
      const prettier = prettierReason(this.toolchain, path, given);
      if (!prettier || lt(coerce(limited.target) ?? NEW_IF.version, NEW_IF.version)) return limited;
      return { ...given, target: LAST_WITHOUT_NEW_IF, targetReason: prettier };
    });

  /** A source that is new, or that no entry point loads, counts as loaded by all of its package. */
  #oldestFor(id: string, path: string): BuildCompiler | undefined {
    if (this.#old.size === 0) return undefined;
    const { project, packages } = this.workspace;
    const users = loadGraph(project).entriesOf(id);
    const entries =
      users.length > 0
        ? users
        : project.entries.filter(({ scope }) => packages.named(scope) === packages.holding(path));
    return entries.flatMap((entry) => this.#old.get(entry) ?? []).sort(byAge)[0];
  }
}
