// Text that takes the place of a value which only the real build knows. It compiles as a string, but may be anything.

/** Part of what stands for a piece of a template, or for the result of a host function that is only named. */
export const STAND_IN = 'sasslift-stand-in';

/** Stands for what a build config computes in the text that it injects. */
export const UNKNOWN_SETTING = 'unknown';
