// Scoped styles and CSS Modules put a hash of a file's text into its names, so an edit that keeps the CSS renames them.
import postcss, { type ChildNode } from 'postcss';
import { addTo } from '../../collections.js';
import { respellValue } from './spelling.js';

const WORD = /(?:[\w-]|\\.)+/g;
const NAME_IN_SELECTOR = /(?<=[.[])(?:[\w-]|\\.)+/g;
const CUSTOM_PROPERTY = /(?<=^|var\(\s*)--[\w-]+/g;
const SCOPE = /^(?:data-v|data-astro-cid|astro|svelte|jsx)-/;
/** As Vite writes a CSS Module's name: with a hash and a line number. */
const WITH_HASH_AND_LINE = /^(_.+)_[a-z\d]{1,6}_\d+$/;
/** What a person would write: words, numbers and separators. */
const READABLE = /^(?:[A-Z]?[a-z]{2,}(?![a-z])|\d{1,4}(?!\d)|[-_]|\\.)*$/;
const SHORTEST_HASH = 5;

function differOnlyInHash(a: string, b: string): boolean {
  for (const shape of [SCOPE, WITH_HASH_AND_LINE]) {
    const [ofA, ofB] = [a, b].map((name) => shape.exec(name)?.at(-1));
    if (ofA !== undefined && ofA === ofB) return true;
  }
  const [partsA, partsB] = [a.split(/(?=[-_])|(?<=[-_])/), b.split(/(?=[-_])|(?<=[-_])/)];
  for (const end of [0, -1]) {
    while (partsA.length > 0 && partsA.at(end) === partsB.at(end))
      for (const parts of [partsA, partsB]) parts.splice(end, 1);
  }
  const middles = [partsA.join(''), partsB.join('')];
  return middles.every((one) => one.length >= SHORTEST_HASH) && !middles.every((one) => READABLE.test(one));
}

function namesIn(node: ChildNode): string[] {
  if (node.type === 'rule') return node.selector.match(NAME_IN_SELECTOR) ?? [];
  if (node.type === 'atrule') return /keyframes$/i.test(node.name) ? [node.params] : [];
  // Vue sets such a property from its script, so the CSS may only read it.
  return node.type === 'decl' ? (`${node.prop} ${node.value}`.match(CUSTOM_PROPERTY) ?? []) : [];
}

/** The names that `other` lacks, in order, each with a description of its rules that leaves all such names out. */
function ownNames(sheets: readonly postcss.Root[], other: ReadonlySet<string>): Map<string, string> {
  const nodes = new Map<string, Set<ChildNode>>();
  for (const sheet of sheets) {
    sheet.walk((node) => {
      for (const name of namesIn(node)) if (!other.has(name)) addTo(nodes, name, node);
    });
  }
  const masked = (text: string): string => text.replace(WORD, (word) => (nodes.has(word) ? '?' : word));
  const linesOf = (node: ChildNode): string[] => {
    if (node.type === 'decl') return [masked(`${node.prop}:${respellValue(node.prop, node.value)}`)];
    const lines = node.type === 'comment' ? [] : (node.nodes ?? []).flatMap(linesOf);
    return node.type === 'rule' ? node.selectors.flatMap((one) => lines.map((line) => masked(one) + line)) : lines;
  };
  return new Map([...nodes].map(([name, own]) => [name, [...new Set([...own].flatMap(linesOf))].sort().join('\n')]));
}

/** Gives the hashed names of `after` those that they had in `before`, one to one, so that no two scopes can merge. */
export function restoreHashes(
  before: readonly postcss.Root[],
  after: readonly postcss.Root[],
): (css: string) => string {
  const wordsIn = (sheets: readonly postcss.Root[]): Set<string> => new Set(sheets.join(' ').match(WORD));
  const lost = ownNames(before, wordsIn(after));
  const gained = ownNames(after, wordsIn(before));
  const oldNames = new Map<string, string>();
  // First those with the same rules. What is left has a real difference, which shows best under its old name.
  for (const needsSameRules of [true, false]) {
    for (const [name, rules] of gained) {
      for (const [old, oldRules] of lost) {
        if ((needsSameRules && rules !== oldRules) || !differOnlyInHash(old, name)) continue;
        oldNames.set(name, old);
        lost.delete(old);
        gained.delete(name);
        break;
      }
    }
  }
  return (css) => css.replace(WORD, (word) => oldNames.get(word) ?? word);
}
