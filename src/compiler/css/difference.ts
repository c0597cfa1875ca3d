// Whether two compiled stylesheets mean the same. docs/proof.md says what counts.
import type { Difference } from './compare.js';
import type { Meaning } from './meaning.js';
import { respellValue } from './spelling.js';

export type { Difference };

/** A declaration on a line of its own, as Sass prints one. A selector line ends in `,` or `{`. */
const DECLARATION = /^\s+([\w-]+):( .*;)$/;

function sameLine(before: string, after: string | undefined): boolean {
  if (before === after) return true;
  const [was, is] = [DECLARATION.exec(before), DECLARATION.exec(after ?? '')];
  return (
    was !== null && is !== null && was[1] === is[1] && respellValue(was[1]!, was[2]!) === respellValue(is[1]!, is[2]!)
  );
}

/** Compares line by line, which settles most cases without a parser. */
function firstDifferentLine(before: string, after: string): Difference | undefined {
  const was = before.split('\n').filter(Boolean);
  const is = after.split('\n');
  // A line does not show which rule it is in.
  const isSame = before.includes(':export') ? Object.is : sameLine;
  let at = 0;
  for (const line of [...was, undefined]) {
    while (is[at] === '') at++;
    if (line === undefined ? at < is.length : !isSame(line, is[at])) {
      return {
        description: `- ${line?.trim() ?? ''}\n+ ${is[at]?.trim() ?? ''}`,
        rule: '',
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

  /** With `repeatsMayGo`, a repeated rule may be left in any one of its places. */
  constructor(
    private readonly css: string,
    private readonly repeatsMayGo = false,
  ) {}

  async differenceTo(other: string): Promise<Difference | undefined> {
    const [first] = await this.differencesTo(other);
    return first;
  }

  async differencesTo(other: string): Promise<Iterable<Difference>> {
    const inText = other === this.css ? undefined : firstDifferentLine(this.css, other);
    if (!inText) return [];
    const [{ meaningOf }, { differencesBetween }] = await Promise.all([import('./meaning.js'), import('./compare.js')]);
    this.#meaning ??= meaningOf(this.css);
    const theirs = this.#meaning && meaningOf(other);
    if (theirs && this.repeatsMayGo && (await import('./repeats.js')).onlyRepeatsWent(this.#meaning!, theirs))
      return [];
    return theirs ? differencesBetween(this.#meaning!, theirs) : [inText];
  }
}
