// The proof that needs no picture of the build: the user's own command, before and after.
import { compareSheets, type Comparison } from '../../compiler/css/built.js';
import type { ResolvedOptions } from '../../config/index.js';
import { overwrite, withCopy, withFolderMoved } from '../../disk/copy.js';
import type { FileChange } from '../../disk/file-change.js';
import { isInside } from '../../disk/paths.js';
import { writeOnTrial } from '../../disk/write.js';
import { InputError } from '../../errors.js';
import type { RealBuild } from '../../results.js';
import { type Built, BuildRunner } from './runner.js';

/** By path from the project's folder. Undefined stands for a file that does not exist. */
export type Contents = ReadonlyMap<string, Uint8Array | undefined>;

export class BuildProof {
  readonly #command: string;

  constructor(
    private readonly root: string,
    private readonly options: ResolvedOptions,
    private readonly compare: Comparison,
  ) {
    this.#command = options.build!;
  }

  /** Writes the files, and keeps them only if the build then gives the same CSS. */
  async inPlace(files: readonly FileChange[]): Promise<RealBuild> {
    const runner = this.#runnerIn(this.root);
    const before = await this.#before(runner);
    let verdict = await this.#compare(before);
    if (files.length === 0 || !verdict.passed) return verdict;
    const passes = async (): Promise<boolean> => (verdict = await this.#after(runner, before)).passed;
    if (await writeOnTrial(this.root, files, passes)) return verdict;

    // What the build wrote must go back with the sources.
    const rebuilt = await this.#after(runner, before);
    return rebuilt.differences.length > 0 ? { ...verdict, varies: true } : verdict;
  }

  /** Builds two states of a copy, so that even a kill leaves the project as it was. */
  inCopy(old: Contents, changed: Contents): Promise<RealBuild> {
    if (!isInside(this.root, this.options.cwd)) {
      throw new InputError('To build a copy of the project, sasslift must be run from inside the project.');
    }
    this.options.onProgress?.('Copying the project');
    return withCopy(this.root, 'build', async (copy) => {
      const runner = this.#runnerIn(copy);
      overwrite(copy, old);
      const before = await this.#before(runner);
      if (changed.size === 0 || 'failure' in before) return this.#compare(before);
      overwrite(copy, changed);
      return this.#after(runner, before);
    });
  }

  #runnerIn(folder: string): BuildRunner {
    const { root, options } = this;
    const moved = (text: string): string => withFolderMoved(text, root, folder);
    return new BuildRunner({
      command: moved(this.#command),
      root: folder,
      cwd: moved(options.cwd),
      css: options.css?.map(moved),
    });
  }

  #before(runner: BuildRunner): Promise<Built> {
    this.options.onProgress?.('Running the build before the change');
    return runner.first();
  }

  async #after(runner: BuildRunner, before: Built): Promise<RealBuild> {
    this.options.onProgress?.('Running the build after the change');
    return this.#compare(before, await runner.again());
  }

  async #compare(before: Built, after = before): Promise<RealBuild> {
    const failed = { command: this.#command, passed: false, sheets: [], differences: [] };
    if ('failure' in before) return { ...failed, failure: { when: 'before', message: before.failure } };
    if ('failure' in after) return { ...failed, failure: { when: 'after', message: after.failure } };
    const differences = after === before ? [] : await compareSheets(before.sheets, after.sheets, this.compare);
    return { ...failed, passed: differences.length === 0, sheets: [...before.sheets.keys()], differences };
  }
}
