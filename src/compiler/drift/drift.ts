// How the CSS of an old compiler differs from that of a new one, where spelling is no difference.
import { groupBy } from '../../collections.js';
import type { Difference } from '../css/compare.js';
import { upsetsIn } from './rivals.js';
import { covers } from './selectors.js';
import { parseCss, shown, type Style, stylesIn } from './styles.js';

export interface Drift {
  /** With only this, the style is lost. */
  before?: Style;
  /** With only this, the style is new. */
  after?: Style;
  /** Both are still there, but `after` now wins over `before`. */
  isUpset?: boolean;
  /** For a lost style, the nearest that is still there. */
  near?: Style;
}

type Slots = Map<string, Style[]>;

const twinOf = (style: Style, slots: Slots): Style | undefined =>
  slots.get(style.slot)?.findLast(({ value }) => value.isLike(style.value));

/** Those without a twin. After `@extend`, compilers differ in which redundant selectors they leave out. */
function unmatched(styles: readonly Style[], others: Slots): Style[] {
  const byDeclaration = groupBy(styles, ({ node }) => node);
  const isRedundant = (style: Style): boolean =>
    byDeclaration.get(style.node)!.some((wide) => covers(wide.selector, style.selector) && twinOf(wide, others));
  return styles.filter((style) => !twinOf(style, others) && !isRedundant(style));
}

export function driftOf(before: readonly Style[], after: readonly Style[]): Drift[] {
  if (before.length === after.length && before.every((style, index) => style === after[index])) return [];
  const [was, is] = [before, after].map((styles) => groupBy(styles, ({ slot }) => slot)) as [Slots, Slots];
  const lost = groupBy(unmatched(before, is), ({ slot }) => slot);
  const changed = unmatched(after, was).map((style): Drift => ({
    before: lost.get(style.slot)?.shift(),
    after: style,
  }));

  // Of two styles that are alike, only the later has any effect.
  const ranks = new Map(before.map((style, index) => [style, index]));
  const kept = after.filter((style) => twinOf(style, is) === style && twinOf(style, was));
  const upsets = upsetsIn(kept, (style) => ranks.get(twinOf(style, was)!)!);
  const nearTo = (style: Style): Style | undefined => {
    let at = ranks.get(style)!;
    while (before[at + 1]?.node === style.node) at++;
    while (at >= 0 && !twinOf(before[at]!, is)) at--;
    return before[at] && twinOf(before[at]!, is);
  };
  return [
    ...changed,
    ...[...lost.values()].flat().map((style) => ({ before: style, near: nearTo(style) })),
    ...upsets.map(([oldWinner, newWinner]) => ({ before: oldWinner, after: newWinner, isUpset: true })),
  ];
}

export function describeDrift({ before, after, isUpset }: Drift): string {
  if (isUpset) return `${shown(after!)}\nnow wins over\n${shown(before!)}`;
  return [before && `- ${shown(before)}`, after && `+ ${shown(after)}`].filter(Boolean).join('\n');
}

/** Undefined where either text is not CSS. */
export function driftBetween(oldCss: string, newCss: string): Difference[] | undefined {
  const [before, after] = [parseCss(oldCss), parseCss(newCss)];
  if (!before || !after) return undefined;
  return driftOf(stylesIn(before), stylesIn(after)).map((drift) => {
    const start = drift.after?.node.source?.start;
    return {
      description: describeDrift(drift),
      rule: (drift.after ?? drift.before)!.heads.join(' '),
      position: start && { line: start.line, column: start.column },
    };
  });
}
