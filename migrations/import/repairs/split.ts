// Takes declarations out of a file, so that others can use them without loading the rest.
import type { Member } from '../members/member.js';
import { isStatement, type Module, type Movable, type Purpose } from '../layout/homes.js';
import type { Layout } from '../layout/layout.js';
import { closureOf } from '../layout/needs.js';
import { needsImport, stuck } from '../obstacles.js';
import type { LoadRule } from '../program/program.js';
import type { Programs } from '../program/programs.js';
import { avoidLoadCss } from './late-loads.js';

export function declarationsOf(layout: Layout, members: Iterable<Member>): Movable[] {
  return [...members].map((member) => layout.declarationOf(member));
}

/** What must leave the target of a load rule for that load rule to go. */
export function neededThrough(programs: Programs, { from, target, reason }: LoadRule): Set<Movable> {
  const { layout } = programs;
  const exported = reason === 'export' ? programs.required.get(from)! : [];
  const configured = layout.members.settings.flatMap((setting) =>
    setting.load.statement.stylesheet === from.stylesheet ? layout.members.writtenBy(setting.target)! : [],
  );
  const members = [...(programs.of(from).needs.get(target) ?? []), ...exported, ...configured].filter(
    (member) => layout.ownerOf(member) === target,
  );
  return closureOf(layout, declarationsOf(layout, members), (module) => module === target);
}

/** Moves `movables` to a new partial, or to the one made before for the same reason if `mayJoin` agrees. */
export function extract(
  layout: Layout,
  movables: Iterable<Movable>,
  origin: Module,
  purpose: Purpose,
  mayJoin: (module: Module) => boolean,
): void {
  const { stylesheet } = origin;
  const moving = [...movables];
  if (moving.some((movable) => isStatement(movable) && movable.source.syntax !== stylesheet.source.syntax)) {
    return layout.giveUp(stuck('Files in different syntaxes need each other.'));
  }
  const sharing = ['needed', 'apart', 'setup'];
  const isAlike = (other: Purpose | undefined): boolean =>
    other?.kind === purpose.kind || (sharing.includes(other?.kind ?? '') && sharing.includes(purpose.kind));
  const earlier = layout.modules.find(
    (module) => module !== origin && module.stylesheet === stylesheet && isAlike(module.purpose) && mayJoin(module),
  );
  if (earlier && purpose.kind === 'setup') earlier.purpose = purpose;
  layout.move(moving, earlier ?? layout.addModule(stylesheet, purpose));
}

/** Lets the source of `load rule` reach the members that it needs without the rest of their file. */
export function takeApart(programs: Programs, rule: LoadRule, movables = neededThrough(programs, rule)): void {
  const { layout } = programs;
  const { from, target } = rule;
  if (target.stylesheet.readOnly) {
    if (avoidLoadCss(programs, rule)) return;
    if (!target.stylesheet.source.editable) return layout.useMetaLoad(target);
    // Where imports stay anyway, one more is better than `meta.load`.
    return layout.giveUp(needsImport([[target, from].flatMap(({ stylesheet }) => stylesheet.statements.slice(0, 1))]));
  }
  const staying = [...movables].filter((movable) => layout.homeOf(movable) === target);
  if (staying.length > 0) extract(layout, staying, target, { kind: 'apart', other: from }, () => !target.purpose);
}
