import type { Environment } from './environment.js';
import type { Origin, Value } from './values.js';

/** What expressions, statements and library functions need of the interpreter. */
export interface Run {
  /** The folder that the tool is run in. */
  readonly cwd: string;
  readonly environment: Environment;
  /** False inside `perhaps`. */
  readonly isCertain: boolean;
  require(request: string, from: string): Value;
  call(callee: Value, args: readonly Value[], origin?: Origin, self?: Value): Value;
  /** Runs code that the real build may skip. */
  perhaps<Result>(code: () => Result): Result;
  /** False once the budget is spent. */
  step(): boolean;
}
