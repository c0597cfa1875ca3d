// Lets files reach members through the file that gathers them: one `@use` and one namespace for a whole folder.
import { getOrAdd, minBy, reachable } from '../../src/collections.js';
import { isImportOnly } from '../../src/project/names.js';
import type { Cell } from './cells.js';
import type { Module } from './layout.js';
import { isEdge, Programs, type Router } from './program.js';

/** From the fewest namespaces to the most. */
export function* routedVariants(direct: Programs): Iterable<Programs> {
  const { layout, required } = direct;
  const partials = partialsToPassOn(direct);
  for (const base of partials.length > 0 ? [new Programs(layout, required, partials), direct] : [direct]) {
    for (const onlyImported of [false, true]) {
      const router = barrelRouter(base, onlyImported);
      if (router) yield new Programs(layout, required, base.passedOn, router);
    }
  }
}

/** A file that others use together with a partial that came out of it forwards that, so that they need not know. */
function partialsToPassOn(direct: Programs): Module[] {
  const { layout } = direct;
  return layout.modules.filter((partial) => {
    if (partial.purpose?.kind !== 'needed' && partial.purpose?.kind !== 'apart') return false;
    const origin = layout.moduleOf(partial.sheet);
    const usesBoth = (user: Module): boolean => [origin, partial].every((one) => direct.of(user).needs.has(one));
    return (
      layout.modules.some(usesBoth) && !reachable([partial], (module) => direct.dependenciesOf(module)).has(origin)
    );
  });
}

/** With `onlyImported`, a file goes through no barrel that it did not import itself. Undefined without barrels. */
function barrelRouter(direct: Programs, onlyImported: boolean): Router | undefined {
  const { layout, exports } = direct;
  const { facts } = layout;
  const forwardsOf = (module: Module): Module[] =>
    direct
      .of(module)
      .header.filter(isEdge)
      .flatMap(({ forward }) => forward?.target ?? []);
  const barrelsOf = new Map<Cell, Module[]>();
  for (const barrel of layout.modules) {
    if (facts.entries.has(barrel.sheet) || isImportOnly(barrel.sheet.source.path) || forwardsOf(barrel).length === 0)
      continue;
    for (const cell of exports.offerOf(barrel).keys())
      if (layout.ownerOf(cell) !== barrel) getOrAdd(barrelsOf, cell, () => []).push(barrel);
  }

  if (barrelsOf.size === 0) return undefined;

  const graph = new Map<Module, Set<Module>>();
  const next = (module: Module): Set<Module> => getOrAdd(graph, module, () => new Set(direct.dependenciesOf(module)));
  const verdicts = new Map<string, boolean>();
  const tryToUse = (from: Module, barrel: Module): boolean =>
    getOrAdd(verdicts, `${from.id},${barrel.id}`, () => {
      const free = !reachable([barrel], next).has(from);
      if (free) next(from).add(barrel);
      return free;
    });
  const importsOf = new Map<Module, Set<Module>>();
  const imported = (from: Module): Set<Module> =>
    getOrAdd(
      importsOf,
      from,
      () =>
        new Set(
          direct
            .of(from)
            .header.filter(isEdge)
            .flatMap(({ load, target }) => (load ? [target] : [])),
        ),
    );

  return (from, cell) => {
    const barrels = barrelsOf.get(cell);
    if (!barrels) return undefined;
    const owner = layout.ownerOf(cell);
    const origin = direct.passedOn.includes(owner) ? layout.moduleOf(owner.sheet) : undefined;
    const sizeOf = (barrel: Module): number => exports.offerOf(barrel).size;
    const isSuitable = (barrel: Module): boolean =>
      barrel.sheet.frozen || (!facts.active.has(barrel.sheet) && (barrel === origin || forwardsOf(barrel).length > 1));
    const unimported = (): Module | undefined =>
      barrels
        .filter(isSuitable)
        .sort((a, b) => sizeOf(b) - sizeOf(a))
        .find((barrel) => tryToUse(from, barrel));
    const isNeededAnyway = (barrel: Module): boolean => barrel === origin && direct.of(from).needs.has(origin);
    if (imported(from).has(owner)) return undefined;
    const module =
      minBy(
        barrels.filter((barrel) => imported(from).has(barrel)),
        sizeOf,
      ) ??
      (onlyImported ? undefined : unimported()) ??
      barrels.find(isNeededAnyway);
    return module && { module, prefix: exports.offerOf(module).get(cell)! };
  };
}
