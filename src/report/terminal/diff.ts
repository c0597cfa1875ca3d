import { hunkHeader } from '../../print/hunks.js';
import type { FileChange } from '../../disk/file-change.js';
import { sum } from '../../collections.js';
import type { MigrateResult } from '../../results.js';
import { type CopiedFiles, splitCopies } from '../copies.js';
import { visible } from '../escape.js';
import { diffOf, markWords, type MarkedLine } from '../file-diff.js';
import { plural } from '../words.js';
import { fileName, paragraphs, table, type View } from './view.js';

const LONGEST_BAR = 30;

/** The diff for reading, with the changed words highlighted. */
export function readableDiff(view: View, files: readonly FileChange[]): string {
  const { paint } = view;
  return paragraphs(
    files.map((file) => [
      paint.bold(`--- ${file.before ? `a/${fileName(view, file.path)}` : '/dev/null'}`),
      paint.bold(`+++ b/${fileName(view, file.path)}`),
      ...diffOf(file).hunks.flatMap((hunk) => [
        paint.cyan(hunkHeader(hunk)),
        ...markWords(hunk).map((line) => paintLine(view, line)),
      ]),
    ]),
  );
}

function paintLine({ paint }: View, { sign, parts }: MarkedLine): string {
  const line = sign + parts.map((part, index) => (index % 2 ? paint.inverse(visible(part)) : visible(part))).join('');
  if (sign === ' ') return line;
  return sign === '+' ? paint.green(line) : paint.red(line);
}

/** A line for each of the project's own files, their total, and then one line for each copy of a dependency. */
export function diffStat(view: View, result: MigrateResult): string {
  const { own, copies } = splitCopies(result);
  const copyLine = ({ folder, files }: CopiedFiles): string => {
    const lines = plural(sum(files.map((file) => diffOf(file).added)), 'line');
    return `${fileName(view, folder)}/ (vendored): ${plural(files.length, 'new file')}, ${lines}`;
  };
  return paragraphs([statLines(view, own.files), copies.map(copyLine)]);
}

function statLines(view: View, files: readonly FileChange[]): string[] {
  if (files.length === 0) return [];
  const diffs = files.map((file) => ({ file, ...diffOf(file) }));
  const largest = diffs.reduce((most, { added, removed }) => Math.max(most, added + removed), LONGEST_BAR);
  const bar = (sign: string, lines: number): string => sign.repeat(Math.ceil((lines * LONGEST_BAR) / largest));
  const rows = diffs.map(({ file, added, removed }) => [
    fileName(view, file.path) + (file.before ? '' : ' (new)'),
    '|',
    added + removed,
    view.paint.green(bar('+', added)) + view.paint.red(bar('-', removed)),
  ]);
  const insertions = plural(sum(diffs.map((diff) => diff.added)), 'insertion');
  const deletions = plural(sum(diffs.map((diff) => diff.removed)), 'deletion');
  return [...table(rows), `${plural(files.length, 'file')} changed, ${insertions}(+), ${deletions}(-)`];
}
