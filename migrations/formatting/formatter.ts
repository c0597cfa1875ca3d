// Has the project's Prettier format the files that it accepted before the migration, and the new ones.
import { getOrAdd } from '../../src/collections.js';
import type { FileChange } from '../../src/disk/file-change.js';
import { shown } from '../../src/disk/paths.js';
import { workTreeOf } from '../../src/git/paths.js';
import type { Plan } from '../../src/plan/plan.js';
import { quietPlan } from '../../src/plan/quiet-plan.js';
import { applyEdits, type Edit, replace } from '../../src/print/edits.js';
import type { SassFile } from '../../src/project/sass-file.js';
import type { Snapshot } from '../../src/project/snapshot.js';
import type { Notice } from '../../src/project/types.js';
import { ProjectPrettier } from './project-prettier.js';

/** A file's text before, where it had one, and after. */
interface Texts {
  path: string;
  before: string | undefined;
  after: string;
}

/** Prettier does not always accept what it has just written. */
const MOST_PASSES = 3;

/** The Sass of each block in `text`, a version of the file that differs only within them. */
function blocksIn(file: SassFile, text: string): Map<string, string> | undefined {
  const blocks = [...file.blocks];
  const found = new Map<string, string>();
  let start = blocks[0]![1].start;
  for (const [index, [id, { end, embed = () => [] }]] of blocks.entries()) {
    const following = file.text.slice(end, blocks[index + 1]?.[1].start);
    const at = index === blocks.length - 1 ? text.length - following.length : text.indexOf(following, start);
    const embedded = text.slice(start, at);
    const margin = embed('a')[0]?.text ?? '';
    const sass = embedded.replace(/^.*/gm, (line) => (line.startsWith(margin) ? line.slice(margin.length) : line));
    if (at < start || !text.startsWith(following, at) || applyEdits(sass, embed(sass)) !== embedded) return undefined;
    found.set(id, sass);
    start = at + following.length;
  }
  return found;
}

export class Formatter {
  readonly #prettier: ProjectPrettier;
  readonly #passes = new Map<string, Promise<string | undefined>>();

  /** `isIgnored` tells of the files that the patch itself adds to `.prettierignore`. */
  constructor(
    root: string,
    private readonly isIgnored: (file: string) => boolean,
  ) {
    this.#prettier = new ProjectPrettier(workTreeOf(root) ?? root);
  }

  async plan(project: Snapshot): Promise<Plan> {
    const files = [...new Set(project.changedSources.map(({ file }) => file))];
    const texts = files.map((file) => {
      return { path: file.path, before: file.bytes && file.text, after: project.textOf(file).text };
    });
    const edits = new Map<string, Edit[]>();
    for (const [index, text] of (await this.#formatted(texts)).entries()) {
      if (text === undefined || text === texts[index]!.after) continue;
      for (const [id, sass] of blocksIn(files[index]!, text) ?? []) {
        const old = project.source(id);
        const isWritable = old.editable || !files[index]!.bytes;
        if (isWritable && sass !== old.text) edits.set(id, [replace({ start: 0, end: old.text.length }, sass)]);
      }
    }
    return quietPlan(edits);
  }

  /** Formats the files that are not Sass, and tells of the stylesheets that the proof has kept from it. */
  async finish(stylesheets: FileChange[], others: FileChange[]): Promise<{ files: FileChange[]; notices: Notice[] }> {
    const all = [...stylesheets, ...others];
    const results = await this.#formatted(
      all.map(({ path, before, beforeText, afterText }) => ({ path, before: before && beforeText, after: afterText })),
    );
    const unformatted = stylesheets.filter(({ afterText }, index) => results[index] !== afterText);
    const files = others.map((file, index) => {
      const text = results[stylesheets.length + index];
      const isPlain = text !== undefined && Buffer.from(file.afterText).equals(file.after);
      return isPlain ? { ...file, after: Buffer.from(text), afterText: text } : file;
    });
    const messages = [...this.#prettier.problems].map(
      (why) => `The changed files did not go through Prettier: ${why}.`,
    );
    if (unformatted.length > 0) {
      const names = unformatted.map(({ path }) => shown(path)).join(', ');
      messages.push(`Prettier cannot format these with the same CSS, so list them in .prettierignore: ${names}`);
    }
    return { files: [...stylesheets, ...files], notices: messages.map((message) => ({ message, blocking: false })) };
  }

  /** What each file is to hold. Undefined for one that Prettier accepted and can no longer read. */
  async #formatted(files: readonly Texts[]): Promise<(string | undefined)[]> {
    const verdictOn = async ({ path, before }: Texts): Promise<boolean | undefined> => {
      const formatted = before === undefined ? undefined : await this.#pass(path, before);
      return formatted === undefined ? undefined : formatted === before;
    };
    // A project may keep Prettier for its scripts alone.
    const isInUse = async (): Promise<boolean> => {
      let hasRejected = false;
      for (const file of files.filter(({ path }) => /\.s[ac]ss$|\.vue$/.test(path))) {
        const verdict = await verdictOn(file);
        if (verdict) return true;
        hasRejected ||= verdict === false;
      }
      return !hasRejected;
    };
    const formatted = async (file: Texts): Promise<string | undefined> => {
      if (this.isIgnored(file.path)) return file.after;
      if (!(await (file.before === undefined ? isInUse() : verdictOn(file)))) return file.after;
      let text = file.after;
      for (let pass = 0; pass < MOST_PASSES; pass++) {
        const next = await this.#pass(file.path, text);
        if (next === undefined) return file.before === undefined ? file.after : undefined;
        if (next === text) break;
        text = next;
      }
      return text;
    };
    return Promise.all(files.map(formatted));
  }

  #pass(path: string, text: string): Promise<string | undefined> {
    return getOrAdd(this.#passes, `${path}\0${text}`, async () => (await this.#prettier.for(path))?.(text));
  }
}
