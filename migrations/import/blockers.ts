// Rules that stand above imports. Moved into a partial, they let those imports become `@use` after all.
import type { Sheet, Unit } from '../../src/analysis/scope/model.js';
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
  for (const { rules } of blockers) layout.move(rules, layout.addModule(rules[0]!.sheet, { kind: 'rules' }));
}
