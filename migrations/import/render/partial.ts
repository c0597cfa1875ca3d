// The text of a new partial.
import { applyWithin } from '../../../src/print/edits.js';
import { joinPieces, runsOf } from './arrange.js';
import type { Contents, Piece } from './pieces.js';
import type { Writer } from './writer.js';

export function partialText({ style: { newline } }: Writer, { pieces, builtIns }: Contents): string {
  const loads: Piece[] = [
    ...builtIns.map((rule) => ({ kind: 'load' as const, text: () => rule })),
    ...pieces.filter(({ kind }) => kind === 'load'),
  ];
  const paragraphs = loads.length > 0 ? [joinPieces(loads, newline)] : [];

  // Statements that stood together keep the spacing and the headings between them.
  let together: Piece[] = [];
  const flush = (): void => {
    const chunks = together.map(({ old }) => old!.chunk);
    const edits = together.flatMap(({ old }) => old!.edits);
    const { stylesheet } = chunks[0]?.subject ?? {};
    if (stylesheet)
      for (const { span } of runsOf(stylesheet, chunks, () => true))
        paragraphs.push(applyWithin(stylesheet.source.text, edits, span));
    together = [];
  };
  for (const piece of pieces.filter(({ kind }) => kind !== 'load')) {
    if (piece.old?.chunk.subject.stylesheet !== together[0]?.old!.chunk.subject.stylesheet) flush();
    if (piece.old) together.push(piece);
    else paragraphs.push(piece.text());
  }
  flush();
  return paragraphs.join(newline + newline) + newline;
}
