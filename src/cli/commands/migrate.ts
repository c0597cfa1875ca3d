import { resolveOptions } from '../../config/index.js';
import { applicablePatch } from '../../git/patch.js';
import { migrate } from '../../pipeline/migrate.js';
import { summaryOf } from '../../report/terminal/summary.js';
import type { MigrateResult } from '../../results.js';
import type { Flags } from '../flag-kinds.js';
import { asVerify, ownCommand } from '../own-command.js';
import { assertPageWritable, savePage } from '../page-file.js';
import { printSummary, viewFor, withProgress } from '../terminal.js';

export async function run(paths: string[], flags: Flags): Promise<number> {
  const { color, stat, report, ...options } = flags;
  const { verbose } = await resolveOptions(options);
  if (report !== undefined) assertPageWritable(report);
  const result = await withProgress((onProgress) =>
    migrate({ ...options, ...(paths.length > 0 && { paths }), onProgress }),
  );

  const changes = stat || options.dryRun ? await changesOf(result, flags) : '';
  process.stdout.write(changes);
  const view = { ...viewFor(process.stderr, color, verbose), verifyCommand: asVerify(ownCommand()) };
  printSummary(summaryOf(view, result), changes.length > 0);
  const isSaved = report === undefined || (await savePage(report, result, viewFor(process.stderr, color)));
  return isSaved ? result.exitCode : 1;
}

async function changesOf(result: MigrateResult, { color, stat }: Flags): Promise<string | Uint8Array> {
  const { files } = result;
  const view = viewFor(process.stdout, color);
  const isForReading = stat || color || process.stdout.isTTY;
  if (!isForReading) return applicablePatch(view.cwd, files);
  const { diffStat, readableDiff } = await import('../../report/terminal/diff.js');
  return stat ? diffStat(view, result) : readableDiff(view, files);
}
