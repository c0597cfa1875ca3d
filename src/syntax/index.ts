import type { Stylesheet, Syntax } from './nodes.js';
import { parseStylesheet } from './parser/blocks.js';
import { readAnyOperand } from './parser/operands.js';
import { Failure, type Grammar, Scanner } from './parser/scanner.js';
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
  const scanner = new Scanner(text, syntax, GRAMMAR);
  try {
    return scanner.run(parseStylesheet);
  } catch (error) {
    const tree = scanner.hasBrokenString && syntax === 'scss' ? withBrokenStrings(text) : undefined;
    if (!tree) throw error;
    return tree;
  }
}

/** A second reading, since a string that is not closed on its line more often lacks a quote than goes on. */
function withBrokenStrings(text: string): Stylesheet | undefined {
  const scanner = new Scanner(text, 'scss', GRAMMAR);
  scanner.allowsBrokenStrings = true;
  const tree = scanner.attempt(parseStylesheet);
  return tree instanceof Failure ? undefined : tree;
}

/** The text of a tree, joined from its tokens. */
export function print(tree: Stylesheet): string {
  let text = '';
  for (const { start, end } of tree.tokens) text += tree.text.slice(start, end);
  return text;
}
