// Jekyll entry points: front matter, then Sass that passes through Liquid.
import type { Edit } from '../../print/edits.js';
import type { Syntax } from '../../syntax/nodes.js';
import type { SassBlock } from './types.js';

const FRONT_MATTER = /^---[ \t]*\r?\n(?:[^]*?\n)??(?:---|\.\.\.)[ \t]*(?:\r?\n|$)(?:[ \t]*\r?\n)*/;
const LIQUID = /\{%-?\s*comment\s*-?%\}[^]*?\{%-?\s*endcomment\s*-?%\}|\{%[^]*?%\}|\{\{(?!\{)[^]*?\}\}/g;
const STAND_IN_NAME = 'sasslift-liquid';

export const hasStandIn = (text: string): boolean => text.includes(STAND_IN_NAME);

/** What follows the front matter, with a stand-in for each piece of Liquid. Undefined without front matter. */
export function findJekyllBlock(host: string, syntax: Syntax): SassBlock | undefined {
  const start = FRONT_MATTER.exec(host)?.[0].length;
  if (start === undefined) return undefined;

  const body = host.slice(start);
  const liquidOf = new Map<string, string>();
  let statementEnd = 0;
  const text = body.replace(LIQUID, (liquid: string, at: number) => {
    const before = body.slice(statementEnd, at);
    const startsStatement = syntax === 'indented' ? /(?:^|\n)[ \t]*$/.test(before) : endsStatement(before);
    const isAlone = liquid.startsWith('{%') || /^[ \t]*(?:\r?\n|$)/.test(body.slice(at + liquid.length));
    if (startsStatement && isAlone) statementEnd = at + liquid.length;
    const standIn = standInFor(liquid, `${STAND_IN_NAME}-${liquidOf.size}-`, startsStatement && isAlone, syntax);
    liquidOf.set(standIn, liquid);
    return standIn;
  });

  const embed = (sass: string): Edit[] =>
    [...liquidOf].flatMap(([standIn, liquid]) => {
      const at = sass.indexOf(standIn);
      return at < 0 ? [] : { start: at, end: at + standIn.length, text: liquid };
    });
  return { start, end: host.length, syntax, text, embed, standIns: [...liquidOf.keys()] };
}

function endsStatement(before: string): boolean {
  const code = before.replace(/\/\*[^]*?\*\/|(?<![:"'(])\/\/.*\n/g, '').trimEnd();
  return code === '' || /(?:[;{]|(?<!\})\}|\}\s+\})$/.test(code);
}

/**
 * Liquid among statements may give any CSS, or switch off what follows. An unknown at-rule has the same standing: no
 * `@use` goes below it and nothing is moved across it.
 */
function standInFor(liquid: string, name: string, isStatement: boolean, syntax: Syntax): string {
  if (isStatement) return syntax === 'indented' ? `@${name}` : `@${name};`;
  return liquid.startsWith('{%') ? `#{"${name}"}` : name;
}
