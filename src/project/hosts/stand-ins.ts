// A template, such as Liquid or a JavaScript template string, fills in text before Sass runs. Stand-ins take its place.
import { applyEdits, type Edit } from '../../print/edits.js';
import type { Span, Syntax } from '../../syntax/nodes.js';
import { STAND_IN } from '../unknown-values.js';
import type { SassBlock } from './types.js';

/** A piece of the template's own code. */
export interface Blank extends Span {
  /** What it is likely to give. */
  sample?: string | undefined;
  /** The quote at both its ends, if it is a whole string. */
  quote?: string;
}

const SINGLE_VALUE = /^(?:#[\da-f]+|-?[\d.]+[a-z%]*|[a-z-]+|(["'])[\w ./-]*\1|(?:rgb|hsl)a?\([\d\s.,%]+\))$/i;
const NO_SASS_ARGUMENTS = /^(?::?url|:(?:not|is|has|where|lang|dir))$/i;

export const hasStandIn = (text: string): boolean => text.includes(STAND_IN);

export function withStandIns(
  body: string,
  blanks: readonly Blank[],
  syntax: Syntax,
): Required<Pick<SassBlock, 'text' | 'embed' | 'standIns'>> {
  const standIns = standInsFor(body, blanks, syntax);
  const embed = (sass: string): Edit[] =>
    standIns.flatMap((standIn, index) => {
      const start = sass.indexOf(standIn);
      const { start: from, end: to } = blanks[index]!;
      return start < 0 ? [] : { start, end: start + standIn.length, text: body.slice(from, to) };
    });
  const edits = blanks.map(({ start, end }, index) => ({ start, end, text: standIns[index]! }));
  return { text: applyEdits(body, edits), embed, standIns };
}

export const isStatementStandIn = (standIn: string): boolean => standIn.startsWith('@');

/** One for each blank, and no two alike. */
export function standInsFor(body: string, blanks: readonly Blank[], syntax: Syntax): string[] {
  let statementEnd = 0;
  return blanks.map((blank, index) => {
    const [before, after] = [body.slice(statementEnd, blank.start), body.slice(blank.end)];
    const name = `${STAND_IN}-${index}-`;
    if (!startsStatement(before, syntax) || !/^[ \t]*(?:[;\r\n]|$)/.test(after))
      return inValue(name, blank, before, after);
    statementEnd = blank.end;
    // A blank among statements may give any CSS. An unknown at-rule has the same standing: no `@use` goes below it and
    // nothing is moved across it.
    return `@${name}${syntax === 'indented' ? '' : ';'}`;
  });
}

export function startsStatement(before: string, syntax: Syntax): boolean {
  if (syntax === 'indented') return /(?:^|\n)[ \t]*$/.test(before);
  const code = before.replace(/\/\*[^]*?\*\/|(?<![:"'(])\/\/.*\n/g, '').trimEnd();
  return code === '' || /(?:;|(?<!#)\{|(?<![#$]\{[^{}]*)\})$/.test(code);
}

/** Whether the blank is an argument of a function, or its first factor, other than `url()` or a pseudo-class. */
function isWholeArgument(line: string, after: string): boolean {
  const callee = /(:?[\w-]+)\((?:(?:[^();"']|\([^()]*\))*,)?[ \t]*(?:\$[\w-]+: *-?)?$/.exec(line)?.[1];
  return callee !== undefined && !NO_SASS_ARGUMENTS.test(callee) && /^[ \t]*[,)*]/.test(after);
}

/** Whether it is a term of a sum or a product, of a variable's value or of a test. */
function isOperand(line: string, after: string): boolean {
  if (!/(?:^|[\s(:,*])$/.test(line) || !/^(?:[\s),;*]|$)/.test(after) || /url\([^)]*$/.test(line)) return false;
  if (isInText(line)) return false;
  const isComputed = /:.*(?:\*| [+-] )\s*$/.test(line) || (line.includes(':') && /^\s*\*|^ [+-] /.test(after));
  return isComputed || /(?:\$[\w-]+\s*:|@(?:if|else|while|for)\b)[^;{]*$/.test(line);
}

/** Whether the end of a line's start lies in a string or a comment. */
export const isInText = (line: string): boolean =>
  /["']|\/\*|(?<!:)\/\//.test(line.replace(/"[^"]*"|'[^']*'|\/\*.*?\*\//g, ''));

/** What may be computed with gets a real colour or number where one is known. */
function inValue(name: string, { sample, quote = '' }: Blank, before: string, after: string): string {
  if (/:nth-[\w-]+\([ \t]*$/.test(before)) return `#{/*${name}*/1}`;
  const line = before.slice(before.lastIndexOf('\n') + 1);
  const isWholeVariable = /\$[\w-]+[ \t]*:[ \t]*$/.test(line) && /^[ \t]*(?:[;!\r\n]|$)/.test(after);
  const isMapValue =
    /\$[\w-]+\s*:\s*\([^;]*:\s*$/.test(before.slice(before.lastIndexOf(';') + 1)) && /^\s*[,)]/.test(after);
  const isComputed = isWholeVariable || isMapValue || isWholeArgument(line, after) || isOperand(line, after);
  if (isComputed && sample !== undefined && SINGLE_VALUE.test(sample)) return `(/*${name}*/${sample})`;
  // Any other value may be a list, which needs parentheses wherever it becomes an argument.
  return isWholeVariable && !quote ? `${name}first, ${name}rest` : quote + name + quote;
}
