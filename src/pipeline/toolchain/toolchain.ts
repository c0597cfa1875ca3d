// The compiler of each entry point before and after the patch.
import path from 'node:path';
import coerce from 'semver/functions/coerce.js';
import lt from 'semver/functions/lt.js';
import { newestSassFor } from '../../../migrations/toolchain/node-version.js';
import { Upgrade } from '../../../migrations/toolchain/upgrade.js';
import { CURRENT, type FoundCompiler } from '../../builds/compilers/found.js';
import { CompilerFinder } from '../../builds/compilers/index.js';
import type { NpmPackage } from '../../builds/compilers/npm-package.js';
import { getOrAdd } from '../../collections.js';
import {
  type BuildCompiler,
  byAge,
  type EntryCompilers,
  nameOfCompiler,
  predates,
} from '../../compiler/build-compiler.js';
import type { OldCompilers } from '../../compiler/old/old-compilers.js';
import { VERSIONS } from '../../compiler/types.js';
import type { Options, Settings } from '../../options.js';
import { keyOf } from '../../project/entry-key.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Entry } from '../../project/types.js';
import type { CompilerUse } from '../../results.js';
import type { Workspace } from '../../workspace/types.js';
import { unprovenUnder } from './unproven.js';

export interface EntryToolchain extends EntryCompilers {
  /** What the project's files show, whatever `--from` says. */
  found?: FoundCompiler;
  /** What leads to `after`, where a patch can. */
  upgrade?: Upgrade;
  /** Where the compiler is new enough: what keeps the range in package.json from allowing one that is not. */
  floor?: Upgrade;
  /** Why a package.json that decides gets no newer Sass, as the end of a sentence. */
  obstacle?: string;
  /** Only `--target` says that the build will have `after`. */
  promised?: boolean;
}

type Future = Omit<EntryToolchain, 'found' | 'before'>;

export const ASSUMED: BuildCompiler = {
  kind: 'dart',
  version: CURRENT,
  evidence: 'nothing names a compiler',
  assumed: true,
};
const HAS_MODULES: BuildCompiler = { ...ASSUMED, evidence: 'the stylesheets already have `@use`' };
const MODULE_RULE = /^[ \t]*@(?:use|forward)\s+["']/m;

function statedBy({ from }: Settings, found: FoundCompiler | undefined): BuildCompiler | undefined {
  if (from === undefined) return undefined;
  if (from === 'libsass') return { kind: 'libsass', evidence: '--from' };
  const version = typeof from === 'number' ? VERSIONS[from] : from;
  return {
    kind: 'dart',
    version,
    evidence: '--from',
    installedAt: found?.version === version ? found.installedAt : undefined,
  };
}

/** What the options and the files say of an entry point. */
interface Facts {
  found: FoundCompiler | undefined;
  before: BuildCompiler;
  /** The compiler after a patch that holds no upgrade. */
  staying: BuildCompiler;
}

const atMostCurrent = (version: string): string => (lt(version, CURRENT) ? version : CURRENT);

export class Toolchain {
  readonly #byEntry = new Map<string, EntryToolchain>();
  readonly #upgrades = new Map<string, Upgrade>();
  readonly #risks = new Map<string, { risk?: string }>();

  constructor(
    private readonly workspace: Workspace,
    private readonly options: Options & { cwd: string },
    /** Undefined when the run goes by the text alone. */
    readonly old: OldCompilers | undefined,
    readonly finder = new CompilerFinder(
      workspace.project.root,
      workspace.packages.all.flatMap(({ build }) => build.each),
    ),
    /** Why no compiler may be upgraded unless `--target` asks for it. */
    private readonly veto?: string,
    /** As on disk. A later snapshot may hold a `@use` that catching up added. */
    private readonly original = workspace.project,
  ) {}

  /** For a later state of the workspace, in which more may be held back. */
  with(workspace: Workspace, veto = this.veto): Toolchain {
    return new Toolchain(workspace, this.options, this.old, this.finder, veto, this.original);
  }

  of(entry: Entry): EntryToolchain {
    return getOrAdd(this.#byEntry, keyOf(entry), () => {
      const settings = this.workspace.packages.named(entry.scope).options;
      const facts = this.#factsOf(entry, settings);
      const target = coerce(settings.target)?.version;
      const future = target === undefined ? this.#byDefault(facts) : this.#towards(target, facts, settings);
      return { found: facts.found, before: facts.before, ...future };
    });
  }

  /** For a result. */
  useOf(before: BuildCompiler, after: BuildCompiler): CompilerUse {
    return {
      name: nameOfCompiler(before),
      evidence: before.evidence,
      assumed: before.assumed === true,
      next: byAge(before, after) === 0 ? undefined : nameOfCompiler(after),
      wasRun: predates(before) ? this.old?.hasCompiled(before) === true : undefined,
    };
  }

  #factsOf(entry: Entry, settings: Settings): Facts {
    const { project, packages } = this.workspace;
    const { path: file, dependency } = project.source(entry.id);
    // A package's stylesheet is compiled by the build that takes it in.
    const found = this.finder.compilerOf(
      dependency ? path.join(packages.named(entry.scope).build.root, path.basename(file)) : file,
    );
    const hasModules = (): boolean =>
      loadGraph(this.original)
        .closureOf(entry)
        .some(({ text }) => MODULE_RULE.test(text));
    // LibSass and Ruby Sass cannot be what builds such code.
    const shown = found && found.kind !== 'dart' && hasModules() ? HAS_MODULES : (found ?? ASSUMED);
    const before = statedBy(settings, found) ?? shown;
    // What `--from` names may have been left behind already.
    return { found, before, staying: byAge(before, shown) < 0 ? shown : before };
  }

  #towards(target: string, { found, before, staying }: Facts, { from }: Settings): Future {
    const after: BuildCompiler = predates(staying, target)
      ? { kind: 'dart', version: target, evidence: '--target' }
      : staying;
    const version = atMostCurrent(target);
    const isBehind = found !== undefined && predates(found, version);
    // Together the two options say all that there is to know.
    if (!found?.declared || (from !== undefined && !predates(before, version))) return { after, promised: isBehind };
    const upgrade = this.#upgradeOf(found.declared, version);
    if (upgrade.obstacle) return { after, obstacle: upgrade.obstacle, promised: isBehind };
    return isBehind ? { after, upgrade } : { after, floor: upgrade };
  }

  #byDefault({ found, staying }: Facts): Future {
    const declared = found?.declared;
    if (!declared) return { after: staying };
    const newest = newestSassFor(this.finder.packages, declared.home);
    if (!predates(found, newest.version)) {
      const floor = this.#upgradeOf(declared, atMostCurrent(found.version!));
      return { after: staying, floor: floor.obstacle ? undefined : floor, obstacle: newest.because };
    }
    const upgrade = this.#upgradeOf(declared, newest.version);
    const obstacle = upgrade.obstacle ?? (predates(staying) ? (this.veto ?? this.#riskIn(declared.home)) : undefined);
    if (obstacle !== undefined) return { after: staying, obstacle };
    return {
      after: { kind: 'dart', version: newest.version, evidence: 'this patch' },
      upgrade,
      obstacle: newest.because,
    };
  }

  #upgradeOf(declared: NpmPackage, version: string): Upgrade {
    const key = JSON.stringify([declared.home, declared.name, version]);
    return getOrAdd(this.#upgrades, key, () => new Upgrade(this.finder.packages, declared, version));
  }

  #riskIn(home: string): string | undefined {
    return getOrAdd(this.#risks, home, () => ({ risk: unprovenUnder(home, this.workspace, this.options) })).risk;
  }
}
