// Lets files reach members through the file that gathers them: one `@use` and one namespace for a whole folder.
import { getOrAdd, minBy, reachable } from '../../src/collections.js';
import type { Cell } from './cells.js';
import { isImportOnly } from './import-only.js';
import type { Module } from './layout.js';
import { isEdge, type Programs, type Router } from './program.js';

/** With `onlyImported`, a file goes through no barrel that it did not import itself. */
export function barrelRouter(direct: Programs, onlyImported: boolean): Router {
  const { layout, exports } = direct;
  const { facts } = layout;
  const forwardsOf = (module: Module): Module[] =>
    direct
      .of(module)
      .header.filter(isEdge)
      .flatMap(({ forward }) => forward?.target ?? []);
  const barrelsOf = new Map<Cell, Module[]>();
  for (const barrel of layout.modules) {
    if (facts.entries.has(barrel.sheet) || isImportOnly(barrel.sheet) || forwardsOf(barrel).length === 0) continue;
    for (const cell of exports.offerOf(barrel).keys())
      if (layout.ownerOf(cell) !== barrel) getOrAdd(barrelsOf, cell, () => []).push(barrel);
  }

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
    if (!barrels || imported(from).has(layout.ownerOf(cell))) return undefined;
    const sizeOf = (barrel: Module): number => exports.offerOf(barrel).size;
    const isSuitable = (barrel: Module): boolean =>
      barrel.sheet.frozen || (!facts.active.has(barrel.sheet) && forwardsOf(barrel).length > 1);
    const module =
      minBy(
        barrels.filter((barrel) => imported(from).has(barrel)),
        sizeOf,
      ) ??
      (onlyImported
        ? undefined
        : barrels
            .filter(isSuitable)
            .sort((a, b) => sizeOf(b) - sizeOf(a))
            .find((barrel) => tryToUse(from, barrel)));
    return module && { module, prefix: exports.offerOf(module).get(cell)! };
  };
}
