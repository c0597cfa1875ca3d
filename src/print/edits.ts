import type { Span } from '../syntax/nodes.js';

export interface Edit extends Span {
  text: string;
}

export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text });
export const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });
export const remove = (span: Span): Edit => replace(span, '');

/** In text order. Insertions at one offset keep their given order, ahead of a replacement that starts there. */
export function sortEdits(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** The text of `span` with the edits spliced in. Overlapping edits are a fault in the caller. */
export function applyEdits(text: string, edits: readonly Edit[], span: Span = { start: 0, end: text.length }): string {
  let result = '';
  let copied = span.start;
  for (const edit of sortEdits(edits)) {
    if (edit.start < copied) throw new Error(`Overlapping edits at offset ${edit.start}`);
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied, span.end);
}

/** The text of `span` with those of the edits that lie within it. */
export function applyWithin(text: string, edits: readonly Edit[], span: Span): string {
  return applyEdits(
    text,
    edits.filter((edit) => contains(span, edit)),
    span,
  );
}

export const contains = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** The edits that turn the edited text back into `text`. */
export function invertEdits(text: string, edits: readonly Edit[]): Edit[] {
  let shift = 0;
  return sortEdits(edits).map((edit) => {
    const start = edit.start + shift;
    shift += edit.text.length - (edit.end - edit.start);
    return { start, end: start + edit.text.length, text: text.slice(edit.start, edit.end) };
  });
}

/** Where `offset` lands after the edits, which must be sorted. Inside replaced text it lands on the replacement's start. */
export function mapOffset(sorted: readonly Edit[], offset: number): number {
  let shift = 0;
  for (const edit of sorted) {
    if (edit.start > offset) break;
    if (edit.end > offset) return edit.start + shift;
    shift += edit.text.length - (edit.end - edit.start);
  }
  return offset + shift;
}
