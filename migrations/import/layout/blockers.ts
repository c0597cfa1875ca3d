// Rules that stand above imports. Moved into a partial, they let those imports become `@use` after all.
import type { Load, Stylesheet, Statement } from '../../../src/analysis/scope/model.js';
import { linesOf } from '../chunks.js';
import type { Layout } from './layout.js';

/** Rules that stand together, and how many imports with CSS follow before the next do. */
export interface Blocker {
  rules: Statement[];
  imports: number;
}

export function blockersIn({ facts }: Layout, stylesheet: Stylesheet): Blocker[] {
  const blockers: Blocker[] = [];
  for (const statement of stylesheet.statements) {
    const last = blockers.at(-1);
    if (!facts.emitting.has(statement)) continue;
    if (statement.role === 'load' && last) last.imports++;
    if (statement.role !== 'other') continue;
    const between =
      last?.imports === 0 ? stylesheet.statements.slice(last.rules.at(-1)!.index + 1, statement.index) : undefined;
    if (between?.every(({ role }) => role === 'inert' || role === 'comment')) last!.rules.push(statement);
    else blockers.push({ rules: [statement], imports: 0 });
  }
  return blockers;
}

/** Moved lines show twice in a diff. */
export const linesToMove = (statements: Statement[]): number =>
  2 * statements.reduce((lines, statement) => lines + linesOf(statement), 0);

export function moveAway(layout: Layout, blockers: Blocker[]): void {
  for (const { rules } of blockers) {
    if (!layout.homeOf(rules[0]!).purpose)
      layout.move(rules, layout.addModule(rules[0]!.stylesheet, { kind: 'rules' }));
  }
}

/** The rules that must move for `statement` to be or to follow a `@use`; undefined if they cannot, or not within `budget`. */
export function blockersUpTo(layout: Layout, { stylesheet, index }: Statement, budget: number): Blocker[] | undefined {
  const module = layout.moduleOf(stylesheet);
  const isBoundToPlace = (load: Load): boolean =>
    load.nested || layout.isInPlace(load) || layout.isWrapped(layout.targetOf(load));
  if (stylesheet.readOnly || stylesheet.source.templated || layout.isWrapped(module)) return undefined;
  if (stylesheet.statements.slice(0, index + 1).some(({ loads }) => loads.some(isBoundToPlace))) return undefined;
  const above = blockersIn(layout, stylesheet).filter(({ rules }) => rules[0]!.index <= index);
  const left = above.filter(({ rules }) => layout.homeOf(rules[0]!) === module);
  const isFixed = (statement: Statement): boolean =>
    layout.mustStay(statement) || statement.loads.length > 0 || statement.source !== stylesheet.source;
  if (above.length === 0 || left.some(({ rules }) => rules.some(isFixed))) return undefined;
  return left.reduce((lines, blocker) => lines + linesToMove(blocker.rules), 0) <= budget ? left : undefined;
}
