// What `migrate` and `check` both start from.
import { Formatter } from '../../migrations/formatting/formatter.js';
import type { Migration } from '../plan/migration.js';
import { Compilers } from '../compiler/compilers.js';
import { OldCompilers } from '../compiler/old/old-compilers.js';
import { cacheFolder, StoredResults } from '../compiler/stored-results.js';
import { type ResolvedOptions, resolveOptions } from '../config/index.js';
import { InputError } from '../errors.js';
import type { Options } from '../options.js';
import type { Workspace } from '../workspace/types.js';
import { openWorkspace } from '../workspace/open.js';
import { Selection } from './selection.js';
import { withRenderNotices } from './toolchain/render-notices.js';
import { isKeptFromPrettier } from './toolchain/prettier-ignore.js';
import { Toolchain } from './toolchain/toolchain.js';

export interface Extensions {
  /** Migrations to run besides the built-in ones. They are held to the same proof. */
  migrations?: Migration[];
  /** Compilers to share between calls. The caller closes them. */
  compilers?: Compilers;
}

export interface Run {
  options: ResolvedOptions;
  selection: Selection;
  workspace: Workspace;
  /** Undefined when the run goes by the text alone. */
  compilers: Compilers | undefined;
  formatter: Formatter;
  toolchain: Toolchain;
  progress: NonNullable<Options['onProgress']>;
}

export async function withRun<Result>(
  mode: 'migrate' | 'check',
  given: Options,
  extensions: Extensions,
  work: (run: Run) => Promise<Result>,
): Promise<Result> {
  const options = await resolveOptions(given);
  const selection = Selection.of(options, extensions.migrations);
  const progress = options.onProgress ?? (() => {});
  const compiles = (mode === 'migrate' ? options.verify : options.compile) !== false;
  const cache = mode === 'migrate' && !extensions.compilers ? cacheFolder() : undefined;
  // Only a dry run leaves the sources as they are, so only its results can serve again.
  const stored = cache === undefined ? undefined : new StoredResults(cache, options.cwd, { keeps: options.dryRun });
  const compilers = compiles
    ? (extensions.compilers ?? new Compilers({ seconds: options.compileTimeout }, stored))
    : undefined;
  const old =
    compilers && new OldCompilers(compilers, { seconds: options.compileTimeout, runsInstalled: mode === 'migrate' });
  try {
    if (mode === 'migrate') for (const release of [1, 2] as const) compilers?.start(release);
    progress('Reading the project');
    const opened = await openWorkspace(options, mode);
    const toolchain = new Toolchain(opened, options, old);
    const workspace = withRenderNotices(opened, toolchain);
    const formatter = new Formatter(workspace.project.root, (file) => isKeptFromPrettier(toolchain, file));
    const found = workspace.isLibrary ? { ...options, library: true } : options;
    return await work({ options: found, selection, compilers, formatter, toolchain, progress, workspace }).catch(
      (error: unknown) => {
        throw error instanceof InputError ? workspace.explain(error) : error;
      },
    );
  } finally {
    stored?.save();
    old?.close();
    if (compilers !== extensions.compilers) compilers?.close();
  }
}
