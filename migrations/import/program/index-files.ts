// Lets files reach members through the file that gathers them: one `@use` and one namespace for a whole folder.
import { getOrAdd, minBy, reach } from '../../../src/collections.js';
import { isImportOnly } from '../../../src/project/names.js';
import type { Member } from '../members/member.js';
import type { Module } from '../layout/homes.js';
import { isLoadRule, type Router } from './program.js';
import { Programs } from './programs.js';
import path from 'node:path';
import type { Stylesheet } from '../../../src/analysis/scope/model.js';
import { commonFolder, isInside } from '../../../src/disk/paths.js';
import type { Facts } from '../facts.js';

/** From the fewest namespaces to the most. */
export function* routedVariants(direct: Programs): Iterable<Programs> {
  const { layout, required } = direct;
  const partials = partialsToPassOn(direct);
  for (const base of partials.length > 0 ? [new Programs(layout, required, partials), direct] : [direct]) {
    for (const onlyImported of [false, true]) {
      const router = indexFileRouter(base, onlyImported);
      if (router) yield new Programs(layout, required, base.passedOn, router);
    }
  }
}

/** A file that others use together with a partial that came out of it forwards that, so that they need not know. */
function partialsToPassOn(direct: Programs): Module[] {
  const { layout } = direct;
  return layout.modules.filter((partial) => {
    if (partial.purpose?.kind !== 'needed' && partial.purpose?.kind !== 'apart') return false;
    const origin = layout.moduleOf(partial.stylesheet);
    const usesBoth = (user: Module): boolean => [origin, partial].every((one) => direct.of(user).needs.has(one));
    return layout.modules.some(usesBoth) && !reach([partial], (module) => direct.dependenciesOf(module)).has(origin);
  });
}

/** With `onlyImported`, a file goes through no index file that it did not import itself. Undefined without index files. */
function indexFileRouter(direct: Programs, onlyImported: boolean): Router | undefined {
  const { layout, exports } = direct;
  const { facts } = layout;
  const forwardsOf = (module: Module): Module[] =>
    direct
      .of(module)
      .header.filter(isLoadRule)
      .flatMap(({ forward }) => forward?.target ?? []);
  const indexFilesOf = new Map<Member, Module[]>();
  for (const indexFile of layout.modules) {
    if (
      facts.entries.has(indexFile.stylesheet) ||
      isImportOnly(indexFile.stylesheet.source.path) ||
      forwardsOf(indexFile).length === 0
    )
      continue;
    for (const member of exports.offerOf(indexFile).keys())
      if (layout.ownerOf(member) !== indexFile) getOrAdd(indexFilesOf, member, () => []).push(indexFile);
  }

  if (indexFilesOf.size === 0) return undefined;

  const graph = new Map<Module, Set<Module>>();
  const next = (module: Module): Set<Module> => getOrAdd(graph, module, () => new Set(direct.dependenciesOf(module)));
  const verdicts = new Map<string, boolean>();
  const tryToUse = (from: Module, indexFile: Module): boolean =>
    getOrAdd(verdicts, `${from.id},${indexFile.id}`, () => {
      const free = !reach([indexFile], (module) => [...next(module)]).has(from);
      if (free) next(from).add(indexFile);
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
            .header.filter(isLoadRule)
            .flatMap(({ load, target }) => (load ? [target] : [])),
        ),
    );

  return (from, member) => {
    const indexFiles = indexFilesOf.get(member);
    if (!indexFiles) return undefined;
    const owner = layout.ownerOf(member);
    const origin = direct.passedOn.includes(owner) ? layout.moduleOf(owner.stylesheet) : undefined;
    const sizeOf = (indexFile: Module): number => exports.offerOf(indexFile).size;
    const isSuitable = (indexFile: Module): boolean =>
      indexFile === origin
        ? !facts.active.has(indexFile.stylesheet)
        : liesOnTheWay(facts, from.stylesheet, indexFile.stylesheet, owner.stylesheet) &&
          (indexFile.stylesheet.readOnly ||
            (!facts.active.has(indexFile.stylesheet) && forwardsOf(indexFile).length > 1));
    const unimported = (): Module | undefined =>
      indexFiles
        .filter(isSuitable)
        .sort((a, b) => sizeOf(b) - sizeOf(a))
        .find((indexFile) => tryToUse(from, indexFile));
    const isNeededAnyway = (indexFile: Module): boolean => indexFile === origin && direct.of(from).needs.has(origin);
    if (imported(from).has(owner)) return undefined;
    const module =
      minBy(
        indexFiles.filter((indexFile) => imported(from).has(indexFile)),
        sizeOf,
      ) ??
      (onlyImported ? undefined : unimported()) ??
      indexFiles.find(isNeededAnyway);
    return module && { module, prefix: exports.offerOf(module).get(member)! };
  };
}

/** Whether an index file belongs to the same code as the user and the owner of a member, and not to a consumer of both. */
function liesOnTheWay(facts: Facts, user: Stylesheet, indexFile: Stylesheet, owner: Stylesheet): boolean {
  if (indexFile.readOnly) return true;
  const [userFolder, folder, ownerFolder] = [user, indexFile, owner].map(({ source }) => path.dirname(source.path));
  const shared = commonFolder([userFolder!, ownerFolder!]);
  if (shared !== undefined && !isInside(shared, folder!)) return false;
  return isInside(folder!, ownerFolder!) || facts.alwaysLoads(user, indexFile);
}
