// Rules that stand above imports. Moved into a partial, they let those imports become `@use` after all.
import type { Load, Sheet, Unit } from '../../src/analysis/scope/model.js';
import { linesOf } from './chunks.js';
import type { Layout } from './layout.js';

/** Rules that stand together, and how many imports with CSS follow before the next do. */
export interface Blocker {
  rules: Unit[];
  imports: number;
}

export function blockersIn({ facts }: Layout, sheet: Sheet): Blocker[] {
  const blockers: Blocker[] = [];
  for (const unit of sheet.units) {
    const last = blockers.at(-1);
    if (!facts.emitting.has(unit)) continue;
    if (unit.role === 'load' && last) last.imports++;
    if (unit.role !== 'other') continue;
    const between = last?.imports === 0 ? sheet.units.slice(last.rules.at(-1)!.index + 1, unit.index) : undefined;
    if (between?.every(({ role }) => role === 'inert' || role === 'comment')) last!.rules.push(unit);
    else blockers.push({ rules: [unit], imports: 0 });
  }
  return blockers;
}

/** Moved lines show twice in a diff. */
export const linesToMove = ({ rules }: Blocker): number => 2 * rules.reduce((lines, unit) => lines + linesOf(unit), 0);

export function moveAway(layout: Layout, blockers: Blocker[]): void {
  for (const { rules } of blockers) {
    if (!layout.homeOf(rules[0]!).purpose) layout.move(rules, layout.addModule(rules[0]!.sheet, { kind: 'rules' }));
  }
}

/** The rules that must move for `unit` to be or to follow a `@use`; undefined if they cannot, or not within `budget`. */
export function blockersUpTo(layout: Layout, { sheet, index }: Unit, budget: number): Blocker[] | undefined {
  const module = layout.moduleOf(sheet);
  const isBoundToPlace = (load: Load): boolean =>
    load.nested || layout.positional.has(load) || layout.wrapped.has(layout.targetOf(load));
  if (sheet.frozen || sheet.source.templated || layout.wrapped.has(module)) return undefined;
  if (sheet.units.slice(0, index + 1).some(({ loads }) => loads.some(isBoundToPlace))) return undefined;
  const above = blockersIn(layout, sheet).filter(({ rules }) => rules[0]!.index <= index);
  const left = above.filter(({ rules }) => layout.homeOf(rules[0]!) === module);
  const isFixed = (unit: Unit): boolean =>
    layout.pinned.has(unit) || unit.loads.length > 0 || unit.source !== sheet.source;
  if (above.length === 0 || left.some(({ rules }) => rules.some(isFixed))) return undefined;
  return left.reduce((lines, blocker) => lines + linesToMove(blocker), 0) <= budget ? left : undefined;
}
