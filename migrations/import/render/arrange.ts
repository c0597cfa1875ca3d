// Edits a file so that it holds its pieces in order, moving as little of it as it can.
import type { Stylesheet } from '../../../src/analysis/scope/model.js';
import { applyEdits, contains, type Edit, insert, remove, replace } from '../../../src/print/edits.js';
import { useInsertionPoint } from '../../../src/print/header.js';
import {
  countLineBreaks,
  endsLine,
  indentLines,
  lineEnd,
  lineStart,
  nextLineStart,
  startsLine,
  withOwnLines,
} from '../../../src/print/lines.js';
import type { Span } from '../../../src/syntax/nodes.js';
import { type Chunk, chunkOf } from '../chunks.js';
import type { Contents, Piece } from './pieces.js';
import type { Writer } from './writer.js';

export function arrange(writer: Writer, { pieces: own, builtIns, dropped }: Contents): Edit[] {
  const { stylesheet } = writer.module;
  const { text } = stylesheet.source;
  const pieces = withBuiltIns(own, builtIns);
  const staying = heaviestInOrder(pieces, text);
  const stayingChunks = new Set([...[...staying].map(({ old }) => old!.chunk), ...dropped]);
  const leaving = new Set(
    stylesheet.statements.flatMap((statement) => chunkOf(statement) ?? []).filter((chunk) => !stayingChunks.has(chunk)),
  );
  const removals = [
    ...runsOf(
      stylesheet,
      [...leaving],
      (a, b) =>
        writer.layout.homeOf(a.subject) === writer.layout.homeOf(b.subject) &&
        writer.layout.homeOf(a.subject) !== writer.module,
    ).map((run) => run.span),
    ...dropped.map(({ subject }) => subject.node),
  ];
  let edits = [...removeAll(text, removals), ...[...staying].flatMap(({ old }) => old!.edits)];

  const inMixin = pieces.filter(({ kind }) => kind === 'mixin');
  const unmoved = inMixin.filter((piece) => staying.has(piece));
  let sequence = pieces;
  if (inMixin.length > 0) {
    const whole = wrapInMixin(writer, inMixin, unmoved, edits);
    if (whole.old) {
      edits = [...edits.filter((edit) => !overlaps(whole.old!.chunk, edit)), ...whole.old.edits];
      staying.add(whole);
    }
    sequence = pieces.flatMap((piece) => (piece === inMixin[0] ? [whole] : piece.kind === 'mixin' ? [] : [piece]));
  }
  return merge(edits, insertions(writer, sequence, staying, edits));
}

/** Built-in modules join those that are there, in the order of the alphabet. */
function withBuiltIns(pieces: Piece[], rules: string[]): Piece[] {
  const result = [...pieces];
  for (const rule of rules) {
    const precedes = (piece: Piece): boolean => {
      const node = piece.old?.chunk.subject.node;
      const url =
        node?.kind === 'UseRule' ? node.url.value : piece.kind === 'load' && !node ? piece.text().slice(6) : '';
      return url.startsWith('sass:') && url < rule.slice(6);
    };
    const first = result.findIndex(({ kind }) => kind !== 'preamble');
    const at = Math.max(result.findLastIndex(precedes) + 1, first < 0 ? result.length : first);
    result.splice(at, 0, { kind: 'load', text: () => rule });
  }
  return result;
}

/** The old pieces that stay where they are: the increasing subsequence with the most lines. */
function heaviestInOrder(pieces: Piece[], text: string): Set<Piece> {
  const old = pieces.filter((piece) => piece.old);
  const startOf = (piece: Piece): number => piece.old!.chunk.start;
  if (old.every((piece, index) => index === 0 || startOf(old[index - 1]!) < startOf(piece))) return new Set(old);

  interface Chain {
    piece: Piece;
    weight: number;
    rest: Chain | undefined;
  }
  const ranks = new Map(old.toSorted((a, b) => startOf(a) - startOf(b)).map((piece, index) => [piece, index + 1]));
  const fenwick: (Chain | undefined)[] = [];
  const bestUpTo = (rank: number): Chain | undefined => {
    let best: Chain | undefined;
    for (let at = rank; at > 0; at -= at & -at)
      if ((fenwick[at]?.weight ?? 0) > (best?.weight ?? 0)) best = fenwick[at];
    return best;
  };
  for (const piece of old) {
    const rank = ranks.get(piece)!;
    const rest = bestUpTo(rank - 1);
    const lines =
      piece.kind === 'mixin' || piece.kind === 'preamble' ? text.length : countLineBreaks(text, piece.old!.chunk) + 1;
    const chain = { piece, rest, weight: (rest?.weight ?? 0) + lines };
    for (let at = rank; at <= old.length; at += at & -at)
      if (chain.weight > (fenwick[at]?.weight ?? 0)) fenwick[at] = chain;
  }
  const staying = new Set<Piece>();
  for (let chain = bestUpTo(old.length); chain; chain = chain.rest) staying.add(chain.piece);
  return staying;
}

/** Groups chunks that stand together in a file. The silent comments between two that `travelTogether` go with them. */
export function runsOf(
  stylesheet: Stylesheet,
  chunks: Chunk[],
  travelTogether: (a: Chunk, b: Chunk) => boolean,
): { span: Span; chunks: Chunk[] }[] {
  const runs: { span: Span; chunks: Chunk[] }[] = [];
  for (const chunk of chunks) {
    const run = runs.at(-1);
    const last = run?.chunks.at(-1);
    const between =
      last && last.end <= chunk.start
        ? stylesheet.statements.slice(last.statements.at(-1)!.index + 1, chunk.statements[0]!.index)
        : undefined;
    if (
      run &&
      between?.every((statement) => statement.role === 'inert' && !chunkOf(statement)) &&
      travelTogether(last!, chunk)
    ) {
      run.span = { start: run.span.start, end: chunk.end };
      run.chunks.push(chunk);
    } else runs.push({ span: chunk, chunks: [chunk] });
  }
  return runs;
}

/** Deletes the spans with their lines, and leaves no blank lines doubled. */
function removeAll(text: string, spans: Span[]): Edit[] {
  const merged: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && text.slice(last.end, span.start).trim() === '') last.end = span.end;
    else merged.push({ start: span.start, end: span.end });
  }
  return merged.map((span) => {
    let { start, end } = withOwnLines(text, span);
    if (!startsLine(text, span.start) || !endsLine(text, span.end)) return remove({ start, end });
    const blankAbove = (): boolean => start > 0 && endsLine(text, previousLineStart(text, start));
    if (start === 0 || blankAbove()) while (end < text.length && endsLine(text, end)) end = nextLineStart(text, end);
    if (end === text.length) while (blankAbove()) start = previousLineStart(text, start);
    return remove({ start, end });
  });
}

function previousLineStart(text: string, start: number): number {
  return lineStart(text, start - (text.startsWith('\r\n', start - 2) ? 2 : 1));
}

const overlaps = (a: Span, b: Span): boolean => contains(a, b) || (a.start < b.end && b.start < a.end);

function wrapInMixin(writer: Writer, pieces: Piece[], unmoved: Piece[], edits: Edit[]): Piece {
  const { stylesheet } = writer.module;
  const { text } = stylesheet.source;
  const { newline, indent, semicolon } = writer.style;
  const parameters = [...stylesheet.parameters].map((name) => `$${name}: null`).join(', ');
  const head = `${writer.keyword('mixin')}${writer.naming.names.mixinOf(writer.module)}${parameters && `(${parameters})`}`;
  const passedOn = [...stylesheet.captured].map((name) => writer.shareParameter(name));
  const wrap = (rules: string): string => {
    const body = [...passedOn, rules].filter(Boolean).join(newline);
    return `${head}${semicolon && ' {'}${body && newline + indentLines(body, indent)}${semicolon && `${newline}}`}`;
  };
  const [first, last] = [unmoved[0], unmoved.at(-1)];
  if (!first || !last)
    return { kind: 'statement', text: () => wrap(pieces.map((piece) => piece.text()).join(newline)) };

  // A comment at the very top speaks of the file, not of the first rule.
  const { chunk } = first.old!;
  const span = {
    start: chunk.statements[0]!.index === 0 ? chunk.subject.node.start : chunk.start,
    end: last.old!.chunk.end,
  };
  const inner = edits
    .filter((edit) => overlaps(span, edit))
    .map((edit) => ({ ...edit, start: Math.max(edit.start, span.start), end: Math.min(edit.end, span.end) }));
  let at: number | undefined;
  for (const piece of pieces) {
    if (unmoved.includes(piece)) at = piece.old!.chunk.end;
    else inner.push(at === undefined ? insert(span.start, piece.text() + newline) : insert(at, newline + piece.text()));
  }
  const whole = wrap(applyEdits(text, inner, span).trimEnd());
  return { kind: 'statement', old: { chunk: { ...chunk, ...span }, edits: [replace(span, whole)] }, text: () => whole };
}

/** One that `leads` goes before the text at its place, and so before the edits of that text. */
type Insertion = Edit & { leads?: boolean };

function insertions(writer: Writer, pieces: Piece[], staying: Set<Piece>, edits: Edit[]): Insertion[] {
  const result: Insertion[] = [];
  let previous: Piece | undefined;
  let waiting: Piece[] = [];
  for (const piece of [...pieces, undefined]) {
    if (piece && !staying.has(piece)) {
      waiting.push(piece);
      continue;
    }
    if (waiting.length > 0) result.push(insertion(writer, waiting, previous, piece, edits));
    [previous, waiting] = [piece, []];
  }
  return result;
}

/** Whether a blank line goes between two pieces. */
function isApart(a: Piece, b: Piece): boolean {
  if (a.kind === 'load' || b.kind === 'load') return a.kind !== b.kind;
  if (b.follows) return false;
  if (!a.old || !b.old) return true;
  return countLineBreaks(a.old.chunk.subject.source.text, { start: a.old.chunk.end, end: b.old.chunk.start }) !== 1;
}

export function joinPieces(pieces: Piece[], newline: string): string {
  return pieces
    .map(
      (piece, index) => (index === 0 ? '' : newline.repeat(isApart(pieces[index - 1]!, piece) ? 2 : 1)) + piece.text(),
    )
    .join('');
}

function insertion(
  writer: Writer,
  pieces: Piece[],
  previous: Piece | undefined,
  next: Piece | undefined,
  edits: Edit[],
): Insertion {
  const { text, tree } = writer.module.stylesheet.source;
  const { newline } = writer.style;
  const block = joinPieces(pieces, newline);
  const [first, last] = [pieces[0]!, pieces.at(-1)!];
  const removedAt = (offset: number): Edit | undefined =>
    edits.find((edit) => edit.start <= offset && offset < edit.end && edit.text === '');
  const pastRemoved = (offset: number): number => removedAt(offset)?.end ?? offset;
  const nextStart = next
    ? Math.max(
        next.old!.chunk.start,
        next.kind === 'statement' && next.old!.edits[0]?.start === next.old!.chunk.start
          ? 0
          : next.old!.chunk.subject.node.start,
      )
    : text.length;

  if (previous && (previous.kind !== 'preamble' || useInsertionPoint(tree) < previous.old!.chunk.end)) {
    const { end } = previous.old!.chunk;
    const lead = newline.repeat(isApart(previous, first) ? 2 : 1);
    if (!endsLine(text, end)) return insert(end, lead + block + newline);
    const crowded = next && last.kind !== next.kind && !endsLine(text, pastRemoved(nextLineStart(text, end)));
    return insert(lineEnd(text, end), lead + block + (crowded ? newline : ''));
  }

  let at = Math.min(useInsertionPoint(tree), nextStart);
  const following = pastRemoved(at);
  at = removedAt(at)?.start ?? at;
  const joinsNext =
    next?.kind === 'load' &&
    last.kind === 'load' &&
    next.old!.chunk.statements[0] === next.old!.chunk.subject &&
    following >= lineStart(text, next.old!.chunk.start);
  const crowdedAbove =
    at > 0 && !(startsLine(text, at) && endsLine(text, previousLineStart(text, lineStart(text, at))));
  const lead = !startsLine(text, at) ? newline : crowdedAbove && !joinsNext ? newline : '';
  return {
    ...insert(at, lead + block + newline + (joinsNext || endsLine(text, following) ? '' : newline)),
    leads: true,
  };
}

/** An insertion that falls inside deleted text goes to the start of it. */
function merge(edits: Edit[], inserted: Insertion[]): Edit[] {
  const place = ({ start, text }: Edit): Edit =>
    insert(edits.find((edit) => edit.start < start && start < edit.end)?.start ?? start, text);
  return [
    ...inserted.filter(({ leads }) => leads).map(place),
    ...edits,
    ...inserted.filter(({ leads }) => !leads).map(place),
  ];
}
