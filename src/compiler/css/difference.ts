// Whether two compiled stylesheets mean the same. docs/proof.md says what counts.
import type { Meaning } from './meaning.js';
import { respell } from './spelling.js';

export interface Difference {
  /** One or a few lines for a person. */
  description: string;
  /** In the second stylesheet, counted from 1; undefined for something that it lacks. */
  position: { line: number; column: number } | undefined;
}

/** A declaration on a line of its own, as Sass prints one. A selector line ends in `,` or `{`. */
const DECLARATION = /^(\s+[\w-]+:)( .*;)$/;

function sameLine(before: string, after: string | undefined): boolean {
  if (before === after) return true;
  const [was, is] = [DECLARATION.exec(before), DECLARATION.exec(after ?? '')];
  return was !== null && is !== null && was[1] === is[1] && respell(was[2]!) === respell(is[2]!);
}

/** Compares line by line, which settles most cases without a parser. */
function firstDifferentLine(before: string, after: string): Difference | undefined {
  const was = before.split('\n').filter(Boolean);
  const is = after.split('\n');
  let at = 0;
  for (const line of [...was, undefined]) {
    while (is[at] === '') at++;
    if (line === undefined ? at < is.length : !sameLine(line, is[at])) {
      return {
        description: `- ${line?.trim() ?? ''}\n+ ${is[at]?.trim() ?? ''}`,
        position: { line: at + 1, column: 1 },
      };
    }
    at++;
  }
  return undefined;
}

/** The CSS that a stylesheet has to keep. */
export class ExpectedCss {
  #meaning: Meaning | undefined;

  constructor(private readonly css: string) {}

  async differenceTo(other: string): Promise<Difference | undefined> {
    const inText = other === this.css ? undefined : firstDifferentLine(this.css, other);
    if (!inText) return undefined;
    const [{ meaningOf }, { compareMeanings }] = await Promise.all([import('./meaning.js'), import('./compare.js')]);
    this.#meaning ??= meaningOf(this.css);
    const theirs = this.#meaning && meaningOf(other);
    return theirs ? compareMeanings(this.#meaning!, theirs) : inText;
  }
}
