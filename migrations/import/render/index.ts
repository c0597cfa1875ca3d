// From a settled plan to edits and new files.
import path from 'node:path';
import { groupBy } from '../../../src/collections.js';
import type { Rewrite } from '../../../src/plan/plan.js';
import type { Edit } from '../../../src/print/edits.js';
import type { Project } from '../../../src/project/types.js';
import { leaveHeadings } from '../chunks.js';
import type { Module } from '../layout/homes.js';
import type { Programs } from '../program/programs.js';
import { arrange } from './arrange.js';
import { type NewFiles, pathOfPartial, stemsIn } from './file-names.js';
import type { Features } from './features.js';
import { Names } from './names.js';
import { Namespaces } from './namespaces.js';
import { partialText } from './partial.js';
import { contentsOf } from './pieces.js';
import { reasonsFor } from './reasons.js';
import { type Naming, Writer } from './writer.js';
import { type Obstacle, stuck } from '../obstacles.js';

export function render(project: Project, programs: Programs, files: NewFiles, features: Features): Rewrite | Obstacle {
  const { layout } = programs;
  for (const stylesheet of layout.facts.analysis.stylesheets)
    leaveHeadings(stylesheet, (statement) => layout.homeOf(statement), layout.moduleOf(stylesheet));
  const owned = groupBy(layout.members.all, (member) => layout.ownerOf(member));
  const stems = stemsIn(layout.facts);
  const paths = new Map<Module, string>();
  for (const module of layout.modules) {
    const isEmpty = layout.statementsOf(module).length + layout.slotsOf(module).length === 0;
    if (module.purpose && !isEmpty)
      paths.set(module, pathOfPartial(layout, module, owned.get(module) ?? [], files, stems));
  }
  const pathOf = (module: Module): string => paths.get(module) ?? module.stylesheet.source.path;
  const naming: Naming = {
    refusals: [],
    project,
    programs,
    pathOf,
    features,
    names: new Names(programs),
    namespaces: new Namespaces(
      programs,
      (module) => project.aliasOf(pathOf(module)) ?? path.relative(project.root, pathOf(module)),
    ),
  };

  const edits = new Map<string, Edit[]>();
  const created = new Map<string, string>();
  for (const module of layout.modules) {
    if (module.purpose ? !paths.has(module) : module.stylesheet.readOnly) continue;
    const writer = new Writer(naming, module);
    const contents = contentsOf(writer);
    if (module.purpose) {
      created.set(pathOf(module), partialText(writer, contents));
      continue;
    }
    const changes = arrange(writer, contents);
    if (changes.length > 0) edits.set(module.stylesheet.source.id, changes);
  }
  if (naming.refusals[0]) return stuck(naming.refusals[0]);
  return { edits, created, structural: reasonsFor(naming, owned) };
}
