import type { CheckResult } from '../../results.js';
import { visible } from '../escape.js';
import { plural } from '../words.js';
import { detectedLines, errorLines, noticeLines } from './diagnostics.js';
import { paragraphs, type View } from './view.js';

/** What a person reads beside the findings, whatever their format. */
export function checkSummaryOf(view: View, result: CheckResult, writtenBaseline: string | undefined): string {
  return paragraphs([
    detectedLines(result.detected),
    ...result.notices.map((notice) => noticeLines(view, notice)),
    ...result.errors.map((error) => errorLines(view, error)),
    [
      writtenBaseline
        ? `Wrote ${plural(result.baselined ?? 0, 'finding')} to the baseline ${visible(writtenBaseline)}.`
        : verdictLine(view, result),
      ...adviceLines(view, result),
    ],
  ]);
}

function verdictLine({ paint }: View, { findings, fileCount, baselined, exitCode }: CheckResult): string {
  const noun = baselined ? 'new finding' : 'finding';
  const found = findings.length > 0 ? plural(findings.length, noun) : `no ${noun}s`;
  const known = baselined ? `, ${baselined} in the baseline` : '';
  const harmless = findings.length > 0 && findings.every(({ fatal }) => fatal === false) ? ', none of them fatal' : '';
  return (exitCode === 0 ? paint.green : paint.bold)(
    `Checked ${plural(fileCount, 'file')}: ${found}${harmless}${known}.`,
  );
}

function adviceLines({ paint }: View, { findings, errors }: CheckResult): string[] {
  if (errors.length > 0)
    return [paint.red(`The check is incomplete: see the ${plural(errors.length, 'error')} above.`)];
  if (findings.length === 0) return [];
  return ['Run "sasslift migrate --dry-run" to see the fixes, or "sasslift explain <id>" for the background.'];
}
