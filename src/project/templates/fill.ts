// Decides what Sass gets in the place of each hole.
import { parse, SassSyntaxError } from '../../syntax/index.js';
import type { Statement, Syntax } from '../../syntax/nodes.js';
import { type Blank, isInText, isStatementStandIn, standInsFor } from '../hosts/stand-ins.js';
import { type Gap, type Output, textOf, type Value } from './evaluate.js';
import type { Hole } from './nodes.js';
import { layOut, type Segment, segmentAt } from './segments.js';

/** A hole in the URL of a load. */
export interface UrlHole {
  hole: Hole;
  file: string;
  value: Value;
  /** The rest of the URL. */
  before: string;
  after: string;
}

export interface Filled {
  segments: Segment[];
  urlHoles: UrlHole[];
  gaps: Gap[];
}

const LOAD =
  /(?:@(?:use|forward)\s+|load-css\(\s*|@import\s+(?:["'][^"'\n]*["']\s*,\s*(?:\/\/.*\s*)*)*)["']([^"'\n]*)$/;
const INDENTED_LOAD = /@import +(?:\S+, *)*([^\s"'(]*)$/;
const PLAIN_CSS = /^(?:https?:)?\/\/|\.css(?:$|\?)/;
const COLOUR =
  /(?:\$[\w-]*(?:colou?r|brand|accent|primary|secondary|bg|background)\s*:|\b(?:lighten|darken|(?:de)?saturate|mix|rgba|transparentize|fade-out|adjust-hue)\()\s*$/i;
const MEMBER_NAME = /(?:\$|@include\s+|@mixin\s+|@function\s+)[\w-]*$/;

/** `colour` is given to each unknown value that looks like one, since Sass may compute with it. */
export function fill({ turns, gaps }: Output, syntax: Syntax, colour: string): Filled {
  // Each hole is first given its value, or any word, so that its neighbours can tell where they stand.
  const segments = turns.map(({ piece, values, isChosen }): Segment => {
    const fills = piece.holes.map(({ prefix, suffix }, at) => prefix + (wordOf(values[at]!) ?? 'x') + suffix);
    return { piece, fills, isChosen, chosenUrls: [] };
  });
  const { text, laid } = layOut(segments, syntax);
  const places = laid.flatMap(({ segment, start, holes }, index) =>
    holes.map((span, at) => {
      const [hole, value] = [segment.piece.holes[at]!, turns[index]!.values[at]!];
      const sample = textOf(value.data === false ? (value.sample ?? false) : value.data) ?? textOf(value.sample);
      const quote = /["']/.test(hole.prefix) ? hole.prefix : '';
      const blank: Blank = { start: start + span.start, end: start + span.end, quote };
      const line = text.slice(text.lastIndexOf('\n', blank.start) + 1, blank.start);
      const guess = (hole.prefix === '#' || COLOUR.test(line)) && !quote && !hole.suffix ? colour : undefined;
      return { ...blank, sample: sample ? hole.prefix + sample + hole.suffix : guess, segment, at, hole, value };
    }),
  );

  const filled: Filled = { segments, urlHoles: [], gaps: [...gaps] };
  for (const [index, standIn] of standInsFor(text, places, syntax).entries()) {
    const { segment, at, hole, value, ...span } = places[index]!;
    const { file } = segment.piece;
    const known = textOf(value.data);
    const before = text.slice(Math.max(0, span.start - 2000), span.start);
    const line = before.slice(before.lastIndexOf('\n') + 1);
    const url = isInComment(line)
      ? undefined
      : urlAround(before + hole.prefix, text.slice(span.end - hole.suffix.length), syntax);
    if (url) {
      filled.urlHoles.push({ hole, file, value, ...url });
      segment.chosenUrls.push(url.before + known + url.after);
    }
    const isStatement = isStatementStandIn(standIn);
    const isCode = !isInText(line + hole.prefix) && (isStatement || MEMBER_NAME.test(line) || known?.includes('$'));
    segment.fills[at] = known && (url || isCode) ? hole.prefix + known + hole.suffix : standIn;
    if (isStatement && value.isOpaque && known === undefined) {
      filled.gaps.push({
        ...hole,
        file,
        cause: 'Only the real build knows the Sass that this gives. Write it out, or include it from a file.',
      });
    }
  }
  fence(segments, syntax);
  return filled;
}

const wordOf = ({ data }: Value): string | undefined => /^[\w./-]+$/.exec(textOf(data) ?? '')?.[0];
const isInComment = (line: string): boolean => /^\s*(?:\/[/*]|\*)/.test(line);

function urlAround(before: string, after: string, syntax: Syntax): { before: string; after: string } | undefined {
  const start = (LOAD.exec(before) ?? (syntax === 'indented' ? INDENTED_LOAD.exec(before) : undefined))?.[1];
  const end = /^[^"'\s,;]*/.exec(after)![0];
  return start === undefined || PLAIN_CSS.test(`${start}x${end}`) ? undefined : { before: start, after: end };
}

export function statementsOf(text: string, syntax: Syntax): Statement[] | undefined {
  try {
    return parse(text, { syntax }).children;
  } catch (error) {
    if (error instanceof SassSyntaxError) return undefined;
    throw error;
  }
}

const WITHOUT_CSS = /^(?:Comment|VariableDeclaration|(?:Import|Use|Forward|Mixin|Function)Rule)$/;

/** Below a rule, an import could only become a `@use` by leaving its piece. */
function fence(segments: Segment[], syntax: Syntax): void {
  if (segments.length === 1) return;
  const { text, laid } = layOut(segments, syntax);
  const statements = statementsOf(text, syntax) ?? [];
  const firstRule = statements.find(
    ({ kind, start }) => !WITHOUT_CSS.test(kind) && !text.startsWith('@charset', start),
  );
  for (const { kind, start } of statements) {
    const holder = laid[segmentAt(laid, start)]!;
    const isCut = statements.some((one) => one.start < holder.start && holder.start < one.end);
    if (kind === 'ImportRule' && firstRule && firstRule.end <= holder.start && !isCut) {
      holder.segment.isFenced = true;
    }
  }
}
