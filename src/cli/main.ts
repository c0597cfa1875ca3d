import { InputError } from '../errors.js';
import { errorLines } from '../report/terminal/diagnostics.js';
import { paragraphs } from '../report/terminal/view.js';
import { parseArguments } from './arguments.js';
import { optimiseOnlyHotCode } from './engine.js';
import { viewFor } from './terminal.js';

const FAILED = 2;

async function main(args: string[]): Promise<number> {
  const request = await parseArguments(args);
  if ('text' in request) {
    (request.asked ? process.stdout : process.stderr).write(`${request.text}\n`);
    return request.asked ? 0 : FAILED;
  }
  const { run } = await request.command.load();
  optimiseOnlyHotCode();
  return run(request.operands, request.flags);
}

function fail(error: unknown): void {
  // The flag is looked up by hand, since the error may be that the arguments could not be parsed.
  const view = viewFor(process.stderr, process.argv.includes('--no-color') ? false : undefined);
  process.stderr.write(paragraphs([errorLines(view, presentable(error))]));
  process.exitCode = FAILED;
}

function presentable(error: unknown): InputError {
  if (error instanceof InputError) return error;
  if (!(error instanceof Error)) return presentable(new Error(String(error)));
  // The system's refusals, such as a missing permission or a full disk, name their cause and their file.
  if ('syscall' in error) return new InputError(error.message);
  if (process.env.SASSLIFT_DEBUG) return new InputError(error.stack ?? error.message);
  return new InputError(
    `Internal fault: ${error.message}\nThis is a bug in sasslift. To report it, set SASSLIFT_DEBUG=1 for the details.`,
  );
}

// A reader that has seen enough, such as `head`, closes the pipe. That changes nothing about the outcome.
process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || fail(error));
process.stderr.on('error', () => {});
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

/** The process ends by itself, since `process.exit` would cut off output that a slow reader has not taken yet. */
export function runCommandLine(args: string[]): Promise<void> {
  return main(args).then((code) => void (process.exitCode ??= code), fail);
}
