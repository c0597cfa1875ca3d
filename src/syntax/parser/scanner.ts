import { SassSyntaxError } from '../error.js';
import type { Expression, Statement, Syntax } from '../nodes.js';
import { TokenKind, TokenList } from '../tokens.js';
import * as Char from './chars.js';
import type { Context } from './context.js';

/** Deeper trees would overflow the stack of whatever walks them. */
export const MAX_NESTING = 200;

/** Why a reading of the text does not work. */
export class Failure {
  constructor(
    readonly message: string,
    readonly offset: number,
  ) {}
}

// Valid Sass needs backtracking, so failing must be cheap: one shared error, whose stack is captured once.
const FAILED = new Error('The parser gave up on one reading of the text.');

const TYPICAL_TOKEN_LENGTH = 4;

/** The two places where the grammar turns back on itself: a block holds statements, and an expression operands. */
export interface Grammar {
  statement(s: Scanner, context: Context): Statement;
  operand(s: Scanner): Expression;
}

/** A position in the text, and the tokens up to it. The grammar is in the functions that take a scanner. */
export class Scanner {
  readonly tokens: TokenList;
  readonly indented: boolean;
  readonly plainCss: boolean;
  pos = 0;
  /** In the indented syntax, how far the current statement is indented. */
  indentation = 0;
  /** In the indented syntax, the character that the file indents with, once it has shown one. */
  indentChar: number | undefined;
  /** How many operators lie on the longest path down the expression being read. */
  operatorDepth = 0;
  /** LibSass let a string go on in the next line. */
  allowsBrokenStrings = false;
  hasBrokenString = false;
  private depth = 0;
  private failure = new Failure('', 0);
  private readonly failedAttempts = new Map<number, Failure>();

  constructor(
    readonly text: string,
    readonly syntax: Syntax,
    readonly grammar: Grammar,
  ) {
    this.tokens = new TokenList(Math.ceil(text.length / TYPICAL_TOKEN_LENGTH));
    this.indented = syntax === 'indented';
    this.plainCss = syntax === 'css';
  }

  charAt(offset: number): number {
    return offset < this.text.length ? this.text.charCodeAt(offset) : Char.END;
  }

  peek(ahead = 0): number {
    return this.charAt(this.pos + ahead);
  }

  /** The end of what was last read, less the whitespace and comments after it. */
  get contentEnd(): number {
    return this.tokens.contentEnd;
  }

  /** Makes one token of all that was passed since the last. */
  emit(kind: TokenKind): void {
    if (this.pos > this.tokens.end) this.tokens.push(kind, this.pos);
  }

  punctuation(length = 1): void {
    this.pos += length;
    this.tokens.push(TokenKind.punctuation, this.pos);
  }

  eat(char: number): boolean {
    if (this.peek() !== char) return false;
    this.punctuation();
    return true;
  }

  expect(char: number): void {
    if (!this.eat(char)) this.expected(`"${String.fromCharCode(char)}"`);
  }

  /** Goes back to `offset`, which must lie between tokens. */
  rewind(offset: number): void {
    this.pos = offset;
    this.tokens.truncate(offset);
  }

  enter(): void {
    if (++this.depth > MAX_NESTING) this.abort(`This is nested more than ${MAX_NESTING} levels deep.`);
  }

  leave(): void {
    this.depth--;
  }

  expected(what: string): never {
    this.fail(this.peek() === Char.END ? `Expected ${what}, but the stylesheet ends here.` : `Expected ${what}.`);
  }

  fail(message: string, offset = this.pos): never {
    this.failWith(new Failure(message, offset));
  }

  failWith(failure: Failure): never {
    this.failure = failure;
    throw FAILED;
  }

  /** Fails in a way that no other reading can mend. */
  abort(message: string, offset = this.pos): never {
    throw new SassSyntaxError(message, this.text, offset);
  }

  /** Fails in plain CSS, where `what` does not exist. */
  requireSass(what: string, offset = this.pos): void {
    if (this.plainCss) this.abort(`Plain CSS cannot have ${what}.`, offset);
  }

  /**
   * Tries one reading, and goes back if it fails. Failures are remembered by offset, or ambiguities within
   * ambiguities would take exponential time; no two kinds of attempt start at the same place.
   */
  attempt<T>(read: (scanner: Scanner) => T): T | Failure {
    const { pos, depth, operatorDepth } = this;
    const known = this.failedAttempts.get(pos);
    if (known) return known;
    try {
      return read(this);
    } catch (error) {
      if (error !== FAILED) throw error;
      this.rewind(pos);
      this.depth = depth;
      this.operatorDepth = operatorDepth;
      this.failedAttempts.set(pos, this.failure);
      return this.failure;
    }
  }

  /** Tries the last reading. If that fails too, the failure that got further names the likelier cause. */
  orFurther<T>(earlier: Failure, read: (scanner: Scanner) => T): T {
    try {
      return read(this);
    } catch (error) {
      if (error === FAILED && earlier.offset >= this.failure.offset) this.failure = earlier;
      throw error;
    }
  }

  /** Reads with no other reading to fall back on. */
  run<T>(read: (scanner: Scanner) => T): T {
    const result = this.attempt(read);
    return result instanceof Failure ? this.abort(result.message, result.offset) : result;
  }
}
