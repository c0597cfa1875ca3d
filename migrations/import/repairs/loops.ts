// Modules may not need each other. Each loop is cut where the fewest lines move.
import path from 'node:path';
import { addTo, getOrAdd, minBy, reach } from '../../../src/collections.js';
import { hasRelativeUrl } from '../../urls/relative-url.js';
import { linesOf } from '../chunks.js';
import { isStatement, type Module, type Movable } from '../layout/homes.js';
import type { Layout } from '../layout/layout.js';
import { membersNeededBy, closureOf } from '../layout/needs.js';
import { stuck, unconfigurable } from '../obstacles.js';
import { isLoadRule } from '../program/program.js';
import type { Programs } from '../program/programs.js';
import { knotsOf, shortestLoop } from './graph.js';
import type { Repair } from './repair.js';
import { declarationsOf, extract } from './split.js';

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
    const later = new Set<Movable>(body);
    const needed = header.flatMap((action) =>
      isLoadRule(action) ? [] : declarationsOf(layout, membersNeededBy(layout, action)),
    );
    const early = needed.filter((movable) => later.has(movable) && isStatement(movable) && movable.role === 'callable');
    if (early.length === 0 || module.stylesheet.readOnly) return [];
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
    private readonly modules: Set<Module>,
    private readonly next: (module: Module) => Module[],
  ) {
    this.layout = programs.layout;
  }

  cut(): Repair {
    const { layout, modules } = this;
    const extras = [...modules].flatMap((from) =>
      [...layout.addedUsesOf(from).keys()].filter((to) => modules.has(to)).map((to) => [from, to] as const),
    );
    const importer = this.neededImporter();
    if (importer) return importer;
    const loop = shortestLoop(modules, this.next);
    const pairs = loop.map((from, index) => [from, loop[(index + 1) % loop.length]!] as const);
    const extra = extras.find(([from, to]) => pairs.some(([a, b]) => a === from && b === to));
    if (extra) return () => layout.removeUse(...extra);
    const best = minBy(
      pairs.flatMap(([from, to]) => this.cutsOf(from, to)),
      ({ cost }) => cost,
    );
    return best?.repair ?? this.giveUp(loop);
  }

  private giveUp(loop: Module[]): Repair {
    const rules = loop.flatMap((module) => this.programs.of(module).header.filter(isLoadRule));
    const settings = rules.filter(({ target }) => loop.includes(target)).flatMap((rule) => rule.settings);
    const files = loop.map(({ stylesheet }) => path.basename(stylesheet.source.path)).join(' and ');
    return () =>
      this.layout.giveUp(settings.length > 0 ? unconfigurable(settings) : stuck(`${files} need each other.`));
  }

  private holdsRules(module: Module): boolean {
    const { facts } = this.layout;
    return (
      !module.purpose &&
      (facts.roots.has(module.stylesheet) || (facts.emitting.has(module.stylesheet) && !this.layout.isWrapped(module)))
    );
  }

  /** A file with CSS whose own imports read its variables gives all of those up at once. */
  private neededImporter(): Repair | undefined {
    const { layout, programs, modules } = this;
    for (const module of modules) {
      if (!this.holdsRules(module)) continue;
      const below = layout.facts.importedBy(module.stylesheet);
      const users = [...modules].filter((user) => below.has(user.stylesheet) && programs.of(user).needs.has(module));
      if (users.length === 0) continue;
      const needed = declarationsOf(
        layout,
        users.flatMap((user) => [...programs.of(user).needs.get(module)!]),
      );
      const movables = closureOf(layout, needed, (home) => home === module);
      return () => extract(layout, movables, module, { kind: 'needed', other: users[0] }, () => true);
    }
    return undefined;
  }

  private cutsOf(from: Module, to: Module): Cut[] {
    const { layout, programs, modules } = this;
    const rules = programs
      .of(from)
      .header.filter(isLoadRule)
      .filter(({ target }) => target === to);
    const members = programs.of(from).needs.get(to);
    const imports = rules.flatMap(({ load, reason, settings }) =>
      reason === 'import' && load && settings.length === 0 ? [load] : [],
    );
    const droppable =
      imports.length > 0 &&
      !this.holdsRules(from) &&
      imports.every(
        (load) => programs.modeOf(load) === 'use' && !layout.facts.active.has(load) && !layout.hasTried('drop', load),
      );
    const drop = (): void => {
      for (const load of droppable ? imports : []) layout.drop(load);
    };
    if (!rules.every(({ reason }) => reason === 'member' || (reason === 'import' && droppable)) || rules.length === 0)
      return [];
    if (!members) return droppable ? [{ cost: 1, repair: drop }] : [];

    const outside = (module: Module): boolean => !modules.has(module) && !this.reachesKnot(module);
    const needed = closureOf(layout, declarationsOf(layout, members), (module) => modules.has(module));
    const cuts = [
      this.moving(needed, to, () => {
        drop();
        extract(layout, needed, to, { kind: 'needed', other: from }, outside);
      }),
    ];
    const needing = this.holdsRules(to) ? undefined : this.dependentsOf(from, to);
    if (needing) {
      const unneeded = (module: Module): boolean => !reach(modules, this.next).has(module);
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
    return [...reach([module], this.next)].some((other) => this.modules.has(other));
  }

  /** Declarations count most, then their length. Moving what belongs to other files than `origin`, or to a partial made before, counts double. */
  private moving(movables: Set<Movable>, origin: Module, repair: Repair): Cut {
    const weigh = (movable: Movable): number =>
      (8 + (isStatement(movable) ? linesOf(movable) / 4 : 0)) *
      (this.layout.homeOf(movable) === origin && !origin.purpose ? 1 : 2);
    // Some builds look a relative URL up from its file's folder, and a partial is in one folder only.
    const withUrls = [...movables].filter(isStatement).filter(({ source, node }) => hasRelativeUrl(source.text, node));
    const splitsUrls = new Set(withUrls.map(({ source }) => path.dirname(source.path))).size > 1;
    return { cost: [...movables].reduce((sum, movable) => sum + weigh(movable), splitsUrls ? 1000 : 8), repair };
  }

  /** The declarations of `from` that need `to`, with all in the knot that needs those; undefined if any cannot move. */
  private dependentsOf(from: Module, to: Module): Set<Movable> | undefined {
    const { layout, modules } = this;
    const users = new Map<Movable, Set<Movable>>();
    const starts: Movable[] = [];
    for (const statement of [...modules].flatMap((module) => layout.statementsOf(module))) {
      for (const movable of declarationsOf(layout, membersNeededBy(layout, statement))) {
        addTo(users, movable, statement);
        if (layout.homeOf(statement) === from && layout.homeOf(movable) === to) starts.push(statement);
      }
    }
    const dependents = reach(starts, (movable) => [...(users.get(movable) ?? [])]);
    const canMove = (movable: Movable): boolean =>
      isStatement(movable) && layout.homeOf(movable) === from && movable.role === 'callable';
    return starts.length > 0 && [...dependents].every(canMove) ? dependents : undefined;
  }
}
