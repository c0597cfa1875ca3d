// GitLab's Code Quality report.
import { createHash } from 'node:crypto';
import { relativePosix } from '../../disk/paths.js';
import type { Location } from '../../errors.js';
import type { CheckResult, Effect } from '../../results.js';
import { toJson } from '../escape.js';
import type { View } from '../terminal/view.js';
import { describe } from '../words.js';
import { checkoutFolder } from './checkout.js';

const SEVERITIES: Record<Effect, string> = { 'wrong-css': 'critical', error: 'major', warning: 'minor' };

export function report({ cwd }: View, { findings, errors }: CheckResult): string {
  const root = checkoutFolder(cwd);
  const occurrences = new Map<string, number>();

  const issue = (id: string, severity: string, description: string, location: Location): object => {
    const path = relativePosix(root, location.file);
    // GitLab tells new issues from old by their fingerprints, so these must be unique and survive moved lines.
    const identity = JSON.stringify([path, id, location.sourceLine.trim()]);
    const occurrence = occurrences.get(identity) ?? 0;
    occurrences.set(identity, occurrence + 1);
    return {
      check_name: id,
      description,
      severity,
      fingerprint: createHash('sha256').update(`${identity}${occurrence}`).digest('hex'),
      location: { path, lines: { begin: location.line, end: location.endLine } },
    };
  };

  return toJson([
    ...errors.flatMap(({ message, location }) =>
      location ? [issue('input-error', 'blocker', message, location)] : [],
    ),
    ...findings.map((finding) => {
      const severity = finding.possible ? 'info' : SEVERITIES[finding.effect];
      return issue(finding.id, severity, describe(finding).replaceAll('\n', ' '), finding);
    }),
  ]);
}
