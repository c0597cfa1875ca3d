// Pairs of styles between which only their order decides.
import { append, groupBy } from '../../collections.js';
import { groupsOf } from '../css/properties.js';
import type { Style } from './styles.js';

const SIDE = /-(?:top|right|bottom|left|(?:inline|block)(?:-start|-end)?)(?=-|$)/;
/** Pairs that overlap although neither name starts with the other. */
const OVERLAPS = [
  /^font line-height$/,
  /^(?:top|right|bottom|left) inset|^inset\S* (?:top|right|bottom|left)$/,
  /^place-(\w+) (?:align|justify)-\1$/,
  /^(?:grid-)?gap (?:grid-)?(?:row-|column-)?gap$|^grid-(row|column)-gap \1-gap$/,
  /^columns column-(?:width|count)$/,
  /^flex-flow flex-(?:direction|wrap)$/,
  /^grid-area grid-(?:row|column)/,
  /^border-radius border-.*-radius$/,
  /^word-wrap overflow-wrap$/,
  /^page-(break-\w+) \1$/,
  /^white-space (?:text-wrap|white-space-)/,
  /^((?:min-|max-)?)(?:width|height) \1(?:inline|block)-size$/,
];
/** Names that start with that of a property which does not set them. */
const STANDS_ALONE =
  /^(?:border-(?:.*radius|collapse|spacing)|flex-(?:direction|wrap|flow)|(?:transform|perspective|clip|color|content|position)-.*|outline-offset|overflow-(?:wrap|anchor|scrolling|style)|font-(?:osx-)?smoothing|background-blend-mode)$/;

const unprefixed = (property: string): string => property.toLowerCase().replace(/^[*_]?(?:-[a-z]+-)?/, '');

function sets(shorthand: string, other: string): boolean {
  if (OVERLAPS.some((pattern) => pattern.test(`${shorthand} ${other}`))) return true;
  if (STANDS_ALONE.test(other)) return false;
  if (other.startsWith(`${shorthand}-`)) return true;
  // `border-color` against `border-top` and `border-top-color`, and a logical side against a physical one.
  const [side, own] = [SIDE.exec(other)?.[0], SIDE.exec(shorthand)?.[0]];
  if (!side || (own && !/inline|block/.test(own))) return false;
  const [wide, narrow] = [shorthand.replace(SIDE, ''), other.replace(SIDE, '')];
  return wide === narrow || (wide.startsWith(`${narrow}-`) && !STANDS_ALONE.test(wide));
}

function compete(one: string, other: string): boolean {
  if (one.startsWith('--') || other.startsWith('--')) return one === other;
  const [a, b] = [unprefixed(one), unprefixed(other)];
  return a === b || a === 'all' || b === 'all' || sets(a, b) || sets(b, a);
}

/** Equal specificity, competing properties and other values. */
export function areRivals(one: Style, other: Style): boolean {
  if (!one.cascades || !other.cascades || one.important !== other.important) return false;
  if (one.selector.specificity !== other.selector.specificity || !compete(one.property, other.property)) return false;
  return unprefixed(one.property) !== unprefixed(other.property) || !one.value.isLike(other.value);
}

/** The one that won before, and the one that does now. */
export type Upset = [oldWinner: Style, newWinner: Style];

/** The rivals among `styles` that stood the other way round. `oldRank` gives the place that each had. */
export function upsetsIn(styles: readonly Style[], oldRank: (style: Style) => number): Upset[] {
  const contests = new Map<string, Style[]>();
  const everyGroup = (): Set<string> => new Set(styles.flatMap(({ property }) => groupsOf(property)));
  for (const style of styles.filter(({ cascades }) => cascades)) {
    const groups = style.property === 'all' ? everyGroup() : groupsOf(style.property);
    for (const group of groups) append(contests, `${style.selector.specificity} ${group}`, style);
  }
  const places = new Map(styles.map((style, index) => [style, index]));
  const bySlot = groupBy(styles, ({ slot }) => slot);
  // A style that a later one for the same selector overrides, in both orders, never was the winner.
  const isOverridden = (loser: Style, by: Style): boolean =>
    bySlot.get(loser.slot)!.some((one) => places.get(one)! > places.get(by)! && oldRank(one) > oldRank(loser));

  const upsets = new Map<string, Upset>();
  for (const contest of contests.values()) {
    const ranks = contest.map(oldRank);
    let highest = -Infinity;
    for (const [index, later] of contest.entries()) {
      const rank = ranks[index]!;
      for (let at = 0; rank < highest && at < index; at++) {
        const earlier = contest[at]!;
        if (ranks[at]! <= rank || !areRivals(earlier, later) || isOverridden(earlier, later)) continue;
        upsets.set(`${places.get(earlier)} ${places.get(later)}`, [earlier, later]);
      }
      highest = Math.max(highest, rank);
    }
  }
  return [...upsets.values()];
}
