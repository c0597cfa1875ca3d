// The pairs of rules between which another now wins, after repeats were taken out of a stylesheet.
import { distinctBy, groupBy } from '../../collections.js';
import { collapseSpace } from '../css/spelling.js';
import { upsetsIn } from './rivals.js';
import { parseCss, type Style, stylesIn } from './styles.js';

export interface RulePair {
  /** Selectors, inside their at-rules. */
  wonBefore: string;
  winsNow: string;
  /** Those of `winsNow` that the two rules disagree on. */
  properties: string[];
  /** Whether both name the same class, id or element. Others meet only where markup gives one element both. */
  likely: boolean;
}

const keyOf = ({ slot, value }: Style): string => `${slot}\n${value.text}`;
const subjectOf = ({ selector }: Style): string[] => selector.compounds.at(-1) ?? [];
const ruleOf = ({ heads }: Style): string => heads.map(collapseSpace).join(' ');

/** An element has one name and one id, and a rule is for one pseudo-element or for none. */
const PSEUDO_ELEMENT = /^:(?::|(?:before|after|first-line|first-letter)$)/;
const SINGLE = [/^[a-z]/i, /^#/];

function couldMeet(one: Style, other: Style): boolean {
  const [own, theirs] = [subjectOf(one), subjectOf(other)];
  const partOf = (simples: string[], kind: RegExp): string | undefined =>
    simples.find((simple) => kind.test(simple))?.replace(/^::/, ':');
  const agree = (kind: RegExp): boolean =>
    new Set([partOf(own, kind), partOf(theirs, kind)].filter((part) => part !== undefined)).size < 2;
  return partOf(own, PSEUDO_ELEMENT) === partOf(theirs, PSEUDO_ELEMENT) && SINGLE.every(agree);
}

/** The likely ones first. */
export function swapsBetween(before: string, after: string): RulePair[] {
  const [was, is] = [before, after].map(parseCss).map((root) => (root ? stylesIn(root) : [])) as [Style[], Style[]];
  // Of styles that are alike, only the last has any effect.
  const ranks = new Map(was.map((style, index) => [keyOf(style), index]));
  const lasts = new Set(distinctBy(is, keyOf));
  const kept = is.filter((style) => lasts.has(style) && ranks.has(keyOf(style)));
  const upsets = upsetsIn(kept, (style) => ranks.get(keyOf(style))!).filter(([one, other]) => couldMeet(one, other));

  const pairs = [...groupBy(upsets, (pair) => pair.map(ruleOf).join('\n')).values()].map((same): RulePair => {
    const [old, now] = same[0]!;
    return {
      wonBefore: ruleOf(old),
      winsNow: ruleOf(now),
      properties: [...new Set(same.map(([, { property }]) => property))],
      likely: subjectOf(old).some((simple) => !simple.startsWith(':') && subjectOf(now).includes(simple)),
    };
  });
  return pairs.sort((a, b) => Number(b.likely) - Number(a.likely));
}
