// Workflow commands, which GitHub Actions shows as annotations on the pull request.
import { relativePosix } from '../../disk/paths.js';
import type { Location } from '../../errors.js';
import type { CheckResult } from '../../results.js';
import { visible } from '../escape.js';
import type { View } from '../terminal/view.js';
import { describe, placeOf, severityOf } from '../words.js';
import { checkoutFolder } from './checkout.js';

const escapeMessage = (text: string): string => visible(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeMessage(text).replace(/[:,]/g, encodeURIComponent);

export function report({ cwd }: View, { findings, errors }: CheckResult): string {
  const root = checkoutFolder(cwd);
  return [
    ...errors.map(({ message, location }) => command(root, 'error', 'sasslift', message, location)),
    ...findings.map((finding) =>
      command(root, severityOf(finding), `sasslift (${finding.id})`, describe(finding), finding),
    ),
  ].join('');
}

function command(root: string, level: string, title: string, message: string, location: Location | undefined): string {
  const properties = Object.entries({ ...(location && positionOf(root, location)), title })
    .map(([name, value]) => `${name}=${escapeProperty(String(value))}`)
    .join(',');
  // The job's log shows the message alone, so that names the place too.
  const text = location ? `${placeOf(root, location)}: ${message}` : message;
  return `::${level} ${properties}::${escapeMessage(text)}\n`;
}

/** GitHub takes columns only for a range within one line. */
function positionOf(root: string, { file, line, column, endLine, endColumn }: Location): object {
  return { file: relativePosix(root, file), line, ...(endLine === line ? { col: column, endColumn } : { endLine }) };
}
