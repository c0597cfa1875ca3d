import { countLineBreaks, lineEnd, lineStart } from '../print/lines.js';

/** Text that is not Sass. The message is the cause alone; lines and columns count from 1, columns in code points. */
export class SassSyntaxError extends Error {
  override name = 'SassSyntaxError';
  readonly line: number;
  readonly column: number;
  /** The whole line, without its line end. */
  readonly sourceLine: string;

  constructor(
    message: string,
    text: string,
    readonly offset: number,
  ) {
    super(message);
    const start = Math.max(lineStart(text, offset), text.startsWith('\uFEFF') ? 1 : 0);
    this.line = countLineBreaks(text, { start: 0, end: start }) + 1;
    this.column = [...text.slice(start, offset)].length + 1;
    this.sourceLine = text.slice(start, lineEnd(text, offset));
  }
}
