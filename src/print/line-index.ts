import type { Location } from '../errors.js';
import { lineEnd } from './lines.js';
import type { Span } from '../syntax/nodes.js';

/** From offsets to lines and columns, in time that does not grow with the text. */
export class LineIndex {
  readonly #lineStarts = [0];
  /** The offsets of characters that take two code units. */
  readonly #pairs: number[] = [];

  constructor(private readonly text: string) {
    for (const { index, 0: match } of text.matchAll(/\r\n|\n|\r|[\uD800-\uDBFF][\uDC00-\uDFFF]/g)) {
      if (match[0] === '\r' || match[0] === '\n') this.#lineStarts.push(index + match.length);
      else this.#pairs.push(index);
    }
  }

  locate(file: string, span: Span): Location {
    const [line, column] = this.#position(span.start);
    const [endLine, endColumn] = this.#position(span.end);
    const start = this.#lineStarts[line - 1]!;
    const next = this.#lineStarts[line];
    const end = next === undefined ? this.text.length : lineEnd(this.text, Math.max(start, next - 2));
    return { file, line, column, endLine, endColumn, sourceLine: this.text.slice(start, end) };
  }

  #position(offset: number): [line: number, column: number] {
    const line = Math.max(1, countBelow(this.#lineStarts, offset + 1));
    const start = this.#lineStarts[line - 1]!;
    return [line, offset - start + 1 - (countBelow(this.#pairs, offset) - countBelow(this.#pairs, start))];
  }
}

function countBelow(sorted: readonly number[], limit: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
