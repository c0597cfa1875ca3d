// Runs a project's own build, and collects the CSS that it writes or prints.
import fs from 'node:fs';
import path from 'node:path';
import glob from 'fast-glob';
import { hasStyles, type Sheets } from '../../compiler/css/built.js';
import { DiskTree } from '../../disk/file-tree.js';
import { GitIgnore } from '../../disk/git-ignore.js';
import { relativePosix } from '../../disk/paths.js';
import { runInShell } from './shell.js';

export interface BuildCommand {
  command: string;
  /** The project's folder, and the one in which the command runs. */
  root: string;
  cwd: string;
  /** Globs from `cwd` for the CSS that it writes. */
  css: readonly string[] | undefined;
}

export type Built = { sheets: Sheets } | { failure: string };

const PRINTED = '(standard output)';
const NOT_BUILT = [
  '**/{node_modules,bower_components,site-packages,.git,.cache,.jekyll-cache}/**',
  '**/vendor/bundle/**',
];
/** What package managers print round a script's own output. */
const BANNER = /^(?:\s*(?:> |\$ |yarn run v).*\n)+|\n(?:✨ +)?Done in [\d.]+m?s\.?\s*$/g;
const NO_CSS =
  'gives no CSS. If its CSS was up to date, or goes outside the project or to another kind of file, name that with --css';

function stylesIn(file: string): string {
  const text = fs.readFileSync(file, 'utf8');
  if (!file.endsWith('.html')) return text;
  return [...text.matchAll(/<style\b[^>]*>([^]*?)<\/style>/gi)].map(([, css]) => css).join('\n');
}

export class BuildRunner {
  /** The files that the last run wrote. */
  #outputs: string[] = [];

  constructor(private readonly build: BuildCommand) {}

  /** On the project as it is, whose CSS may be up to date, so that the build would write none of it. */
  async first(): Promise<Built> {
    const standing = this.#stamps();
    const git = new GitIgnore(new DiskTree(), this.build.root);
    const built = await this.#run([]);
    const skipped = [...standing.keys()].filter(
      (file) => file.endsWith('.css') && fs.existsSync(file) && !this.#outputs.includes(file),
    );
    const stale = this.build.css ? skipped : skipped.filter((file) => git.ignores(file, 'file'));
    if (stale.length === 0 || ('failure' in built && built.failure !== NO_CSS)) return built;
    const afresh = await this.#run([...this.#outputs, ...stale]);
    // Among them may have been CSS that the build reads.
    return 'failure' in afresh && 'sheets' in built ? this.#run(this.#outputs) : afresh;
  }

  /** Without what the last run wrote, since a build skips a file that it takes to be up to date. */
  again(): Promise<Built> {
    return this.#run(this.#outputs);
  }

  async #run(outdated: readonly string[]): Promise<Built> {
    const { command, cwd } = this.build;
    const putBack = setAside(outdated);
    try {
      const before = this.#stamps();
      const { stdout, failure } = await runInShell(command, cwd);
      const written = [...this.#stamps()].flatMap(([file, stamp]) => (before.get(file) === stamp ? [] : file));
      const sheets = new Map(written.map((file) => [relativePosix(cwd, file), stylesIn(file)]));
      this.#outputs = [...new Set([...this.#outputs, ...written.filter((file) => !file.endsWith('.html'))])];
      if (failure) return { failure };
      const printed = stdout.replace(BANNER, '');
      if (![...sheets.values()].some(hasStyles) && hasStyles(printed)) sheets.set(PRINTED, printed);
      if (![...sheets.values()].some(hasStyles)) return { failure: NO_CSS };
      return { sheets: new Map([...sheets].filter(([name, css]) => css || !name.endsWith('.html'))) };
    } finally {
      putBack();
    }
  }

  /** What changes when a file is written, for each that may be the build's. */
  #stamps(): Map<string, string> {
    const { root, cwd, css } = this.build;
    const options = {
      absolute: true,
      dot: true,
      stats: true,
      suppressErrors: true,
      followSymbolicLinks: false,
    } as const;
    const found = css
      ? glob.sync([...css], { ...options, cwd })
      : glob.sync('**/*.{css,html}', { ...options, cwd: root, ignore: NOT_BUILT });
    const stamps = found.map(
      ({ path: file, stats }) => [path.resolve(file), `${stats!.ino} ${stats!.ctimeMs}`] as const,
    );
    return new Map(stamps.sort());
  }
}

/** Moves the files out of the build's sight. The result moves back each that was not written again. */
function setAside(files: readonly string[]): () => void {
  const asideOf = (file: string): string => path.join(path.dirname(file), `.${path.basename(file)}.sasslift-aside`);
  const present = [...new Set(files)].filter((file) => fs.existsSync(file));
  for (const file of present) fs.renameSync(file, asideOf(file));
  return () => {
    for (const file of present) {
      if (fs.existsSync(file)) fs.rmSync(asideOf(file), { force: true });
      // A build that empties its folder has removed both.
      else if (fs.existsSync(asideOf(file))) fs.renameSync(asideOf(file), file);
    }
  };
}
