// The user's command as words, for the messages that offer another.
import { MIGRATE_FLAGS, VERIFY_FLAGS } from './flags.js';
import type { Flag, FlagGroups } from './flag-kinds.js';

/** Outside a package's scripts, an executable in `node_modules` is not on the path. */
export function ownCommand(): string[] {
  const [, executable = '', ...args] = process.argv;
  return [...(executable.includes('node_modules') ? ['npx'] : []), 'sasslift', ...args];
}

function flagIn(groups: FlagGroups, word: string): Flag | undefined {
  const [, name, letter] = /^--(?:no-)?([\w-]+)|^-(\w)/.exec(word) ?? [];
  const flags = Object.values(groups).flatMap((group) => Object.entries(group));
  return flags.find(([key, { alias }]) => key === name || (letter !== undefined && alias === letter))?.[1];
}

/** The words of a `migrate` command as one of `verify`, less the flags that only `migrate` has. */
export function asVerify(words: readonly string[]): string[] {
  const kept = words.with(words.indexOf('migrate'), 'verify');
  const isForeign = (word = ''): boolean => flagIn(MIGRATE_FLAGS, word) !== undefined && !flagIn(VERIFY_FLAGS, word);
  const awaitsValue = (word = ''): boolean =>
    /^--[\w-]+$|^-\w$/.test(word) && flagIn(MIGRATE_FLAGS, word)?.read !== undefined;
  return kept.filter((word, index) => {
    const isValue = !word.startsWith('-') && awaitsValue(kept[index - 1]);
    return !isForeign(isValue ? kept[index - 1] : word);
  });
}
