// One text for a piece that several renderings have rewritten. The proof then tells whether it serves them all.
import { changedRuns } from '../../../print/compare.js';
import { urlLoadedBy } from './align.js';

const linesOf = (text: string): string[] => text.split(/(?<=\n)/);

export function merge(base: string, versions: Iterable<string>): string {
  const old = new Set(linesOf(base).filter((line) => line.trim() !== ''));
  const changed = [...new Set(versions)].filter((version) => version !== base).map(linesOf);
  return changed.length === 0 ? base : changed.reduce((left, right) => mergeTwo(left, right, old)).join('');
}

function mergeTwo(left: string[], right: string[], old: ReadonlySet<string>): string[] {
  const merged: string[] = [];
  let copied = 0;
  for (const { beforeStart, beforeEnd, afterStart, afterEnd } of changedRuns(left, right)) {
    // An old line that only one side still has was rewritten by the other.
    const sides = [left.slice(beforeStart, beforeEnd), right.slice(afterStart, afterEnd)].map((lines) =>
      lines.filter((line) => !old.has(line)),
    );
    // Of two rewrites, the longer is as a rule the one that assumes less.
    const [longer = [], shorter = []] = sides.sort((a, b) => b.join('').length - a.join('').length);
    const urls = new Set([undefined, ...[...longer, ...left.slice(0, beforeStart)].map(urlOf)]);
    merged.push(...left.slice(copied, beforeStart), ...shorter.filter((line) => !urls.has(urlOf(line))), ...longer);
    copied = beforeEnd;
  }
  // Two sides may have put one new load in different places.
  const all = [...merged, ...left.slice(copied)];
  return all.filter((line, at) => !/^\s*@use\b/.test(line) || all.indexOf(line) === at);
}

const urlOf = (line: string): string | undefined => urlLoadedBy(line.trimStart());
