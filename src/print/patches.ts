// Rewrites that may lie inside one another, and move or repeat parts of the text, turned into plain edits.
import type { Span } from '../syntax/nodes.js';
import { type Edit, replace } from './edits.js';
import { indentationAt, lineStart } from './lines.js';

/** New text; a span of the old text, with the patches inside it applied; or text that is only made if it is printed. */
export type Piece = string | Span | (() => string);

export interface Patch {
  span: Span;
  pieces: readonly Piece[];
}

export interface Patchable {
  text: string;
  newline: string;
  commentsIn(span: Span): Span[];
}

const isSpan = (piece: Piece): piece is Span => typeof piece === 'object';
const isNameCharacter = (char: string | undefined): boolean => char !== undefined && /[\w\u0080-\uffff]/.test(char);

/**
 * Of two patches with one span, the first is the outer one. A patch that lies in text which an outer patch drops goes
 * with it, but a comment there is kept.
 */
export function editsOf(file: Patchable, patches: readonly Patch[]): Edit[] {
  const sorted = patches.toSorted(
    ({ span: a }, { span: b }) =>
      a.start - b.start || Number(b.start === b.end) - Number(a.start === a.end) || b.end - a.end,
  );
  const output: (string | Span)[] = [];

  const copy = (range: Span, firstPatch: number, outerEnd: number): void => {
    let at = range.start;
    for (let index = firstPatch; index < sorted.length && sorted[index]!.span.start <= outerEnd; index++) {
      const patch = sorted[index]!;
      const { start, end } = patch.span;
      if (start < at || end > range.end || (firstPatch > 0 && start === outerEnd)) continue;
      output.push({ start: at, end: start });
      for (const piece of withComments(file, patch)) {
        if (isSpan(piece)) copy(piece, index + 1, end);
        else output.push(typeof piece === 'string' ? piece : piece());
      }
      at = end;
    }
    output.push({ start: at, end: range.end });
  };
  copy({ start: 0, end: file.text.length }, 0, file.text.length);
  return smallestEdits(file.text, output);
}

/** The pieces, and the comments that they would drop: inside the first parenthesis, where a line may end, or in front. */
function withComments(file: Patchable, { span, pieces }: Patch): readonly Piece[] {
  const isKept = (comment: Span): boolean =>
    pieces.some((piece) => isSpan(piece) && piece.start <= comment.start && comment.end <= piece.end);
  const lost = file.commentsIn(span).filter((comment) => !isKept(comment));
  if (lost.length === 0) return pieces;

  if (pieces.length === 0) return [inPlaceOfCode(file, span, lost)];

  const lineBreak = file.newline + indentationAt(file.text, span.start);
  const comments = lost.map(({ start, end }) => {
    const comment = file.text.slice(start, end);
    return comment + (comment.startsWith('//') ? lineBreak : ' ');
  });
  const index = pieces.findIndex((piece) => typeof piece === 'string' && piece.endsWith('('));
  return pieces.toSpliced(index + 1, 0, comments.join(''));
}

/** The comments of removed code. They did not reach the CSS, so they all become silent. */
function inPlaceOfCode({ text, newline }: Patchable, span: Span, comments: readonly Span[]): string {
  const indent = indentationAt(text, span.start);
  const lines = comments
    .flatMap(({ start, end }) =>
      text
        .slice(start, end)
        .trim()
        .split(/\s*[\r\n]\s*/),
    )
    .map((line) => (line.startsWith('//') ? line : `// ${line}`));
  const body = lines.join(newline + indent) + newline;
  return lineStart(text, span.start) === span.start ? indent + body : ` ${body}${indent}`;
}

/** Spans that come in their old order are left untouched; all between them is one edit. */
function smallestEdits(text: string, output: readonly (string | Span)[]): Edit[] {
  const edits: Edit[] = [];
  let copied = 0;
  let pending = '';
  let previous = '';
  const flush = (end: number): void => {
    if (pending !== text.slice(copied, end)) edits.push(replace({ start: copied, end }, pending));
    pending = '';
  };
  for (const part of output) {
    if (typeof part === 'string') {
      if (part === '') continue;
      const isFirstNewText = pending === '' && previous !== '';
      pending += (isFirstNewText ? separatorBetween(previous, text[copied], part) : '') + part;
    } else if (part.start < copied) {
      pending += text.slice(part.start, part.end);
    } else if (part.start < part.end) {
      flush(part.start);
      copied = part.end;
      previous = text[copied - 1]!;
    }
  }
  flush(text.length);
  return edits;
}

/** A name that takes the place of `$`, `(` or a digit must not run into what precedes it, as in `1-math.div(…)`. */
function separatorBetween(previous: string, replaced: string | undefined, added: string): string {
  const wasName = replaced !== undefined && /[a-z_\\]/i.test(replaced);
  const joins = previous === '-' || previous === '}' || isNameCharacter(previous);
  return joins && !wasName && /^[a-z]/i.test(added) ? ' ' : '';
}
