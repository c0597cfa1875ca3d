// The structure of a selector. Its extent and its interpolations are known by now, and its tokens are made.
import type { ComplexSelector, CompoundSelector, Interpolant, SimpleSelector, Span } from '../nodes.js';
import * as Char from './chars.js';
import { escapeEnd, nameEnd, withoutVendorPrefix } from './identifiers.js';
import type { Scanner } from './scanner.js';

const SELECTOR_PSEUDOS = new Set([
  ...['not', 'is', 'matches', 'where', 'current', 'any', 'has', 'host', 'host-context'],
  'slotted',
]);
const NTH_PSEUDOS = new Set(['nth-child', 'nth-last-child']);
const NAMED_BY_SIGIL = new Map<number, SimpleSelector['type']>([
  [Char.DOT, 'class'],
  [Char.HASH, 'id'],
  [Char.PERCENT, 'placeholder'],
]);

/** Undefined when the text is no selector as it stands. That is no error: Sass reads a selector only when it runs. */
export function readSelectorList(s: Scanner, span: Span, parts: Interpolant[]): ComplexSelector[] | undefined {
  return new SelectorReader(s, span, parts).readAll();
}

class SelectorReader {
  private pos: number;
  private readonly end: number;
  /** The index of the first interpolation not yet passed. */
  private nextPart = 0;

  constructor(
    private readonly s: Scanner,
    span: Span,
    private readonly parts: Interpolant[],
  ) {
    this.pos = span.start;
    this.end = span.end;
  }

  readAll(): ComplexSelector[] | undefined {
    const list = this.readList();
    return this.pos >= this.end ? list : undefined;
  }

  private peek(ahead = 0): number {
    return this.pos + ahead < this.end ? this.s.charAt(this.pos + ahead) : Char.END;
  }

  private eat(char: number): boolean {
    if (this.peek() !== char) return false;
    this.pos++;
    return true;
  }

  private atListEnd(): boolean {
    return this.peek() === Char.END || this.peek() === Char.CLOSE_PAREN;
  }

  private readList(): ComplexSelector[] | undefined {
    const list: ComplexSelector[] = [];
    for (this.skipTrivia(); !this.atListEnd(); this.skipTrivia()) {
      // Sass allows doubled and trailing commas.
      if (list.length > 0 && this.eat(Char.COMMA)) continue;
      const complex = this.readComplex();
      if (!complex) return undefined;
      list.push(complex);
    }
    return list.length > 0 ? list : undefined;
  }

  private readComplex(): ComplexSelector | undefined {
    const components: ComplexSelector['components'] = [];
    for (; !this.atListEnd() && this.peek() !== Char.COMMA; this.skipTrivia()) {
      const value = this.s.text[this.pos];
      if (value === '>' || value === '+' || value === '~') {
        components.push({ type: 'combinator', start: this.pos, end: ++this.pos, value });
      } else {
        const compound = this.readCompound();
        if (!compound) return undefined;
        components.push(compound);
      }
    }
    return components[0] && { start: components[0].start, end: components.at(-1)!.end, components };
  }

  /** A name cannot go on a compound, so `[open]summary` is two of them with nothing between. */
  private readCompound(): CompoundSelector | undefined {
    const start = this.pos;
    const simples: SimpleSelector[] = [];
    do {
      const simple = this.readSimple();
      if (!simple) return undefined;
      simples.push(simple);
    } while (this.pos < this.end && '.#:[%*&'.includes(this.s.text[this.pos]!));
    return { type: 'compound', start, end: this.pos, simples };
  }

  private readSimple(): SimpleSelector | undefined {
    const { pos: start, nextPart } = this;
    const type = this.passSimple();
    if (!type) return undefined;
    const argument = type === 'pseudo' && this.peek() === Char.OPEN_PAREN ? this.readArgument(start) : undefined;
    const text = this.s.text.slice(start, this.pos);
    return { type, start, end: this.pos, text, interpolated: this.nextPart > nextPart, argument };
  }

  private passSimple(): SimpleSelector['type'] | undefined {
    if (this.atInterpolant()) return this.passName() ? 'interpolation' : undefined;
    const named = NAMED_BY_SIGIL.get(this.peek());
    if (named) {
      this.pos++;
      return this.passIdentifier() ? named : undefined;
    }
    if (this.eat(Char.COLON)) {
      this.eat(Char.COLON);
      return this.passIdentifier() ? 'pseudo' : undefined;
    }
    if (this.eat(Char.AMPERSAND)) {
      this.passName();
      return 'parent';
    }
    if (this.peek() !== Char.OPEN_BRACKET) return this.passElement();
    this.passBrackets();
    return 'attribute';
  }

  /** `a` or `*`, perhaps after a namespace: `svg|a`, `*|*`, `|a`. */
  private passElement(): 'type' | 'universal' | undefined {
    const passPart = () => (this.eat(Char.STAR) ? 'universal' : this.passIdentifier() ? 'type' : undefined);
    const type = passPart();
    return this.eat(Char.PIPE) ? passPart() : type;
  }

  /** Reads the parentheses of the pseudo selector at `start`, and returns the selector in them, if it takes one. */
  private readArgument(start: number): ComplexSelector[] | undefined {
    const { pos: open, nextPart } = this;
    const name = withoutVendorPrefix(this.s.text.slice(start, open).replaceAll(':', ''));
    this.pos++;
    if (SELECTOR_PSEUDOS.has(name) || (NTH_PSEUDOS.has(name) && this.passUntilOf())) {
      this.s.enter();
      const list = this.readList();
      this.s.leave();
      if (list && this.eat(Char.CLOSE_PAREN)) return list;
    }
    this.pos = open;
    this.nextPart = nextPart;
    this.passBrackets();
    return undefined;
  }

  /** Moves past the `2n + 1 of` in `:nth-child(2n + 1 of a)`. */
  private passUntilOf(): boolean {
    for (this.skipTrivia(); !this.atListEnd(); this.skipTrivia()) {
      const start = this.pos;
      if (!this.passName()) this.pos++;
      if (this.s.text.slice(start, this.pos).toLowerCase() === 'of') return true;
    }
    return false;
  }

  private atInterpolant(): boolean {
    return this.nextPart < this.parts.length && this.parts[this.nextPart]!.start === this.pos;
  }

  private passInterpolant(): boolean {
    if (!this.atInterpolant()) return false;
    this.pos = this.parts[this.nextPart++]!.end;
    return true;
  }

  private passIdentifier(): boolean {
    return !Char.isDigit(this.peek(this.peek() === Char.MINUS ? 1 : 0)) && this.passName();
  }

  private passName(): boolean {
    const start = this.pos;
    do this.pos = nameEnd(this.s, this.pos);
    while (this.passInterpolant());
    return this.pos > start;
  }

  /** Moves past a pair of brackets, which are known to match. */
  private passBrackets(): void {
    let depth = 0;
    let quote: number | undefined;
    do {
      if (quote === undefined) this.skipTrivia();
      if (this.passInterpolant()) continue;
      const char = this.peek();
      const isEscape = char === Char.BACKSLASH && !Char.isNewline(this.peek(1));
      this.pos = isEscape ? escapeEnd(this.s, this.pos) : this.pos + 1;
      if (quote !== undefined) quote = char === quote ? undefined : quote;
      else if (Char.isQuote(char)) quote = char;
      else if (char === Char.OPEN_PAREN || char === Char.OPEN_BRACKET) depth++;
      else if (char === Char.CLOSE_PAREN || char === Char.CLOSE_BRACKET) depth--;
    } while (depth > 0 && this.pos < this.end);
  }

  private skipTrivia(): void {
    for (;;) {
      while (Char.isWhitespace(this.peek())) this.pos++;
      if (this.peek() !== Char.SLASH) return;
      if (this.peek(1) === Char.STAR) {
        const close = this.s.text.indexOf('*/', this.pos + 2);
        this.pos = close < 0 ? this.end : Math.min(close + 2, this.end);
      } else if (this.peek(1) === Char.SLASH) {
        while (this.pos < this.end && !Char.isNewline(this.peek())) this.pos++;
      } else {
        return;
      }
    }
  }
}
