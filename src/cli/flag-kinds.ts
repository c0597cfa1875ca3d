// The kinds of flag, and how each turns the words that it was given into a setting.
import type { Options } from '../options.js';

/** The options, and what only the command line can say. */
export interface Flags extends Options {
  color?: boolean;
  stat?: boolean;
  report?: string;
  stdinFilename?: string;
}

export interface Flag {
  /** Undefined for a flag that is only there for the help, as the negation of a hidden one. */
  sets?: keyof Flags;
  /** A flag without one is hidden. */
  describe?: string;
  alias?: string;
  /** For a flag that takes a word each time it is given. `refuse` is told what it should have been. */
  read?: (words: string[], refuse: (expected: string, word: string) => never) => unknown;
  /** Whether such a flag also has a `--no-` form, which sets false. */
  negatable?: boolean;
  /** The word that it takes when it stands last, or before another flag. */
  bare?: string;
}

/** By heading in the help, then by name. */
export type FlagGroups = Record<string, Record<string, Flag>>;

type Setting = keyof Flags;

const splitAtCommas = (words: string[]): string[] => words.flatMap((word) => word.split(/\s*,\s*/)).filter(Boolean);
const either = (values: readonly unknown[]): string => `${values.slice(0, -1).join(', ')} or ${String(values.at(-1))}`;

export const toggle = (sets: Setting, describe: string): Flag => ({ sets, describe });
export const single = (sets: Setting, describe: string): Flag => ({ sets, describe, read: (words) => words.at(-1) });
export const repeated = (sets: Setting, describe: string): Flag => ({ sets, describe, read: (words) => words });
export const list = (sets: Setting, describe: string): Flag => ({ sets, describe, read: splitAtCommas });

/** For a setting that is on by default, the help shows the flag that turns it off. */
export function offSwitch(name: string, sets: Setting, describe: string): Record<string, Flag> {
  return { [name]: { sets }, [`no-${name}`]: { describe } };
}

export function choices(sets: Setting, describe: string, values: readonly (string | number)[]): Flag {
  return {
    sets,
    describe: `${describe} (${either(values)})`,
    read: (words, refuse) =>
      splitAtCommas(words).map(
        (word) => values.find((value) => String(value) === word) ?? refuse(either(values), word),
      ),
  };
}

export function choice(sets: Setting, describe: string, values: readonly (string | number)[]): Flag {
  const several = choices(sets, describe, values);
  return { ...several, read: (words, refuse) => (several.read!(words, refuse) as unknown[]).at(-1) };
}

export function pairs(sets: Setting, describe: string): Flag {
  const read: Flag['read'] = (words, refuse) =>
    Object.fromEntries(
      words.map((word) => {
        const [, name, value] = /^([^=]+)=(.+)$/s.exec(word) ?? refuse('a pair such as name=value', word);
        return [name!, value];
      }),
    );
  return { sets, describe, read };
}

export function positiveNumber(sets: Setting, describe: string): Flag {
  const read: Flag['read'] = (words, refuse) => {
    const word = words.at(-1)!;
    return Number(word) > 0 ? Number(word) : refuse('a positive number', word);
  };
  return { sets, describe, read };
}
