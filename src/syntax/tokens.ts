export const TokenKind = {
  whitespace: 0,
  /** A comment, or the stretch of one between interpolations. */
  comment: 1,
  /** An identifier, or the stretch of one between interpolations. */
  word: 2,
  number: 3,
  /** A quoted string, or the stretch of one between interpolations. */
  string: 4,
  punctuation: 5,
  /** What Sass passes on without reading it: selectors, custom properties, unquoted URLs. */
  text: 6,
} as const;

export type TokenKindName = keyof typeof TokenKind;
export type TokenKind = (typeof TokenKind)[TokenKindName];

export interface Token {
  start: number;
  end: number;
  kind: TokenKindName;
}

const KIND_NAMES = Object.keys(TokenKind) as TokenKindName[];

/** Tokens that tile the text without gaps, so each needs only its kind and its end: five bytes. */
export class TokenList implements Iterable<Token> {
  private kinds: Uint8Array;
  private ends: Uint32Array;
  private count = 0;

  constructor(expectedLength: number) {
    this.kinds = new Uint8Array(expectedLength + 1);
    this.ends = new Uint32Array(expectedLength + 1);
  }

  get length(): number {
    return this.count;
  }

  /** The offset up to which the text is covered. */
  get end(): number {
    return this.count === 0 ? 0 : this.ends[this.count - 1]!;
  }

  /** The end of the last token that is neither whitespace nor a comment. */
  get contentEnd(): number {
    let index = this.count - 1;
    while (index >= 0 && this.kinds[index]! <= TokenKind.comment) index--;
    return index < 0 ? 0 : this.ends[index]!;
  }

  push(kind: TokenKind, end: number): void {
    if (this.count === this.kinds.length) this.grow();
    this.kinds[this.count] = kind;
    this.ends[this.count++] = end;
  }

  /** Drops the tokens that reach past `offset`. */
  truncate(offset: number): void {
    while (this.end > offset) this.count--;
  }

  *[Symbol.iterator](): Iterator<Token> {
    let start = 0;
    for (let index = 0; index < this.count; index++) {
      const end = this.ends[index]!;
      yield { kind: KIND_NAMES[this.kinds[index]!]!, start, end };
      start = end;
    }
  }

  private grow(): void {
    const { kinds, ends } = this;
    this.kinds = new Uint8Array(kinds.length * 2);
    this.ends = new Uint32Array(ends.length * 2);
    this.kinds.set(kinds);
    this.ends.set(ends);
  }
}
