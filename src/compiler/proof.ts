// Holds snapshots against the CSS of the original.
import { asInputError } from './compile-error.js';
import { type Compiled, type CompileError, type Compilers, type Release, VERSIONS } from './compilers.js';
import { type Difference, ExpectedCss } from './css/difference.js';
import { entryOf, keyOf } from '../project/entry-key.js';
import type { Project } from '../project/types.js';

/** How one entry point of a snapshot falls short. */
export interface Fault {
  /** What happened, as the end of a sentence: "changes the CSS". */
  summary: string;
  /** The CSS difference or the error. */
  detail: string;
  error?: CompileError;
  position?: Difference['position'];
}

/** Finds a fault in the entry point with this key. */
export type Test = (project: Project, entry: string) => Promise<Fault | undefined>;

/** What else a snapshot must meet, once the bundled compilers find no fault. */
export type Requirement = (original: Project, project: Project, entry: string) => Promise<Fault | undefined>;

function errorFault(release: Release, error: CompileError): Fault {
  return { summary: `does not compile on Sass ${VERSIONS[release]}`, detail: error.message, error };
}

export class Proof {
  readonly #expected = new Map<string, ExpectedCss>();
  /** By entry point and CSS. The two compilers mostly give the same text. */
  readonly #differences = new Map<string, { css: string; difference: Promise<Difference | undefined> }[]>();

  constructor(
    readonly compilers: Compilers,
    private readonly original: Project,
    /** The release that the original is written for. */
    readonly release: Release,
    readonly requirement?: Requirement,
    /** As `--dedupe` asks. */
    readonly repeatsMayGo = false,
  ) {}

  /** Their keys. */
  get entries(): string[] {
    return this.original.entries.map(keyOf);
  }

  /** Throws Sass's own error if the original does not compile. */
  async requireOriginal(): Promise<void> {
    const compiles = this.entries.map((entry) => this.#compileOriginal(entry));
    // In order, so that the same error is shown each time.
    for (const compile of compiles) compile.catch(() => {});
    for (const compile of compiles) {
      const { error } = await compile;
      if (error) throw asInputError(this.original, error);
    }
  }

  compile(release: Release, project: Project, entry: string): Promise<Compiled> {
    return this.compilers.compile(release, project, entryOf(project, entry), { allWarnings: true });
  }

  async faultOn(release: Release, project: Project, entry: string): Promise<Fault | undefined> {
    // The original goes first: where nothing changed, its compile then serves for both.
    const original = await this.#compileOriginal(entry);
    const { css, error } = await this.compile(release, project, entry);
    if (error) return errorFault(release, error);
    const difference = await this.#difference(entry, original, css);
    if (!difference) return undefined;
    const summary = `gives other CSS on Sass ${VERSIONS[release]}`;
    return { summary, detail: difference.description, position: difference.position };
  }

  /** Fails where the snapshot is worse than the original, on either compiler. */
  readonly regression: Test = async (project, entry) => {
    const [own, onSass2] = await Promise.all([
      this.faultOn(this.release, project, entry),
      this.faultOn(2, project, entry),
    ]);
    if (own) return own;
    if (onSass2 && !(await this.faultOn(2, this.original, entry))) return onSass2;
    return this.requirement?.(this.original, project, entry);
  };

  /** Fails where the snapshot does not give the original's CSS on both compilers. */
  readonly unreadiness: Test = async (project, entry) =>
    (await this.regression(project, entry)) ?? this.faultOn(2, project, entry);

  /** Fails only where the snapshot does not compile. */
  readonly breakage: Test = async (project, entry) => {
    const { error } = await this.compilers.compile(this.release, project, entryOf(project, entry));
    return error && errorFault(this.release, error);
  };

  /** The entry points that fail the test. */
  async failing(test: Test, project: Project, onDone?: (done: number, total: number) => void): Promise<string[]> {
    const { entries } = this;
    let done = 0;
    const faults = await Promise.all(
      entries.map((entry) => test(project, entry).finally(() => onDone?.(++done, entries.length))),
    );
    return entries.filter((_, index) => faults[index]);
  }

  #compileOriginal(entry: string): Promise<Compiled> {
    return this.compilers.compile(this.release, this.original, entryOf(this.original, entry));
  }

  #difference(entry: string, original: Compiled, css: string): Promise<Difference | undefined> {
    if (!this.#expected.has(entry)) this.#expected.set(entry, new ExpectedCss(original.css, this.repeatsMayGo));
    const recent = this.#differences.get(entry) ?? [];
    const known = recent.find((one) => one.css === css);
    if (known) return known.difference;
    const difference = this.#expected.get(entry)!.differenceTo(css);
    this.#differences.set(entry, [{ css, difference }, ...recent.slice(0, 3)]);
    return difference;
  }
}
