import { relativePosix } from '../../disk/paths.js';
import type { MigrateResult } from '../../results.js';
import { markup, type Markup } from './html.js';

/** How the page names files, and where their diffs are. It shows no path of the machine that made it. */
export class FileLinks {
  readonly #root: string;
  readonly #anchors: Map<string, string>;

  constructor({ root, files }: MigrateResult) {
    this.#root = root;
    this.#anchors = new Map(files.map((file, index) => [file.path, `file-${index}`]));
  }

  name(file: string): string {
    return relativePosix(this.#root, file);
  }

  /** The id of the file's diff; undefined for a file that did not change. */
  anchor(file: string): string | undefined {
    return this.#anchors.get(file);
  }

  link(file: string, suffix = ''): Markup {
    const anchor = this.anchor(file);
    const name = markup`<code>${this.name(file)}${suffix}</code>`;
    return anchor ? markup`<a href="#${anchor}">${name}</a>` : name;
  }
}
