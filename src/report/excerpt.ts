import type { Location } from '../errors.js';
import { visible } from './escape.js';

const MOST_AROUND = 80;
const MOST_MARKED = 120;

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
