// Sequences of statements, and where statements and blocks end: by braces and semicolons, or by indentation.
import type { Block, Statement, Stylesheet } from '../nodes.js';
import { TokenKind } from '../tokens.js';
import * as Char from './chars.js';
import { type Context, TOP_LEVEL } from './context.js';
import { atIndentedLines, nextIndentation, nextTextStart } from './indentation.js';
import type { Scanner } from './scanner.js';
import { atLineEnd, skipInline, skipWhitespace } from './trivia.js';

export function parseStylesheet(s: Scanner): Stylesheet {
  if (s.peek() === Char.BYTE_ORDER_MARK) {
    s.pos++;
    s.emit(TokenKind.whitespace);
  }
  if (s.indented && (Char.isBlank(s.peek()) || atIndentedLines(s))) {
    s.fail('The first statement cannot be indented.', nextTextStart(s));
  }
  const children: Statement[] = [];
  let loadsAllowed = true;
  for (skipToStatement(s); s.peek() !== Char.END; skipToStatement(s)) {
    if (s.peek() === Char.CLOSE_BRACE) s.fail('This "}" closes nothing.');
    const child = s.grammar.statement(s, TOP_LEVEL);
    if (child.kind !== 'UseRule' && child.kind !== 'ForwardRule') loadsAllowed &&= mayPrecedeLoads(child);
    else if (!loadsAllowed) s.fail('@use and @forward must come before all other rules.', child.start);
    children.push(child);
  }
  const { text, syntax, tokens } = s;
  return { kind: 'Stylesheet', start: 0, end: text.length, syntax, text, tokens, children };
}

function mayPrecedeLoads(statement: Statement): boolean {
  if (statement.kind === 'AtRule') return statement.plainName === 'charset';
  return statement.kind === 'Comment' || statement.kind === 'VariableDeclaration';
}

function skipToStatement(s: Scanner): void {
  do skipWhitespace(s, true);
  while (!s.indented && s.eat(Char.SEMICOLON));
}

export function atBlock(s: Scanner): boolean {
  return s.indented ? atIndentedLines(s) : s.peek() === Char.OPEN_BRACE;
}

export function readBlock(s: Scanner, context: Context): Block {
  s.enter();
  const block = s.indented ? readIndentedBlock(s, context) : readBracedBlock(s, context);
  s.leave();
  return block;
}

function readBracedBlock(s: Scanner, context: Context): Block {
  const start = s.pos;
  const children: Statement[] = [];
  s.expect(Char.OPEN_BRACE);
  for (skipToStatement(s); !s.eat(Char.CLOSE_BRACE); skipToStatement(s)) {
    if (s.peek() === Char.END) s.fail('This "{" is never closed with "}".', start);
    children.push(s.grammar.statement(s, context));
  }
  return { kind: 'Block', start, end: s.pos, children };
}

function readIndentedBlock(s: Scanner, context: Context): Block {
  if (s.peek() === Char.OPEN_BRACE) s.fail('The indented syntax has no braces.');
  const headEnd = s.contentEnd;
  const children: Statement[] = [];
  const outer = s.indentation;
  const inner = nextIndentation(s);
  for (let next = inner; next > outer; next = nextIndentation(s)) {
    skipWhitespace(s, true);
    if (next !== inner) s.fail(`This line is indented by ${next}, but its block by ${inner}.`);
    s.indentation = inner;
    children.push(s.grammar.statement(s, context));
  }
  s.indentation = outer;
  return { kind: 'Block', start: children[0]?.start ?? headEnd, end: children.at(-1)?.end ?? headEnd, children };
}

export function atStatementEnd(s: Scanner): boolean {
  if (s.indented) return atLineEnd(s);
  const char = s.peek();
  return char === Char.SEMICOLON || char === Char.CLOSE_BRACE || char === Char.OPEN_BRACE || char === Char.END;
}

/** Reads the end of a statement that has no block, and returns the end of its span. */
export function endStatement(s: Scanner): number {
  skipInline(s);
  const closed = s.eat(Char.SEMICOLON);
  const end = s.contentEnd;
  if (s.indented) {
    skipInline(s);
    if (closed && !atLineEnd(s)) s.fail('In the indented syntax, each statement needs a line of its own.');
    if (nextIndentation(s) > s.indentation) s.fail('Nothing can be indented beneath the line above.', nextTextStart(s));
  } else if (!closed && s.peek() !== Char.CLOSE_BRACE && s.peek() !== Char.END) {
    s.expected('";"');
  }
  return end;
}
