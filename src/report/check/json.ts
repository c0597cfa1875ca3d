import { relativePosix } from '../../disk/paths.js';
import type { Location } from '../../errors.js';
import type { CheckResult } from '../../results.js';
import { toJson } from '../escape.js';
import type { View } from '../terminal/view.js';
import { severityOf } from '../words.js';

/** Goes up when a field is removed or changes its meaning. */
const VERSION = 1;

export function report({ cwd }: View, result: CheckResult): string {
  const place = (location: Location | undefined): object | undefined => {
    if (!location) return undefined;
    const { file, line, column, endLine, endColumn } = location;
    return { file: relativePosix(cwd, file), line, column, endLine, endColumn };
  };
  return toJson({
    version: VERSION,
    fileCount: result.fileCount,
    baselined: result.baselined ?? 0,
    findings: result.findings.map((finding) => ({
      id: finding.id,
      ...place(finding),
      message: finding.message,
      effect: finding.effect,
      severity: severityOf(finding),
      possible: finding.possible ?? false,
      dependency: finding.dependency,
      fix: finding.fix,
      replacements: (finding.replacements ?? []).map(({ location, text }) => ({ ...place(location), text })),
    })),
    errors: result.errors.map(({ location, message }) => ({ ...place(location), message })),
    notices: result.notices.map(({ location, message, blocking }) => ({ ...place(location), message, blocking })),
  });
}
