// Runs the compiler that a project has today: the LibSass that comes with sasslift, or its own old Dart Sass.
import { isDeepStrictEqual } from 'node:util';
import { keyOf } from '../../project/entry-key.js';
import type { Entry, Project } from '../../project/types.js';
import { type BuildCompiler, predates } from '../build-compiler.js';
import type { Compilers } from '../compilers.js';
import type { Compiled } from '../types.js';
import { hostFunctionNames, resultsOf } from './host-calls.js';
import type { JobResult } from './messages.js';
import { ServedFiles } from './served-files.js';
import { CompilerThread } from './thread.js';

/** These compilers are JavaScript, and take several times as long as the bundled ones. */
const BASE_SECONDS = 30;
const CHARACTERS_PER_SECOND = 4_000;
/** One more is needed for each call of a host's function whose arguments depend on the result of another. */
const MAX_PASSES = 12;
const LIBSASS = '';

export class OldCompilers {
  /** By the folder of the package. */
  readonly #threads = new Map<string, CompilerThread>();
  readonly #requested = new WeakMap<Project, Map<string, Promise<Compiled>>>();
  readonly #succeeded = new Set<string>();
  #queue: Promise<unknown> = Promise.resolve();
  #closed = false;

  /** `check` must run none of the project's packages, so it passes `runsInstalled: false`. */
  constructor(
    private readonly bundled: Compilers,
    private readonly options: { seconds?: number; runsInstalled: boolean },
  ) {}

  /** False for Ruby Sass, for a Dart Sass that is not installed, and for one that is not old. */
  canRun(compiler: BuildCompiler): boolean {
    if (compiler.kind === 'libsass') return true;
    return this.options.runsInstalled && compiler.installedAt !== undefined && predates(compiler);
  }

  /** It gives no warnings and no `@debug` messages. An error that is `overLimit` is no fault of the stylesheet's. */
  compile(compiler: BuildCompiler, project: Project, entry: Entry): Promise<Compiled> {
    if (!this.canRun(compiler)) throw new Error(`${compiler.evidence} cannot be run`);
    const home = compiler.installedAt ?? LIBSASS;
    const requested = this.#requested.get(project) ?? new Map<string, Promise<Compiled>>();
    const key = JSON.stringify([home, keyOf(entry), entry.injected]);
    if (!requested.has(key)) {
      const compiled = this.#queue.then(() => this.#compile(home, project, entry));
      this.#queue = compiled.catch(() => {});
      this.#requested.set(project, requested.set(key, compiled));
    }
    return requested.get(key)!;
  }

  /** Whether it has given the CSS of an entry point. */
  hasCompiled({ installedAt = LIBSASS, kind }: BuildCompiler): boolean {
    return (kind === 'libsass' || installedAt !== LIBSASS) && this.#succeeded.has(installedAt);
  }

  close(): void {
    this.#closed = true;
    for (const thread of this.#threads.values()) thread.stop('was cancelled');
  }

  async #compile(home: string, project: Project, entry: Entry): Promise<Compiled> {
    const files = new ServedFiles(project, entry, home !== LIBSASS);
    const job = { entry: files.fileOf(entry.id), functions: hostFunctionNames(entry), results: [] as string[] };
    const seconds = (): number =>
      this.options.seconds ?? BASE_SECONDS + Math.floor(files.charactersRead / CHARACTERS_PER_SECOND);
    const compiledOf = ({ css, failure }: Omit<JobResult, 'calls'>): Compiled => {
      if (!failure) this.#succeeded.add(home);
      return { css, error: failure && files.errorOf(failure), warnings: [], debug: [], loaded: files.ids };
    };
    const givenUp = (message: string): Compiled => compiledOf({ css: '', failure: { message, overLimit: true } });

    for (let pass = 0; pass < MAX_PASSES; pass++) {
      if (this.#closed) return givenUp('The compiler was cancelled.');
      const result = await this.#thread(home).run(job, files.load, seconds);
      if (result.calls.length === 0) return compiledOf(result);
      const results = await resultsOf(result.calls, this.bundled, project, entry);
      if (!isDeepStrictEqual(results, job.results)) job.results = results;
      else if (results.length === result.calls.length) return compiledOf(result);
      else return givenUp(`The call ${result.calls[results.length]} of one of the build's functions failed.`);
    }
    return givenUp("Too many calls of the build's functions or of random() depend on each other.");
  }

  #thread(home: string): CompilerThread {
    let thread = this.#threads.get(home);
    if (!thread?.alive) this.#threads.set(home, (thread = new CompilerThread(home || undefined)));
    return thread;
  }
}
