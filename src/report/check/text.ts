import type { CheckResult, Finding } from '../../results.js';
import { groupBy } from '../../collections.js';
import { findingLines, firstOfEachKind } from '../terminal/diagnostics.js';
import { paragraphs, table, type View } from '../terminal/view.js';
import { consequenceOf } from '../words.js';

export function report(view: View, { findings }: CheckResult): string {
  if (findings.length === 0) return '';
  const { shown, rest } = firstOfEachKind(view, findings);
  return paragraphs([...shown.map((finding) => findingLines(view, finding)), rest, countsTable(view, findings)]);
}

function countsTable({ paint }: View, findings: readonly Finding[]): string[] {
  const rows = [...groupBy(findings, ({ id }) => id)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([id, group]) => [id, group.length, [...new Set(group.map(consequenceOf))].join(', ')]);
  return table([['id', 'count', 'on Sass 2'].map((title) => paint.bold(title)), ...rows]);
}
