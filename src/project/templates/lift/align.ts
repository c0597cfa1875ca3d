// Tells, for each stretch of a rewritten rendering, which segment it came from.
import { changedRuns } from '../../../print/compare.js';
import type { Span, Statement } from '../../../syntax/nodes.js';
import { segmentAt } from '../segments.js';

/** A stretch of the new text, up to the next one. A new statement may go to any segment from `from` to `to`. */
export interface Part {
  start: number;
  from: number;
  to: number;
  /** Set for a new statement. */
  text?: string;
}

export interface Version {
  text: string;
  statements: readonly Statement[];
}

export function partsOf(before: Version, laid: readonly Span[], after: Version): Part[] {
  const origins = originsOf(before, after);
  const parts: Part[] = [];
  let waiting: Part[] = [];
  let from = 0;
  for (const [index, statement] of after.statements.entries()) {
    const origin = before.statements[origins.get(index) ?? -1];
    if (!origin) {
      const text = after.text.slice(statement.start, statement.end);
      waiting.push({ start: statement.start, from, to: laid.length - 1, text });
      continue;
    }
    const own = cut(before.text, origin, laid, after.text, statement);
    for (const part of waiting) part.to = own[0]!.from;
    parts.push(...waiting, ...own);
    [waiting, from] = [[], own.at(-1)!.to];
  }
  return [...parts, ...waiting];
}

const LOAD = /^@(?:import|use|forward|include\s+\S*load-css\()\s*["']?([^"'\s,;]+)/;
export const urlLoadedBy = (statement: string): string | undefined => LOAD.exec(statement)?.[1];

/** What stays the same when a statement is rewritten. */
function keysOf({ text, statements }: Version): string[] {
  return statements.map((statement) => {
    const code = text.slice(statement.start, statement.end);
    const url = urlLoadedBy(code);
    if (url !== undefined) return `load ${url}`;
    const head = statement.kind === 'Comment' ? code : code.split(/[\n{]/, 1)[0]!;
    const name =
      'name' in statement && typeof statement.name === 'object' && 'key' in statement.name && statement.name.key;
    return `${statement.kind} ${name || head}`;
  });
}

/** From a new statement to the old one, by index. Loads are matched last, since only they may have been lifted. */
function originsOf(before: Version, after: Version): Map<number, number> {
  const [old, now] = [keysOf(before), keysOf(after)];
  const isLoad = (key: string): boolean => key.startsWith('load ');
  const passes: ((key: string) => string | undefined)[] = [
    (key) => (isLoad(key) ? undefined : key),
    (key) => (/^(?:load|Comment|Variable|Mixin|Function|Include)/.test(key) ? undefined : key.split(' ', 1)[0]),
    (key) => (isLoad(key) ? key : undefined),
  ];
  let pairs: Pair[] = [];
  for (const pass of passes) {
    const ends: Pair[] = [...pairs, [old.length, now.length]];
    const found = ends.flatMap(([oldEnd, nowEnd], at) => {
      const [oldStart, nowStart] = ends[at - 1]?.map((index) => index + 1) ?? [0, 0];
      const left = old.slice(oldStart, oldEnd).map((key) => pass(key) ?? '<');
      const right = now.slice(nowStart, nowEnd).map((key) => pass(key) ?? '>');
      return matchesOf(left, right).map(([a, b]): Pair => [oldStart! + a, nowStart! + b]);
    });
    pairs = [...pairs, ...found].sort(([a], [b]) => a - b);
  }
  return new Map(pairs.map(([a, b]) => [b, a]));
}

type Pair = [before: number, after: number];

function matchesOf(before: string[], after: string[]): Pair[] {
  const pairs: Pair[] = [];
  let [a, b] = [0, 0];
  const last = { beforeStart: before.length, beforeEnd: 0, afterEnd: 0 };
  for (const run of [...changedRuns(before, after), last]) {
    while (a < run.beforeStart) pairs.push([a++, b++]);
    [a, b] = [run.beforeEnd, run.afterEnd];
  }
  return pairs;
}

/** A statement with tags inside it is cut where the words on both sides of each tag now are. */
function cut(before: string, origin: Span, laid: readonly Span[], after: string, statement: Span): Part[] {
  const [first, last] = [segmentAt(laid, origin.start), segmentAt(laid, origin.end - 1)];
  const parts = [{ start: statement.start, from: first, to: first }];
  if (first === last) return parts;

  const tokensOf = (text: string, { start, end }: Span): { word: string; start: number }[] =>
    [...text.slice(start, end).matchAll(/[a-z]+|\S/gi)].map(({ 0: word, index }) => ({ word, start: start + index }));
  const [old, now] = [tokensOf(before, origin), tokensOf(after, statement)];
  const pairs = matchesOf(
    old.map(({ word }) => word),
    now.map(({ word }) => word),
  );
  for (let index = first + 1; index <= last; index++) {
    const tag = laid[index]!.start;
    const next = pairs.findIndex(([a]) => old[a]!.start >= tag);
    const [a, b] = (next < 0 ? pairs.at(-1) : pairs[next - 1]) ?? [-1, -1];
    const overhang = a < 0 ? 0 : old[a]!.start + old[a]!.word.length - tag;
    let token = b + 1;
    // A new parenthesis closes what came before the tag.
    while (now[token]?.word === ')' && token < (pairs[next]?.[1] ?? now.length)) token++;
    const start = overhang > 0 ? now[b]!.start + now[b]!.word.length - overhang : (now[token]?.start ?? statement.end);
    parts.push({ start, from: index, to: index });
  }
  return parts;
}
