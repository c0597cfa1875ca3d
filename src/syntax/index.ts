import type { Stylesheet, Syntax } from './nodes.js';
import { parseStylesheet } from './parser/blocks.js';
import { readAnyOperand } from './parser/operands.js';
import { type Grammar, Scanner } from './parser/scanner.js';
import { readStatement } from './parser/statements.js';

export { SassSyntaxError } from './error.js';
export type * from './nodes.js';
export type { Token, TokenList } from './tokens.js';

export interface ParseOptions {
  /** `scss` by default. `sass` is another name for `indented`. */
  syntax?: Syntax | 'sass';
}

const SYNTAXES: readonly string[] = ['scss', 'indented', 'css'] satisfies Syntax[];
const GRAMMAR: Grammar = { statement: readStatement, operand: readAnyOperand };

/** Reads a stylesheet into a tree that keeps every byte. Throws a SassSyntaxError. */
export function parse(text: string, { syntax: given = 'scss' }: ParseOptions = {}): Stylesheet {
  const syntax = given === 'sass' ? 'indented' : given;
  if (typeof text !== 'string') throw new TypeError('The stylesheet to parse must be a string.');
  if (!SYNTAXES.includes(syntax)) throw new TypeError(`Unknown syntax "${syntax}". Use ${SYNTAXES.join(', ')}.`);
  return new Scanner(text, syntax, GRAMMAR).run(parseStylesheet);
}

/** The text of a tree, joined from its tokens. */
export function print(tree: Stylesheet): string {
  let text = '';
  for (const { start, end } of tree.tokens) text += tree.text.slice(start, end);
  return text;
}
