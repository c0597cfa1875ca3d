// Findings, errors and notices, each with its place and source line.
import type { InputError, Location } from '../../errors.js';
import type { Notice } from '../../project/types.js';
import type { Finding } from '../../results.js';
import { groupBy } from '../../collections.js';
import { commandWith, type Rerun } from '../../rerun.js';
import { visible } from '../escape.js';
import { excerptOf, fixedLineOf } from '../excerpt.js';
import { consequenceOf, isDeprecation, placeOf, severityOf } from '../words.js';
import { indent, labelled, widthOf, type View } from './view.js';

/** As many as Sass shows of one deprecation. */
const SHOWN_OF_A_KIND = 5;

function sourceLines({ paint }: View, location: Location): string[] {
  const { before, marked, after } = excerptOf(location);
  const number = String(location.line);
  const carets = '^'.repeat(Math.max(1, widthOf(marked)));
  return [
    `${paint.dim(`${number} |`)} ${before}${marked}${after}`,
    `${paint.dim(`${' '.repeat(number.length)} |`)} ${' '.repeat(widthOf(before))}${paint.red(carets)}`,
  ];
}

function fixedLines({ paint }: View, finding: Finding): string[] {
  const fixed = fixedLineOf(finding);
  if (!fixed) return [];
  const { before, marked, after } = excerptOf(fixed);
  return [`${paint.dim(`${fixed.line} |`)} ${before}${paint.green(marked)}${after}`];
}

function diagnostic(view: View, label: string, message: string, location: Location | undefined): string[] {
  if (!location) return labelled(label, message);
  const place = view.paint.bold(`${visible(placeOf(view.cwd, location))}:`);
  return [...labelled(`${place} ${label}`, message), ...indent(sourceLines(view, location))];
}

export function commandLines({ command = ['sasslift', 'migrate'] }: View, label: string, flags: Rerun): string[] {
  return labelled(label, commandWith(command, flags));
}

export function errorLines(view: View, { message, location, rerun }: InputError): string[] {
  const offer = rerun ? commandLines(view, 'Run:', rerun) : [];
  return [...diagnostic(view, view.paint.red.bold('error:'), message, location), ...offer];
}

export function noticeLines(view: View, { message, blocking, location }: Notice): string[] {
  return diagnostic(view, blocking ? view.paint.yellow.bold('to do:') : view.paint.cyan('note:'), message, location);
}

export function detectedLines(detected: readonly string[]): string[] {
  return detected.flatMap((line) => labelled('Build:', line));
}

/** `details` go between what happens on Sass 2 and the fix. */
export function findingLines(view: View, finding: Finding, details: readonly string[] = []): string[] {
  const { paint } = view;
  const tint = severityOf(finding) === 'error' ? paint.red : paint.yellow;
  return [
    ...diagnostic(view, tint.bold(`${finding.id}:`), finding.message, finding),
    ...indent([
      ...(isDeprecation(finding) ? [`On Sass 2: ${consequenceOf(finding)}`] : []),
      ...(finding.dependency ? labelled('In the package', finding.dependency) : []),
      ...details,
      ...labelled(paint.green('Fix:'), finding.fix),
      ...fixedLines(view, finding),
    ]),
  ];
}

/** The first few findings of each id, or all for a verbose view, and a line that counts the rest. */
export function firstOfEachKind<Kind extends Finding>(
  { verbose }: View,
  findings: readonly Kind[],
): { shown: readonly Kind[]; rest: string[] } {
  const long = [...groupBy(findings, ({ id }) => id)].filter(([, group]) => group.length > SHOWN_OF_A_KIND);
  if (verbose || long.length === 0) return { shown: findings, rest: [] };
  const hidden = new Set(long.flatMap(([, group]) => group.slice(SHOWN_OF_A_KIND)));
  const counts = long.map(([id, group]) => `${group.length - SHOWN_OF_A_KIND} more ${id}`);
  return {
    shown: findings.filter((finding) => !hidden.has(finding)),
    rest: [`Not shown: ${counts.join(', ')}. Pass --verbose to see them all.`],
  };
}
