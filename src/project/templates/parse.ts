// From a language's tags to the tree of a template.
import { InputError } from '../../errors.js';
import { applyEdits } from '../../print/edits.js';
import { LineIndex } from '../../print/line-index.js';
import type { Span } from '../../syntax/nodes.js';
import type { Capture, Condition, Expression, Hole, Language, Loop, Piece, Tag, TemplateNode } from './nodes.js';
import { slot } from './nodes.js';

interface Open {
  tag: Tag;
  node: Condition | Loop | Capture;
  /** The body that it stands in. */
  outer: TemplateNode[];
}

/** Each body starts and ends with a piece, which may be empty, so that there is a place for new text everywhere. */
export function parseTemplate(file: string, text: string, start: number, language: Language): TemplateNode[] {
  const fail = (message: string, at: Span): never => {
    throw new InputError(message, new LineIndex(text).locate(file, at));
  };
  const root: TemplateNode[] = [];
  const open: Open[] = [];
  let body = root;
  let holes: Hole[] = [];
  let previous: Tag | undefined;
  const endPiece = (next?: Tag): void => {
    const span = { start: previous?.end ?? start, end: next?.start ?? text.length };
    const slots = holes.map((hole, index) => ({ start: hole.start, end: hole.end, text: slot(index) }));
    const [trimsStart, trimsEnd] = [previous?.trimsAfter ?? false, next?.trimsBefore ?? false];
    body.push({ kind: 'piece', file, ...span, text: applyEdits(text, slots, span), holes, trimsStart, trimsEnd });
    [holes, previous] = [[], next];
  };
  const enter = (tag: Tag, node: Open['node'], inner: TemplateNode[]): void => {
    body.push(node);
    open.push({ tag, node, outer: body });
    body = inner;
  };

  for (const found of language(text.slice(start))) {
    const tag = { ...found, start: found.start + start, end: found.end + start };
    if (tag.kind === 'output') {
      holes.push(holeAt(text, tag, holes.at(-1)?.end ?? previous?.end ?? start));
      continue;
    }
    endPiece(tag);
    const inner: TemplateNode[] = [];
    if (tag.kind === 'if') enter(tag, { kind: 'condition', branches: [{ ...tag, body: inner }] }, inner);
    else if (tag.kind === 'loop') enter(tag, { ...tag, body: inner, otherwise: [] }, inner);
    else if (tag.kind === 'capture') enter(tag, { ...tag, body: inner }, inner);
    else if (tag.kind === 'assignment') body.push(tag);
    else if (tag.kind === 'include') body.push({ ...tag, file });
    else if (tag.kind === 'end') body = (open.pop() ?? fail('This tag ends nothing.', tag)).outer;
    else if (tag.kind === 'else') {
      const node = open.at(-1)?.node;
      if (node?.kind === 'condition') node.branches.push({ ...tag, body: (body = inner) });
      else body = node?.kind === 'loop' ? node.otherwise : fail('This tag belongs to no condition.', tag);
    }
  }
  if (open[0]) fail('This tag is never ended.', open.at(-1)!.tag);
  endPiece();
  return root;
}

function holeAt(text: string, { start, end, expression }: Span & { expression: Expression }, free: number): Hole {
  const before = start > free ? text[start - 1]! : '';
  // A quote that follows a word ends a string.
  const isQuoted = /["']/.test(before) && text[end] === before && /[\s:(,]/.test(text[start - 2] ?? '');
  const prefix = isQuoted || before === '#' ? before : '';
  const suffix = isQuoted ? before : /^[a-z]*(?:%(?![>}]))?/.exec(text.slice(end, end + 20))![0];
  return { start: start - prefix.length, end: end + suffix.length, expression, prefix, suffix };
}

export function bodiesOf(node: TemplateNode): TemplateNode[][] {
  if (node.kind === 'condition') return node.branches.map(({ body }) => body);
  if (node.kind === 'loop') return [node.body, node.otherwise];
  return node.kind === 'capture' ? [node.body] : [];
}

export function piecesIn(nodes: readonly TemplateNode[]): Piece[] {
  return nodes.flatMap((node) => (node.kind === 'piece' ? node : bodiesOf(node).flatMap(piecesIn)));
}
