import type { Rerun } from './rerun.js';

/** A position as a person sees it, in the file on disk. Lines and columns count from 1; columns count code points. */
export interface Location {
  /** Absolute. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** The whole first line, without its line end. */
  sourceLine: string;
}

/** Bad usage or bad input. It is shown without a stack trace, and the exit code is 2. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(
    message: string,
    readonly location?: Location,
    /** The flags with which the user's own command would get past it. */
    readonly rerun?: Rerun,
  ) {
    super(message);
  }
}

/** The result, or the InputError that stopped it, for work that goes on past one bad file. */
export function orError<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
