// Commands that a message offers. They are made from the user's own, so that they work when pasted.

/** A word as a POSIX shell takes it. */
export const quoted = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

/** Flags for another run, each with its value: `[['--inject', '@import "tokens";']]`. */
export type Rerun = readonly (readonly string[])[];

/** The command `words` with the flags that it lacks. They go last, where they override and take no path as a value. */
export function commandWith(words: readonly string[], flags: Rerun): string {
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  const line = words.slice(0, end);
  for (const flag of flags) {
    if (!line.some((_, start) => flag.every((word, index) => line[start + index] === word))) line.push(...flag);
  }
  return [...line, ...words.slice(end)].map(quoted).join(' ');
}
