// The compiler of each entry point before and after the patch.
import coerce from 'semver/functions/coerce.js';
import lt from 'semver/functions/lt.js';
import { newestSassFor } from '../../../migrations/toolchain/node-version.js';
import { Upgrade } from '../../../migrations/toolchain/upgrade.js';
import { CURRENT, type FoundCompiler } from '../../builds/compilers/found.js';
import { CompilerFinder } from '../../builds/compilers/index.js';
import { getOrAdd } from '../../collections.js';
import { type BuildCompiler, byAge, type EntryCompilers, predates } from '../../compiler/build-compiler.js';
import type { OldCompilers } from '../../compiler/old/old-compilers.js';
import { VERSIONS } from '../../compiler/types.js';
import type { Options, Settings } from '../../options.js';
import { keyOf } from '../../project/entry-key.js';
import { loadGraph } from '../../project/load-graph.js';
import type { Entry } from '../../project/types.js';
import type { Workspace } from '../../workspace/types.js';
import { leftOutOfRun } from './left-out.js';

export interface EntryToolchain extends EntryCompilers {
  /** What the project's files show, whatever `--from` says. */
  found?: FoundCompiler;
  /** What leads to `after`, where a patch can. */
  upgrade?: Upgrade;
  /** Why a package.json that decides gets no newer Sass, as the end of a sentence. */
  obstacle?: string;
  /** Only `--target` says that the build will have `after`. */
  promised?: boolean;
}

const ASSUMED: BuildCompiler = { kind: 'dart', version: CURRENT, evidence: 'nothing names a compiler', assumed: true };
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

export class Toolchain {
  readonly finder: CompilerFinder;
  readonly #byEntry = new Map<string, EntryToolchain>();
  readonly #upgrades = new Map<string, { upgrade: Upgrade; obstacle?: string; risk?: string }>();

  constructor(
    private readonly workspace: Workspace,
    private readonly options: Options & { cwd: string },
    /** Undefined when the run goes by the text alone. */
    readonly old: OldCompilers | undefined,
    /** Why no compiler may be upgraded unless `--target` asks for it. */
    private readonly veto?: string,
  ) {
    this.finder = new CompilerFinder(
      workspace.project.root,
      workspace.packages.all.flatMap(({ build }) => build.each),
    );
  }

  withVeto(veto: string): Toolchain {
    return new Toolchain(this.workspace, this.options, this.old, veto);
  }

  of(entry: Entry): EntryToolchain {
    return getOrAdd(this.#byEntry, keyOf(entry), () => this.#decide(entry));
  }

  #decide(entry: Entry): EntryToolchain {
    const { project, packages } = this.workspace;
    const settings = packages.named(entry.scope).options;
    const found = this.finder.compilerOf(project.source(entry.id).path, packages.buildsOf(entry));
    // LibSass and Ruby Sass cannot be what builds such code.
    const isPast =
      found &&
      found.kind !== 'dart' &&
      loadGraph(project)
        .closureOf(entry)
        .some(({ text }) => MODULE_RULE.test(text));
    const shown = isPast ? HAS_MODULES : (found ?? ASSUMED);
    const before = statedBy(settings, found) ?? shown;
    // What `--from` calls the past may have been left behind already.
    const staying = byAge(before, shown) < 0 ? shown : before;
    const target = coerce(settings.target)?.version;

    if (target !== undefined) {
      const after: BuildCompiler = { kind: 'dart', version: target, evidence: '--target' };
      const isNeeded = predates(before, target) || settings.from === undefined;
      const { upgrade, obstacle } = (isNeeded && this.#upgradeOf(found, lt(target, CURRENT) ? target : CURRENT)) || {};
      const promised = found !== undefined && !isPast && predates(found, target);
      const kept = predates(staying, target) ? after : staying;
      return upgrade && !obstacle
        ? { found, before, after: kept, upgrade }
        : { found, before, after: kept, obstacle, promised };
    }
    if (!found?.declared) return { found, before, after: staying };

    const newest = newestSassFor(this.finder.packages, found.declared.home);
    const { upgrade, obstacle, risk } = this.#upgradeOf(found, newest.version)!;
    if (!predates(found, newest.version)) {
      const floor = this.#upgradeOf(found, lt(found.version!, CURRENT) ? found.version! : CURRENT)!;
      return {
        found,
        before,
        after: staying,
        upgrade: floor.obstacle ? undefined : floor.upgrade,
        obstacle: newest.because,
      };
    }
    const why = obstacle ?? (predates(staying) ? (this.veto ?? risk) : undefined);
    if (why !== undefined) return { found, before, after: staying, obstacle: why };
    const after: BuildCompiler = { kind: 'dart', version: newest.version, evidence: 'this patch' };
    return { found, before, after, upgrade, obstacle: newest.because };
  }

  /** An `obstacle` rules it out. A `risk` does so unless `--target` is given. */
  #upgradeOf(
    found: FoundCompiler | undefined,
    version: string,
  ): { upgrade: Upgrade; obstacle?: string; risk?: string } | undefined {
    const declared = found?.declared;
    if (!declared) return undefined;
    return getOrAdd(this.#upgrades, JSON.stringify([declared.home, declared.name, version]), () => {
      const upgrade = new Upgrade(this.finder.packages, declared, version);
      const other = predates(found, version) ? leftOutOfRun(this.workspace, this.options, declared.home) : undefined;
      return {
        upgrade,
        obstacle: upgrade.obstacle(),
        risk: other && `it also compiles ${other}, which is no part of this run`,
      };
    });
  }
}
