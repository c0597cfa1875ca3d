// Lines in the indented syntax.
import * as Char from './chars.js';
import type { Scanner } from './scanner.js';
import { atLineEnd } from './trivia.js';

/** The indentation of the next line that is not blank, or 0 if there is none. The scanner must be at a line end. */
export function nextIndentation(s: Scanner): number {
  if (!atLineEnd(s)) s.expected('the end of the line');
  const textStart = nextTextStart(s);
  if (textStart === s.text.length) return 0;
  let lineStart = textStart;
  while (Char.isBlank(s.charAt(lineStart - 1))) {
    const char = s.charAt(--lineStart);
    if ((s.indentChar ??= char) !== char) s.fail('The indentation mixes tabs and spaces.', lineStart);
  }
  return textStart - lineStart;
}

/** The offset of the next thing that is not whitespace. */
export function nextTextStart(s: Scanner): number {
  let offset = s.pos;
  while (Char.isWhitespace(s.charAt(offset))) offset++;
  return offset;
}

/** Whether the line ends here, and the next is indented beneath the current statement. */
export function atIndentedLines(s: Scanner): boolean {
  return atLineEnd(s) && nextIndentation(s) > s.indentation;
}
