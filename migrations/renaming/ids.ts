/** The ids of changes that the user asks for by a flag. None is a Sass deprecation. */
export const RENAMING_IDS: readonly string[] = ['namespace', 'remove-prefix', 'forward'];
