// Comments that are statements. In the indented syntax they take in the lines indented beneath them.
import type { Comment, Interpolant } from '../nodes.js';
import { TokenKind } from '../tokens.js';
import * as Char from './chars.js';
import { atIndentedLines, nextTextStart } from './indentation.js';
import { atInterpolant } from './lookahead.js';
import type { Scanner } from './scanner.js';
import { readInterpolant } from './strings.js';
import { atLineEnd, failUnclosedComment, passLine, skipInline, skipWhitespace } from './trivia.js';

export function readSilentComment(s: Scanner): Comment {
  const start = s.pos;
  s.requireSass('"//" comments');
  passLine(s);
  while (s.indented && atIndentedLines(s)) {
    s.pos = nextTextStart(s);
    passLine(s);
  }
  return finishComment(s, start, false, []);
}

export function readLoudComment(s: Scanner): Comment {
  const start = s.pos;
  const parts: Interpolant[] = [];
  s.pos += 2;
  // After a bare `/*`, the next line is comment however it is indented.
  if (s.indented) s.pos = nextTextStart(s);
  while (!passLineOfComment(s, parts)) {
    if (s.indented && !atIndentedLines(s)) return finishComment(s, start, true, parts);
    if (s.peek() === Char.END) failUnclosedComment(s, start);
    s.pos = nextTextStart(s);
  }
  const comment = finishComment(s, start, true, parts);
  if (s.indented) skipCommentsAfterClose(s);
  return comment;
}

/** Moves to the end of the line or past the end of the comment, and returns whether the comment is closed. */
function passLineOfComment(s: Scanner, parts: Interpolant[]): boolean {
  while (!atLineEnd(s)) {
    if (s.peek() === Char.STAR && s.peek(1) === Char.SLASH) {
      s.pos += 2;
      return true;
    }
    if (!s.plainCss && atInterpolant(s)) {
      s.emit(TokenKind.comment);
      parts.push(readInterpolant(s));
    } else {
      s.pos++;
    }
  }
  return false;
}

function finishComment(s: Scanner, start: number, loud: boolean, parts: Interpolant[]): Comment {
  s.emit(TokenKind.comment);
  let end = s.pos;
  while (Char.isWhitespace(s.charAt(end - 1))) end--;
  return { kind: 'Comment', start, end, loud, parts };
}

/** Only more comments may follow a closed comment on its line or beneath it, and Sass drops them. */
function skipCommentsAfterClose(s: Scanner): void {
  for (skipInline(s); atIndentedLines(s); skipInline(s)) skipWhitespace(s, true);
  if (!atLineEnd(s)) s.fail('Only another comment may follow the end of a comment.');
}
