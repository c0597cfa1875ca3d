import path from 'node:path';
import { text } from 'node:stream/consumers';
import { resolveOptions } from '../../config/index.js';
import { InputError } from '../../errors.js';
import type { Options } from '../../options.js';
import { check } from '../../pipeline/check.js';
import { FORMATS } from '../../report/check/index.js';
import { withoutWorkflowCommands } from '../../report/escape.js';
import { checkSummaryOf } from '../../report/terminal/check-summary.js';
import type { Flags } from '../flag-kinds.js';
import { printSummary, viewFor, withProgress } from '../terminal.js';

export async function run(paths: string[], { color, stdinFilename, ...settings }: Flags): Promise<number> {
  const options = { ...settings, ...(await inputOf(paths, stdinFilename)) };
  const { format = 'text', verbose } = await resolveOptions(options);
  const result = await withProgress((onProgress) => check({ ...options, onProgress }));

  const { report } = await FORMATS[format]();
  const output = report(viewFor(process.stdout, color, verbose), result);
  process.stdout.write(output);
  const summary = checkSummaryOf(viewFor(process.stderr, color), result, options.writeBaseline);
  printSummary(format === 'github' ? withoutWorkflowCommands(summary) : summary, output.length > 0);
  return result.exitCode;
}

async function inputOf(paths: string[], stdinFilename: string | undefined): Promise<Pick<Options, 'paths' | 'stdin'>> {
  if (!stdinFilename) {
    if (paths.includes('-')) throw new InputError('To check standard input, name it with --stdin-filename.');
    return paths.length > 0 ? { paths } : {};
  }
  if (paths.some((operand) => operand !== '-'))
    throw new InputError('Give either --stdin-filename or paths, not both.');
  return { stdin: { path: path.resolve(stdinFilename), text: await text(process.stdin) } };
}
