// Rung 4: takes declarations out of a file, so that others can use them without loading the rest.
import type { Cell } from '../cells.js';
import { type Anchor, isUnit, type Layout, type Module, type Purpose } from '../layout.js';
import { closureOf } from '../needs.js';
import { Stuck } from '../obstacles.js';
import type { Edge, Programs } from '../program.js';
import { avoidLoadCss } from './late-loads.js';

export function anchorsOf(layout: Layout, cells: Iterable<Cell>): Anchor[] {
  return [...cells].map((cell) => layout.anchorOf(cell));
}

/** What must leave the target of an edge for that edge to go. */
export function neededThrough(programs: Programs, { from, target, reason }: Edge): Set<Anchor> {
  const { layout } = programs;
  const exported = reason === 'export' ? programs.required.get(from)! : [];
  const configured = layout.cells.links.flatMap((link) =>
    link.load.unit.sheet === from.sheet ? layout.cells.writtenBy(link.target)! : [],
  );
  const cells = [...(programs.of(from).needs.get(target) ?? []), ...exported, ...configured].filter(
    (cell) => layout.ownerOf(cell) === target,
  );
  return closureOf(layout, anchorsOf(layout, cells), (module) => module === target);
}

/** Moves `anchors` to a new partial, or to the one made before for the same reason if `mayJoin` agrees. */
export function extract(
  layout: Layout,
  anchors: Iterable<Anchor>,
  origin: Module,
  purpose: Purpose,
  mayJoin: (module: Module) => boolean,
): void {
  const { sheet } = origin;
  const moving = [...anchors];
  if (moving.some((anchor) => isUnit(anchor) && anchor.source.syntax !== sheet.source.syntax)) {
    throw new Stuck('Files in different syntaxes need each other.');
  }
  const sharing = ['needed', 'apart', 'setup'];
  const isAlike = (other: Purpose | undefined): boolean =>
    other?.kind === purpose.kind || (sharing.includes(other?.kind ?? '') && sharing.includes(purpose.kind));
  const earlier = layout.modules.find(
    (module) => module !== origin && module.sheet === sheet && isAlike(module.purpose) && mayJoin(module),
  );
  if (earlier && purpose.kind === 'setup') earlier.purpose = purpose;
  layout.move(moving, earlier ?? layout.addModule(sheet, purpose));
}

/** Lets the source of `edge` reach the members that it needs without the rest of their file. */
export function takeApart(programs: Programs, edge: Edge, anchors = neededThrough(programs, edge)): void {
  const { layout } = programs;
  const { from, target } = edge;
  if (target.sheet.frozen) return void (avoidLoadCss(programs, edge) || layout.mark(layout.opened, target));
  const staying = [...anchors].filter((anchor) => layout.homeOf(anchor) === target);
  if (staying.length > 0) extract(layout, staying, target, { kind: 'apart', other: from }, () => !target.purpose);
}
