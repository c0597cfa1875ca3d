import { Chalk } from 'chalk';
import type { Options } from '../options.js';
import { visible } from '../report/escape.js';
import type { View } from '../report/terminal/view.js';
import { ownCommand } from './own-command.js';

const REDRAW_MS = 80;
const PACE_MS = 1000;
const CLEAR_LINE = '\r\x1b[2K';

const takesControlCodes = (stream: NodeJS.WriteStream): boolean => stream.isTTY && process.env.TERM !== 'dumb';

/** `color` is the flag, which overrules the stream and `NO_COLOR`. */
export function viewFor(stream: NodeJS.WriteStream, color: boolean | undefined, verbose?: boolean): View {
  const isColoured = color ?? (takesControlCodes(stream) && !process.env.NO_COLOR);
  return { cwd: process.cwd(), paint: new Chalk({ level: isColoured ? 1 : 0 }), verbose, command: ownCommand() };
}

/** For the progress line. The time that remains is told once the step has run long enough to show its pace. */
export function howFar(done = 0, total = 0, elapsedMs: number): string {
  if (total <= 1) return '';
  if (done === 0 || done >= total || elapsedMs < PACE_MS) return ` ${done}/${total}`;
  const seconds = Math.ceil(((elapsedMs / done) * (total - done)) / 1000);
  return ` ${done}/${total}, about ${seconds < 90 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`;
}

/** On a terminal, shows what `work` is doing in one line, which is gone when it ends. */
export async function withProgress<Result>(
  work: (onProgress: Options['onProgress']) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  if (!takesControlCodes(stderr)) return work(undefined);

  let shown: { step: string; since: number; at: number } | undefined;
  try {
    return await work((step, done, total) => {
      if (shown?.step === step && performance.now() - shown.at < REDRAW_MS) return;
      const at = performance.now();
      shown = { step, at, since: shown?.step === step ? shown.since : at };
      const line = `${visible(step)}…${howFar(done, total, at - shown.since)}`;
      // A line that wraps could not be cleared.
      stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
    });
  } finally {
    if (shown) stderr.write(CLEAR_LINE);
  }
}

/** The summary, set apart from a report above it where both reach the same terminal. */
export function printSummary(text: string, followsReport: boolean): void {
  process.stderr.write(followsReport && process.stdout.isTTY && process.stderr.isTTY ? `\n${text}` : text);
}
