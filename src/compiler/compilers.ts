// Both native compilers: each is started on first use and kept running.
import { availableParallelism } from 'node:os';
import { keyOf } from '../project/entry-key.js';
import type { Entry, Project } from '../project/types.js';
import { findBinary } from './binary.js';
import { CompileCache } from './cache.js';
import { Compilation } from './compilation.js';
import { CompilerProcess, type Limits } from './process.js';
import type { Compiled, CompileOptions, Place, Release } from './types.js';

export type * from './types.js';
export { VERSIONS } from './types.js';

const DEFAULT_MEGABYTES = 2048;

/** One more than the cores, since a compiler waits whenever it asks us for a file. */
const CONCURRENCY = Math.min(availableParallelism() + 1, 8);

export class Compilers {
  readonly #limits: Limits;
  readonly #processes = new Map<Release, CompilerProcess>();
  readonly #retries = new Set<CompilerProcess>();
  readonly #cache = new CompileCache();
  readonly #requested = new WeakMap<Project, Map<string, Promise<Compiled>>>();
  readonly #waiting: (() => void)[] = [];
  #active = 0;
  #closed = false;

  constructor({ seconds, megabytes = DEFAULT_MEGABYTES }: Partial<Limits> = {}) {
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
    const compilation = new Compilation(project, entry, { sourceMap: true });
    const outcome = await this.#inTurn(() => this.#process(release).run(compilation));
    return 'response' in outcome ? compilation.originIn(outcome.response, position) : undefined;
  }

  /** Compiles that are still under way end with an error. */
  close(): void {
    this.#closed = true;
    for (const running of [...this.#processes.values(), ...this.#retries]) running.stop('was cancelled');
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

    let compilation = new Compilation(project, entry, options);
    if (this.#closed) return compilation.resultOfStop('was cancelled');
    let outcome = await this.#process(release).run(compilation);
    if ('interrupted' in outcome && !this.#closed) {
      // Alone in a process of its own, it can only fail through its own fault.
      const alone = this.#spawn(release);
      this.#retries.add(alone);
      compilation = new Compilation(project, entry, options);
      outcome = await alone.run(compilation).finally(() => alone.stop('is done'));
      this.#retries.delete(alone);
    }
    if (!('response' in outcome)) {
      return compilation.resultOfStop('stopped' in outcome ? outcome.stopped : outcome.interrupted);
    }
    const compiled = compilation.resultOf(outcome.response);
    this.#cache.add(release, entry, options, compilation.inputs, compiled);
    return compiled;
  }
}
