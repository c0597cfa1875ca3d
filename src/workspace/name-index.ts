// Finds the project's stylesheets by the end of their path, for a name whose starting folder is not known.
import path from 'node:path';
import { groupBy } from '../collections.js';
import { relativePosix } from '../disk/paths.js';
import { stemOf } from '../project/names.js';

export interface Match {
  file: string;
  /** The folder from which the name leads there. */
  folder: string;
}

interface Spelling {
  file: string;
  /** From the root, without underscore and extension. */
  steps: string[];
}

export class NameIndex {
  readonly #all: Spelling[];
  readonly #byLastStep: Map<string, Spelling[]>;

  constructor(
    private readonly root: string,
    files: readonly string[],
  ) {
    this.#all = files.flatMap((file) => {
      const steps = stepsOf(relativePosix(root, file));
      return [{ file, steps }, ...(steps.at(-1) === 'index' ? [{ file, steps: steps.slice(0, -1) }] : [])];
    });
    this.#byLastStep = groupBy(this.#all, ({ steps }) => steps.at(-1) ?? '');
  }

  /** A `*` in `name` stands for any text. */
  matches(name: string): Match[] {
    const wanted = stepsOf(name);
    if (wanted.length === 0) return [];
    const literals = wanted
      .join('/')
      .replace(/\*+\/\*+/g, '*')
      .split(/\*+/);
    const pattern = new RegExp(`(?:^|/)${literals.map((text) => text.replace(/\W/g, '\\$&')).join('.*')}$`);
    const pool = wanted.at(-1)!.includes('*') ? this.#all : (this.#byLastStep.get(wanted.at(-1)!) ?? []);
    return pool.flatMap(({ file, steps }) => {
      const start = pattern.exec(steps.join('/'))?.index;
      return start === undefined ? [] : { file, folder: path.join(this.root, steps.join('/').slice(0, start)) };
    });
  }
}

function stepsOf(name: string): string[] {
  const steps = name.split('/').filter((step) => !/^\.{0,2}$/.test(step));
  return steps.map((step, index) => (index === steps.length - 1 ? stemOf(step) : step));
}
