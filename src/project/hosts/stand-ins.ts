// A template, such as Liquid or a JavaScript template string, fills in text before Sass runs. Stand-ins take its place.
import { applyEdits, type Edit } from '../../print/edits.js';
import type { Span, Syntax } from '../../syntax/nodes.js';
import { STAND_IN } from '../unknown-values.js';
import type { SassBlock } from './types.js';

/** A piece of the template's own code. */
export interface Hole extends Span {
  /** Whether it controls what follows, and gives no text of its own. */
  isTag?: boolean;
  /** What it is likely to give. */
  sample?: () => string | undefined;
}

const SINGLE_VALUE = /^(?:#[\da-f]+|-?[\d.]+[a-z%]*|[a-z-]+)$/i;
const NO_SASS_ARGUMENTS = /^(?::?url|:(?:not|is|has|where|lang|dir))$/i;

export const hasStandIn = (text: string): boolean => text.includes(STAND_IN);

export function withStandIns(
  body: string,
  holes: readonly Hole[],
  syntax: Syntax,
): Required<Pick<SassBlock, 'text' | 'embed' | 'standIns'>> {
  const codeOf = new Map<string, string>();
  let statementEnd = 0;
  const edits = holes.map((hole, index): Edit => {
    const [before, after] = [body.slice(statementEnd, hole.start), body.slice(hole.end)];
    const startsStatement = syntax === 'indented' ? /(?:^|\n)[ \t]*$/.test(before) : endsStatement(before);
    const isStatement = startsStatement && (hole.isTag || /^[ \t]*(?:\r?\n|$)/.test(after));
    if (isStatement) statementEnd = hole.end;

    const name = `${STAND_IN}-${index}-`;
    // A hole among statements may give any CSS, or switch off what follows. An unknown at-rule has the same standing:
    // no `@use` goes below it and nothing is moved across it.
    const text = isStatement ? `@${name}${syntax === 'indented' ? '' : ';'}` : inValue(name, hole, before, after);
    codeOf.set(text, body.slice(hole.start, hole.end));
    return { start: hole.start, end: hole.end, text };
  });

  const embed = (sass: string): Edit[] =>
    [...codeOf].flatMap(([standIn, code]) => {
      const start = sass.indexOf(standIn);
      return start < 0 ? [] : { start, end: start + standIn.length, text: code };
    });
  return { text: applyEdits(body, edits), embed, standIns: [...codeOf.keys()] };
}

function endsStatement(before: string): boolean {
  const code = before.replace(/\/\*[^]*?\*\/|(?<![:"'(])\/\/.*\n/g, '').trimEnd();
  return code === '' || /(?:[;{]|(?<!\})\}|\}\s+\})$/.test(code);
}

/** Whether the hole is an argument of a function, or its first factor, other than `url()` or a pseudo-class. */
function isWholeArgument(before: string, after: string): boolean {
  const line = before.slice(before.lastIndexOf('\n') + 1);
  const callee = /(:?[\w-]+)\((?:(?:[^();"']|\([^()]*\))*,)?[ \t]*(?:\$[\w-]+: *-?)?$/.exec(line)?.[1];
  return callee !== undefined && !NO_SASS_ARGUMENTS.test(callee) && /^[ \t]*[,)*]/.test(after);
}

/** A variable or an argument may be computed with, so it gets a real colour or number where one is known. */
function inValue(name: string, hole: Hole, before: string, after: string): string {
  if (hole.isTag) return `#{"${name}"}`;
  if (/:nth-[\w-]+\([ \t]*$/.test(before)) return `#{/*${name}*/1}`;
  const isWholeVariable = /\$[\w-]+[ \t]*:[ \t]*$/.test(before) && /^[ \t]*(?:[;!\r\n]|$)/.test(after);
  const sample = isWholeVariable || isWholeArgument(before, after) ? hole.sample?.() : undefined;
  if (sample !== undefined && SINGLE_VALUE.test(sample)) return `(/*${name}*/${sample})`;
  // Any other value may be a list, which needs parentheses wherever it becomes an argument.
  return isWholeVariable ? `${name}first, ${name}rest` : name;
}
