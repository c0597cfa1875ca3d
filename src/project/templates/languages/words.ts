import { type Expression, literal } from '../nodes.js';

const WORD = /"(?:[^"\\]|\\[^])*"|'[^']*'|`[^`]*`|[=!<>:]=|<>|\.\.|-?\d+(?:\.\d+)?(?![\w-])|[\w$.?-]+|\S/g;
const KEYWORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['nil', undefined],
  ['null', undefined],
]);

/** The code of a tag, word by word. */
export class Words {
  readonly #words: RegExpExecArray[];
  #at = 0;

  constructor(private readonly code: string) {
    this.#words = [...code.matchAll(WORD)];
  }

  /** Empty at the end. */
  peek(ahead = 0): string {
    return this.#words[this.#at + ahead]?.[0] ?? '';
  }

  next(): string {
    return this.#words[this.#at++]?.[0] ?? '';
  }

  /** Takes the next word if it is one of these. */
  take(...words: string[]): string | undefined {
    return words.includes(this.peek()) ? this.next() : undefined;
  }

  /** Whether no space comes before the next word. */
  get isJoined(): boolean {
    return /\S/.test(this.code[this.offset - 1] ?? '');
  }

  get offset(): number {
    return this.#words[this.#at]?.index ?? this.code.length;
  }

  codeFrom(offset: number): string {
    return this.code.slice(offset, this.offset).trim();
  }
}

export function literalOf(word: string): Expression | undefined {
  if (/^(["'`])[^]*\1$/.test(word)) return literal(word.slice(1, -1).replaceAll('\\"', '"'));
  if (/^-?\d+(?:\.\d+)?$/.test(word)) return literal(Number(word));
  return KEYWORDS.has(word) ? literal(KEYWORDS.get(word)) : undefined;
}
