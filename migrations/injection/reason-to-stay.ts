// An injection leaves the build only when all that depends on it can be given its loads instead.
import { pathToFileURL } from 'node:url';
import { readText, shownFrom } from '../../src/builds/files.js';
import { findComponentStyles, isComponent } from '../../src/project/hosts/components.js';
import { syntaxOf } from '../../src/project/names.js';
import type { Project } from '../../src/project/types.js';
import type { Reach } from './reach.js';

/** As the end of a sentence. `unloaded` holds the ids of the project's sources that no entry point loads. */
export function reasonToStay(project: Project, reach: Reach, unloaded: readonly string[]): string | undefined {
  const {
    injection,
    effect,
    root,
    entries,
    bare: [bare],
  } = reach;
  const nameOf = (id: string): string => shownFrom(root, project.source(id).path);
  if (injection.permanent) return injection.permanent;
  if (bare)
    return `${bare.variant} compiles ${nameOf(bare.id)} without it. To migrate the imports, give each build a stylesheet of its own`;

  const like = entries[0]!;
  const gets = (file: string): boolean => injection.appliesTo(file, syntaxOf(file));
  const idsOf = (files: string[]): string[] =>
    files.filter(gets).flatMap((file) => project.resolve(pathToFileURL(file).href, like.id, 'use', like) ?? []);
  const reads = (id: string): boolean => effect.isReadBy(project.source(id), id);
  const isThemed = (file: string): boolean =>
    isComponent(file)
      ? findComponentStyles(file, readText(file) ?? '').blocks.some(
          (block) => injection.appliesTo(file, block.syntax) && effect.isReadBy(block, file),
        )
      : idsOf([file]).some(reads);
  const builds = [...reach.builds];
  const themed = builds.flatMap(({ packageStyles = [] }) => packageStyles).find(isThemed);
  if (themed) return `it also reaches ${shownFrom(root, themed)}, which that package's own scripts import`;

  const imported = [...entries.map(({ id }) => id), ...idsOf(builds.flatMap((build) => build.entries))];
  const stranded = imported.find((id) => !project.source(id).editable && !project.holdOn(id) && effect.mattersTo(id));
  if (stranded) {
    return `${nameOf(stranded)} needs it, and is not sasslift's to edit. To migrate the imports, have your scripts import a stylesheet of your own that \`@import\`s that one`;
  }
  const held =
    imported.find((id) => project.holdOn(id) && effect.mattersTo(id)) ??
    unloaded.find((id) => project.holdOn(id) && gets(project.source(id).path) && reads(id));
  return held && `${nameOf(held)} may need it, and is held back`;
}
