import { InputError } from '../errors.js';

/** The result, or the InputError that stopped it, for work that goes on past one bad file. */
export function attempt<T>(work: () => T): T | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
