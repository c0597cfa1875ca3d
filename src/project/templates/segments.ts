// The Sass that one run of a template gives: its pieces in turn, each with a text for its holes.
import { applyEdits, type Edit, insert, sortEdits } from '../../print/edits.js';
import type { Span, Syntax } from '../../syntax/nodes.js';
import { STAND_IN } from '../unknown-values.js';
import { type Piece, SLOTS } from './nodes.js';

export interface Segment {
  piece: Piece;
  /** By hole: a stand-in, or the real text where Sass needs that. */
  fills: string[];
  /** Whether the template decides if it is there. */
  isChosen: boolean;
  /** The URLs in it that a hole has a part in. */
  chosenUrls: string[];
  /** Whether it starts with a fence, which keeps its imports from being lifted out. */
  isFenced?: boolean;
}

/** The pieces whose text has changed. */
export type Texts = ReadonlyMap<Piece, string>;

export interface Laid extends Span {
  segment: Segment;
  /** From the piece's text to the segment's, sorted. */
  edits: Edit[];
  /** Where each hole's fill is, from the start of the segment. */
  holes: Span[];
}

/** An unknown at-rule: no `@use` goes below it and nothing is moved across it. */
export const FENCE = `@${STAND_IN}-tag`;

/** A fence stands only where imports follow a tag, so two revisions of a template may differ in them. */
export const withoutFences = (css: string): string => css.replaceAll(`${FENCE};`, '');

export function layOut(segments: readonly Segment[], syntax: Syntax, texts?: Texts): { text: string; laid: Laid[] } {
  let text = '';
  const laid = segments.map((segment): Laid => {
    const { piece, fills, isFenced } = segment;
    const own = texts?.get(piece) ?? piece.text;
    const first = piece.trimsStart ? own.length - own.trimStart().length : 0;
    const last = piece.trimsEnd ? Math.max(first, own.trimEnd().length) : own.length;
    const fence = isFenced ? `\n${FENCE}${syntax === 'indented' ? '\n' : ';'}` : '';
    const edits: Edit[] = [{ start: 0, end: first, text: fence }];
    const holes: Span[] = [];
    let shift = fence.length - first;
    for (const { 0: slot, 1: hole, index } of own.matchAll(SLOTS)) {
      const fill = fills[Number(hole)]!;
      edits.push({ start: index, end: index + slot.length, text: fill });
      holes[Number(hole)] = { start: index + shift, end: index + shift + fill.length };
      shift += fill.length - slot.length;
    }
    if (last < own.length) edits.push({ ...insert(last, ''), end: own.length });
    const start = text.length;
    text += applyEdits(own, edits);
    return { segment, start, end: text.length, edits: sortEdits(edits), holes };
  });
  return { text, laid };
}

/** The index of the segment that holds an offset. */
export function segmentAt(laid: readonly Span[], offset: number): number {
  const found = laid.findIndex(({ end }) => offset < end);
  return found < 0 ? laid.length - 1 : found;
}
