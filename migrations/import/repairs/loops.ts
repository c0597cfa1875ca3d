// Modules may not need each other. Each loop is cut where the fewest lines move.
import path from 'node:path';
import { addTo, getOrAdd, minBy, reachable } from '../../../src/collections.js';
import { hasRelativeUrl } from '../../urls/relative-url.js';
import { linesOf } from '../chunks.js';
import { type Anchor, isUnit, type Layout, type Module } from '../layout.js';
import { cellsNeededBy, closureOf } from '../needs.js';
import { Stuck, Unconfigurable } from '../obstacles.js';
import { isEdge, type Programs } from '../program.js';
import { knotsOf, shortestLoop } from '../graph.js';
import type { Repair } from './repair.js';
import { anchorsOf, extract } from './split.js';

interface Cut {
  cost: number;
  repair: Repair;
}

export function repairLoops(programs: Programs): Repair[] {
  const dependencies = new Map<Module, Module[]>();
  const next = (module: Module): Module[] => getOrAdd(dependencies, module, () => programs.dependenciesOf(module));
  const knots = knotsOf(programs.layout.modules, next);
  return [...knots.map((knot) => new Knot(programs, knot, next).cut()), ...repairEarlyCalls(programs)];
}

/** A variable among the `@use` rules cannot call a function of its own file, since that has to come after them. */
function repairEarlyCalls(programs: Programs): Repair[] {
  const { layout } = programs;
  return layout.modules.flatMap((module) => {
    const { header, body } = programs.of(module);
    const later = new Set<Anchor>(body);
    const needed = header.flatMap((action) => (isEdge(action) ? [] : anchorsOf(layout, cellsNeededBy(layout, action))));
    const early = needed.filter((anchor) => later.has(anchor) && isUnit(anchor) && anchor.role === 'callable');
    if (early.length === 0 || module.sheet.frozen) return [];
    return () =>
      extract(
        layout,
        closureOf(layout, early, (home) => home === module),
        module,
        { kind: 'needed' },
        () => true,
      );
  });
}

class Knot {
  private readonly layout: Layout;

  constructor(
    private readonly programs: Programs,
    private readonly members: Set<Module>,
    private readonly next: (module: Module) => Module[],
  ) {
    this.layout = programs.layout;
  }

  cut(): Repair {
    const { layout, members } = this;
    const extras = [...members].flatMap((from) =>
      [...(layout.extraUses.get(from)?.keys() ?? [])].filter((to) => members.has(to)).map((to) => [from, to] as const),
    );
    const importer = this.neededImporter();
    if (importer) return importer;
    const loop = shortestLoop(members, this.next);
    const pairs = loop.map((from, index) => [from, loop[(index + 1) % loop.length]!] as const);
    const extra = extras.find(([from, to]) => pairs.some(([a, b]) => a === from && b === to));
    if (extra) return () => layout.removeUse(...extra);
    const best = minBy(
      pairs.flatMap(([from, to]) => this.cutsOf(from, to)),
      ({ cost }) => cost,
    );
    return best?.repair ?? this.giveUp(loop);
  }

  private giveUp(loop: Module[]): never {
    const edges = loop.flatMap((module) => this.programs.of(module).header.filter(isEdge));
    const links = edges.filter(({ target }) => loop.includes(target)).flatMap((edge) => edge.links);
    if (links.length > 0) throw new Unconfigurable(links.map(({ target }) => target));
    throw new Stuck(`${loop.map(({ sheet }) => path.basename(sheet.source.path)).join(' and ')} need each other.`);
  }

  private holdsRules(module: Module): boolean {
    const { facts } = this.layout;
    return (
      !module.purpose &&
      (facts.roots.has(module.sheet) || (facts.emitting.has(module.sheet) && !this.layout.wrapped.has(module)))
    );
  }

  /** A file with CSS whose own imports read its variables gives all of those up at once. */
  private neededImporter(): Repair | undefined {
    const { layout, programs, members } = this;
    for (const module of members) {
      if (!this.holdsRules(module)) continue;
      const below = layout.facts.importedBy(module.sheet);
      const users = [...members].filter((user) => below.has(user.sheet) && programs.of(user).needs.has(module));
      if (users.length === 0) continue;
      const needed = anchorsOf(
        layout,
        users.flatMap((user) => [...programs.of(user).needs.get(module)!]),
      );
      const anchors = closureOf(layout, needed, (home) => home === module);
      return () => extract(layout, anchors, module, { kind: 'needed', other: users[0] }, () => true);
    }
    return undefined;
  }

  private cutsOf(from: Module, to: Module): Cut[] {
    const { layout, programs, members } = this;
    const edges = programs
      .of(from)
      .header.filter(isEdge)
      .filter(({ target }) => target === to);
    const cells = programs.of(from).needs.get(to);
    const imports = edges.flatMap(({ load, reason, links }) =>
      reason === 'import' && load && links.length === 0 ? [load] : [],
    );
    const droppable =
      imports.length > 0 &&
      !this.holdsRules(from) &&
      imports.every(
        (load) =>
          programs.modeOf(load) === 'use' && !layout.facts.active.has(load) && layout.isUntried('drop', load.id),
      );
    const drop = (): void => {
      for (const load of droppable ? imports : []) {
        layout.markTried('drop', load.id);
        layout.dropped.add(load);
      }
    };
    if (!edges.every(({ reason }) => reason === 'member' || (reason === 'import' && droppable)) || edges.length === 0)
      return [];
    if (!cells) return droppable ? [{ cost: 1, repair: drop }] : [];

    const outside = (module: Module): boolean => !members.has(module) && !this.reachesKnot(module);
    const needed = closureOf(layout, anchorsOf(layout, cells), (module) => members.has(module));
    const cuts = [
      this.moving(needed, to, () => {
        drop();
        extract(layout, needed, to, { kind: 'needed', other: from }, outside);
      }),
    ];
    const needing = this.holdsRules(to) ? undefined : this.dependentsOf(from, to);
    if (needing) {
      const unneeded = (module: Module): boolean => !reachable(members, this.next).has(module);
      cuts.push(
        this.moving(needing, from, () => {
          drop();
          extract(layout, needing, from, { kind: 'needing', other: to }, unneeded);
        }),
      );
    }
    return cuts;
  }

  private reachesKnot(module: Module): boolean {
    return [...reachable([module], this.next)].some((other) => this.members.has(other));
  }

  /** Declarations count most, then their length. Moving what belongs to other files than `origin`, or to a partial made before, counts double. */
  private moving(anchors: Set<Anchor>, origin: Module, repair: Repair): Cut {
    const weigh = (anchor: Anchor): number =>
      (8 + (isUnit(anchor) ? linesOf(anchor) / 4 : 0)) *
      (this.layout.homeOf(anchor) === origin && !origin.purpose ? 1 : 2);
    // Some builds look a relative URL up from its file's folder, and a partial is in one folder only.
    const withUrls = [...anchors].filter(isUnit).filter(({ source, node }) => hasRelativeUrl(source.text, node));
    const splitsUrls = new Set(withUrls.map(({ source }) => path.dirname(source.path))).size > 1;
    return { cost: [...anchors].reduce((sum, anchor) => sum + weigh(anchor), splitsUrls ? 1000 : 8), repair };
  }

  /** The declarations of `from` that need `to`, with all in the knot that needs those; undefined if any cannot move. */
  private dependentsOf(from: Module, to: Module): Set<Anchor> | undefined {
    const { layout, members } = this;
    const users = new Map<Anchor, Set<Anchor>>();
    const starts: Anchor[] = [];
    for (const unit of [...members].flatMap((module) => layout.unitsOf(module))) {
      for (const anchor of anchorsOf(layout, cellsNeededBy(layout, unit))) {
        addTo(users, anchor, unit);
        if (layout.homeOf(unit) === from && layout.homeOf(anchor) === to) starts.push(unit);
      }
    }
    const dependents = reachable(starts, (anchor) => users.get(anchor) ?? []);
    const movable = (anchor: Anchor): boolean =>
      isUnit(anchor) && layout.homeOf(anchor) === from && anchor.role === 'callable';
    return starts.length > 0 && [...dependents].every(movable) ? dependents : undefined;
  }
}
