// From the new Sass of a segment back to the text of its piece.
import { applyEdits, type Edit, sortEdits } from '../../../print/edits.js';
import { hasStandIn } from '../../hosts/stand-ins.js';
import { slot } from '../nodes.js';
import { FENCE, type Laid } from '../segments.js';

/** Undefined where a hole was changed, copied, or moved in or out. */
export function pieceTextOf(sass: string, before: string, { holes }: Laid, previous: string): string | undefined {
  const core = sass.replace(new RegExp(`${FENCE};?`), '').trim();
  const edits: Edit[] = [];
  for (const [index, { start, end }] of holes.entries()) {
    // Real text is known by the name or the URL that it is part of.
    const isMarked = hasStandIn(before.slice(start, end));
    const head = isMarked ? '' : /[$"']?[\w./-]*$/.exec(before.slice(0, start))![0];
    const tail = isMarked ? '' : /^[\w./-]*["']?/.exec(before.slice(end))![0];
    const fill = before.slice(start, end).trim();
    const [was, is] = [before, core].map((text) => offsetsOf(head + fill + tail, text)) as [number[], number[]];
    const at = is[was.findIndex((offset) => offset + head.length >= start)];
    if (at === undefined || is.length !== was.length) return undefined;
    edits.push({ start: at + head.length, end: at + head.length + fill.length, text: slot(index) });
  }
  if (sortEdits(edits).some((edit, at, all) => at > 0 && edit.start < all[at - 1]!.end)) return undefined;
  const text = applyEdits(core, edits);
  return hasStandIn(text) ? undefined : withMarginsOf(previous, text);
}

function offsetsOf(part: string, text: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(part); at >= 0 && at < text.length; at = text.indexOf(part, at + 1)) offsets.push(at);
  return offsets;
}

/** The whitespace next to a tag stays as it was. */
function withMarginsOf(previous: string, core: string): string {
  const [lead, trail] = [/^\s*/.exec(previous)![0], previous.slice(previous.trimEnd().length)];
  if (previous.trim() !== '')
    return core ? lead + core + trail : lead.replace(/[^\n]*$/, '') + trail.replace(/^[^]*\n/, '');
  if (!core) return previous;
  const newline = /\r?\n/.exec(previous)?.[0];
  return newline ? newline + core + previous : `${core}\n${previous}`;
}
