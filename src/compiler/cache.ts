// Remembers compiles by what they read, so that a snapshot which differs only in other files costs nothing.
import { InputError } from '../errors.js';
import { keyOf } from '../project/entry-key.js';
import type { Entry, Project } from '../project/types.js';
import type { Compiled, CompileOptions, Inputs, Release } from './types.js';

interface Remembered {
  entry: Entry;
  inputs: Inputs;
  compiled: Compiled;
  hasAllWarnings: boolean;
}

/** How often Sass repeats one kind of warning when it is not asked for all. */
const REPETITIONS = 5;
/** Per entry point and release. A search for a faulty edit comes back to recent snapshots only. */
const CAPACITY = 12;

function isCutShort({ warnings }: Compiled): boolean {
  return warnings.some(({ id }) => warnings.filter((other) => other.id === id).length >= REPETITIONS);
}

function sameFunctions({ functions: a }: Entry, { functions: b }: Entry): boolean {
  const names = Object.keys(a);
  return names.length === Object.keys(b).length && names.every((name) => name in b && a[name] === b[name]);
}

function readsTheSame({ texts, loads }: Inputs, project: Project, entry: Entry): boolean {
  const sameText = (id: string): boolean => project.source(id).text === texts.get(id);
  try {
    // In the order of the compile, so that nothing is asked of a file that this snapshot would not load.
    return (
      sameText(entry.id) &&
      loads.every(
        ({ url, from, kind, target }) =>
          project.resolve(url, from, kind, entry) === target && (target === undefined || sameText(target)),
      )
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export class CompileCache {
  readonly #byEntry = new Map<string, Remembered[]>();

  find(release: Release, project: Project, entry: Entry, options: CompileOptions): Compiled | undefined {
    return this.#byEntry
      .get(`${release} ${keyOf(entry)}`)
      ?.findLast(
        (known) =>
          (known.hasAllWarnings || !options.allWarnings) &&
          known.entry.injected === entry.injected &&
          sameFunctions(known.entry, entry) &&
          readsTheSame(known.inputs, project, entry),
      )?.compiled;
  }

  add(release: Release, entry: Entry, options: CompileOptions, inputs: Inputs, compiled: Compiled): void {
    const key = `${release} ${keyOf(entry)}`;
    const known = this.#byEntry.get(key) ?? [];
    known.push({ entry, inputs, compiled, hasAllWarnings: options.allWarnings === true || !isCutShort(compiled) });
    // The first is the original, which every comparison goes back to.
    if (known.length > CAPACITY) known.splice(1, 1);
    this.#byEntry.set(key, known);
  }
}
