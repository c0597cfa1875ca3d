import type { Location } from '../errors.js';
import type { Finding, Replacement } from '../results.js';
import { visible } from './escape.js';

const MOST_AROUND = 80;
const MOST_MARKED = 120;
/** A rewrite that grows by more is one that must hold for any value. It says less than the advice in words. */
const MOST_GROWTH = 50;

/** A source line in three parts, ready to show. A very long line, as in minified code, is cut down to the site. */
export function excerptOf(location: Location): { before: string; marked: string; after: string } {
  const chars = [...location.sourceLine];
  const start = location.column - 1;
  const end = Math.min(location.endLine > location.line ? chars.length : location.endColumn - 1, start + MOST_MARKED);
  const part = (from: number, to: number): string =>
    visible(chars.slice(Math.max(0, from), to).join('')).replaceAll('\t', '    ');
  return {
    before: (start > MOST_AROUND ? '…' : '') + part(start - MOST_AROUND, start),
    marked: part(start, end),
    after: part(end, end + MOST_AROUND) + (chars.length > end + MOST_AROUND ? '…' : ''),
  };
}

/** The finding's line as its fix leaves it, with the new text as the site. Undefined unless it all fits in that line. */
export function fixedLineOf({ file, line, sourceLine, replacements = [] }: Finding): Location | undefined {
  const isNewLines = ({ location, text }: Replacement): boolean => isEmpty(location) && /[\r\n]/.test(text);
  const edits = replacements.filter((edit) => !isNewLines(edit));
  const fits = ({ location, text }: Replacement): boolean =>
    location.line === line && location.endLine === line && !/[\r\n]/.test(text);
  if (edits.length === 0 || !edits.every(fits)) return undefined;

  const chars = [...sourceLine];
  const inOrder = edits.toSorted((a, b) => a.location.column - b.location.column);
  const unchangedEnd = chars.length + 1 - inOrder.at(-1)!.location.endColumn;
  for (const { location, text } of inOrder.toReversed()) {
    chars.splice(location.column - 1, location.endColumn - location.column, ...text);
  }
  if (chars.length > sourceLine.length + MOST_GROWTH) return undefined;
  const { column } = inOrder[0]!.location;
  return { file, line, column, endLine: line, endColumn: chars.length + 1 - unchangedEnd, sourceLine: chars.join('') };
}

const isEmpty = ({ line, column, endLine, endColumn }: Location): boolean => line === endLine && column === endColumn;
