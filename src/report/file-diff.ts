// A file's change as a person reads it: decoded, in lines of any line end, with the changed words marked.
import { changedRuns } from '../print/compare.js';
import { hunksOf, type DiffLine, type Hunk } from '../print/hunks.js';
import type { FileChange } from '../disk/file-change.js';

export interface FileDiff {
  hunks: Hunk[];
  added: number;
  removed: number;
}

/** A line in parts that alternate between unchanged and changed, starting with unchanged. */
export interface MarkedLine {
  sign: DiffLine['sign'];
  parts: string[];
}

/** Marks help only on a line of which this share, at least, is unchanged. */
const LEAST_KEPT = 0.15;

export function diffOf({ beforeText, afterText }: FileChange): FileDiff {
  const hunks = hunksOf(linesOf(beforeText), linesOf(afterText));
  const signs = hunks.flatMap((hunk) => hunk.lines.map((line) => line.sign));
  const count = (wanted: string): number => signs.filter((sign) => sign === wanted).length;
  return { hunks, added: count('+'), removed: count('-') };
}

function linesOf(text: string): string[] {
  const lines = text.replace(/^\ufeff/, '').split(/\r\n|\n|\r/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

export function markWords({ lines }: Hunk): MarkedLine[] {
  const blocks: DiffLine[][] = [];
  lines.forEach((line, index) => {
    if (line.sign === ' ' || (lines[index - 1]?.sign ?? ' ') === ' ') blocks.push([line]);
    else blocks.at(-1)!.push(line);
  });
  return blocks.flatMap(markBlock);
}

/** Compares a block's words across its lines, which need not pair up one to one. */
function markBlock(block: DiffLine[]): MarkedLine[] {
  const wordsBySign = (wanted: string): string[][] =>
    block.filter(({ sign }) => sign === wanted).map(({ text }) => text.match(/[\p{L}\p{M}\p{N}_$@]+|\s+|./gsu) ?? []);
  const removed = wordsBySign('-');
  const added = wordsBySign('+');
  if (removed.length === 0 || added.length === 0) return block.map(({ sign, text }) => ({ sign, parts: [text] }));

  const removedWords = removed.flat();
  const addedWords = added.flat();
  const wasRemoved = removedWords.map(() => false);
  const wasAdded = addedWords.map(() => false);
  for (const run of changedRuns(removedWords, addedWords)) {
    wasRemoved.fill(true, run.beforeStart, run.beforeEnd);
    wasAdded.fill(true, run.afterStart, run.afterEnd);
  }
  return [...markSide('-', removed, wasRemoved), ...markSide('+', added, wasAdded)];
}

function markSide(sign: MarkedLine['sign'], lines: string[][], isChanged: boolean[]): MarkedLine[] {
  let at = 0;
  return lines.map((words) => {
    const parts = [''];
    let kept = 0;
    for (const word of words) {
      const changed = isChanged[at++];
      if (!changed) kept += word.trim().length;
      if (changed === (parts.length % 2 === 0)) parts[parts.length - 1] += word;
      else parts.push(word);
    }
    const text = words.join('');
    return { sign, parts: kept >= text.trim().length * LEAST_KEPT ? parts : [text] };
  });
}
