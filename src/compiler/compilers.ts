// Both native compilers: each is started on first use and kept running.
import { availableParallelism } from 'node:os';
import { keyOf } from '../project/entry-key.js';
import type { Entry, Project } from '../project/types.js';
import { findBinary } from './binary.js';
import { CompileCache } from './cache.js';
import type { Compilation } from './compilation.js';
import type { StoredResults } from './stored-results.js';
import { MirroredCompilation } from './mirrored-compilation.js';
import { type Mirrored, MirrorFolder, mirrorOf } from './mirror.js';
import { ServedCompilation } from './served-compilation.js';
import { CompilerProcess, type Limits, type Outcome } from './process.js';
import { type Compiled, type CompileOptions, type Place, type Release, VERSIONS } from './types.js';

export type * from './types.js';
export { VERSIONS } from './types.js';

const DEFAULT_MEGABYTES = 2048;

/** More than the cores, so that the compilers have work in hand while we are too busy planning to give them more. */
const CONCURRENCY = Math.min(availableParallelism() * 4, 14);

export class Compilers {
  readonly #limits: Limits;
  readonly #processes = new Map<Release, CompilerProcess>();
  readonly #retries = new Set<CompilerProcess>();
  readonly #cache = new CompileCache();
  readonly #mirror = new MirrorFolder();
  readonly #requested = new WeakMap<Project, Map<string, Promise<Compiled>>>();
  readonly #waiting: (() => void)[] = [];
  #active = 0;
  #closed = false;

  constructor(
    { seconds, megabytes = DEFAULT_MEGABYTES }: Partial<Limits> = {},
    private readonly stored?: StoredResults,
  ) {
    this.#limits = { seconds, megabytes };
  }

  /** Starts a compiler ahead of its first use, so that it boots while we work. */
  start(release: Release): void {
    this.#process(release);
  }

  /** A stylesheet that fails gives a result with an `error`. It throws only when there is no compiler to run. */
  compile(release: Release, project: Project, entry: Entry, options: CompileOptions = {}): Promise<Compiled> {
    const requested = this.#requested.get(project) ?? new Map<string, Promise<Compiled>>();
    this.#requested.set(project, requested);
    const key = JSON.stringify([release, keyOf(entry), entry.injected, options.allWarnings === true]);
    const compiled = requested.get(key) ?? this.#inTurn(() => this.#compile(release, project, entry, options));
    requested.set(key, compiled);
    return compiled;
  }

  /** The place in the sources that wrote the CSS at a position. It compiles again, with a source map. */
  async originOf(
    release: Release,
    project: Project,
    entry: Entry,
    position: { line: number; column: number },
  ): Promise<Place | undefined> {
    const compilation = new ServedCompilation(project, entry, { sourceMap: true });
    const outcome = await this.#inTurn(() => this.#process(release).run(compilation));
    return 'response' in outcome ? compilation.originIn(outcome.response, position) : undefined;
  }

  /** Compiles that are still under way end with an error. */
  close(): void {
    this.#closed = true;
    for (const running of [...this.#processes.values(), ...this.#retries]) running.stop('was cancelled');
    this.#mirror.remove();
  }

  #process(release: Release): CompilerProcess {
    let running = this.#processes.get(release);
    if (!running?.alive) this.#processes.set(release, (running = this.#spawn(release)));
    return running;
  }

  #spawn(release: Release): CompilerProcess {
    return new CompilerProcess(findBinary(release), this.#limits);
  }

  async #inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.#active < CONCURRENCY) this.#active++;
    else await new Promise<void>((resume) => this.#waiting.push(resume));
    try {
      return await work();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#active--;
    }
  }

  async #compile(release: Release, project: Project, entry: Entry, options: CompileOptions): Promise<Compiled> {
    const known = this.#cache.find(release, project, entry, options);
    if (known) return known;

    const mirrored = mirrorOf(project, entry);
    const key = this.#storedKey(release, entry, options, mirrored);
    let compiled = key === undefined ? undefined : this.stored!.get(key);
    let { inputs } = mirrored;

    const folder = compiled ? undefined : this.#mirror.hold(mirrored);
    if (folder !== undefined) {
      const [compilation, outcome] = await this.#run(
        release,
        () => new MirroredCompilation(project, entry, options, mirrored, folder),
      );
      if (!('response' in outcome)) return compilation.resultOfStop(reasonOf(outcome));
      compiled = compilation.faithfulResultOf(outcome.response);
      if (compiled && key !== undefined) this.stored!.set(key, compiled);
    }
    if (!compiled) {
      const [compilation, outcome] = await this.#run(release, () => new ServedCompilation(project, entry, options));
      if (!('response' in outcome)) return compilation.resultOfStop(reasonOf(outcome));
      [compiled, inputs] = [compilation.resultOf(outcome.response), compilation.inputs];
    }
    this.#cache.add(release, entry, options, inputs, compiled);
    return compiled;
  }

  /** Undefined where a real function takes part, which may answer otherwise next time. */
  #storedKey(
    release: Release,
    { functions }: Entry,
    { allWarnings = false }: CompileOptions,
    { root }: Mirrored,
  ): string | undefined {
    if (Object.values(functions).some(Boolean)) return undefined;
    return this.stored?.keyOf([VERSIONS[release], root.name, Object.keys(functions), allWarnings]);
  }

  async #run<Kind extends Compilation>(release: Release, begin: () => Kind): Promise<[Kind, Outcome]> {
    const first = begin();
    if (this.#closed) return [first, { stopped: 'was cancelled' }];
    const outcome = await this.#process(release).run(first);
    if (!('interrupted' in outcome) || this.#closed) return [first, outcome];

    // Alone in a process of its own, it can only fail through its own fault.
    const [second, alone] = [begin(), this.#spawn(release)];
    this.#retries.add(alone);
    try {
      return [second, await alone.run(second)];
    } finally {
      alone.stop('is done');
      this.#retries.delete(alone);
    }
  }
}

const reasonOf = (outcome: Exclude<Outcome, { response: unknown }>): string =>
  'stopped' in outcome ? outcome.stopped : outcome.interrupted;
