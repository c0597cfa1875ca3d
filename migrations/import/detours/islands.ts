// Package files that rely on each other's globals can only be imported. Those imports stay together in one partial.
import path from 'node:path';
import type { Sheet, Unit } from '../../../src/analysis/scope/model.js';
import { pathTo, type Trace } from '../../../src/analysis/scope/steps.js';
import { append } from '../../../src/collections.js';
import type { Rewrite } from '../../../src/plan/plan.js';
import { type Edit, remove, replace } from '../../../src/print/edits.js';
import { withOwnLines } from '../../../src/print/lines.js';
import { styleOf } from '../../../src/print/style.js';
import type { Project, StructuralChange } from '../../../src/project/types.js';
import { chunkOf } from '../chunks.js';
import type { Facts } from '../facts.js';
import { type NewFiles, stemsIn } from '../render/file-names.js';

export interface Islands extends Rewrite {
  /** The ids of the sources whose imports stay. */
  frozen: string[];
}

export function isolate(project: Project, facts: Facts, groups: Unit[][], files: NewFiles): Islands {
  const spanning = new Map<Sheet, Unit[]>();
  const packages = new Map<Sheet, string>();
  for (const group of groups) {
    for (const trace of facts.tracesOf.get(group[0]!.sheet) ?? []) {
      const units = commonUnits(group, trace);
      for (const unit of units) append(spanning, unit.sheet, unit);
      const name = group.find(({ source }) => source.dependency)?.source.dependency!.name;
      if (name && units[0]) packages.set(units[0].sheet, name);
    }
  }

  const edits = new Map<string, Edit[]>();
  const created = new Map<string, string>();
  const structural: StructuralChange[] = [];
  const frozen: string[] = [];
  const stems = stemsIn(facts);
  for (const [sheet, units] of spanning) {
    const { source } = sheet;
    const [first, last] = [Math.min, Math.max].map(
      (pick) => sheet.units[pick(...units.map(({ index }) => index))]!,
    ) as [Unit, Unit];
    const [top, bottom] = [chunkOf(first), chunkOf(last)];
    const isOutside = (unit: Unit): boolean => unit.node.end <= first.node.start || unit.node.start >= last.node.end;
    const matters = (unit: Unit): boolean =>
      unit.role !== 'inert' && unit.role !== 'comment' && unit.node.kind !== 'UseRule';
    const isModule = facts.roots.has(sheet) && !facts.entries.has(sheet);
    if (
      !top ||
      !bottom ||
      isModule ||
      source.templated ||
      !sheet.units.some((unit) => isOutside(unit) && matters(unit))
    ) {
      frozen.push(source.id);
      continue;
    }

    const name = (packages.get(sheet) ?? 'legacy')
      .split('/')
      .at(-1)!
      .replace(/[^\p{L}\p{N}]+/gu, '-');
    const file = files.claim(path.dirname(source.path), [name, `${name}-imports`], source, stems);
    const { quote, newline, semicolon } = styleOf(source.tree);
    const span = { start: top.start, end: bottom.end };
    const uses = new Set(sheet.units.filter((unit) => !isOutside(unit)).flatMap((unit) => [...unit.uses]));
    const rules = [...uses].map(({ node, source: from }) => from.text.slice(node.start, node.end) + newline).join('');
    const { entry } = facts.tracesOf.get(sheet)![0]!;
    created.set(file, rules + (rules && newline) + source.text.slice(span.start, span.end) + newline);
    const stillUsed = new Set(sheet.units.filter(isOutside).flatMap((unit) => [...unit.uses]));
    const idle = [...uses].filter((use) => !use.load && use.source === source && !stillUsed.has(use));
    edits.set(source.id, [
      ...idle.map(({ node }) => remove(withOwnLines(source.text, node))),
      replace(span, `@import ${quote}${project.urlFor(file, source.id, entry)}${quote}${semicolon}`),
    ]);
    frozen.push(file);
    const reason = `Holds imports from ${path.basename(source.path)}, because files that cannot be edited rely on each other's globals there.`;
    structural.push({ kind: 'new-file', file, reason });
  }
  return { edits, created, structural, frozen };
}

/** The statements that lead to the units of `group`, in the innermost editable file that leads to all of them. */
function commonUnits(group: Unit[], { firstRuns }: Trace): Unit[] {
  const paths = group.flatMap((unit) => {
    const run = firstRuns.get(unit.sheet);
    return run ? [[...pathTo(run).map((load) => load.unit), unit].filter(({ sheet }) => !sheet.frozen)] : [];
  });
  if (paths.length < 2 && group.length > 1) return [];
  const depth = paths[0]!.findLastIndex(({ sheet }, index) => paths.every((other) => other[index]?.sheet === sheet));
  return depth < 0 ? [] : paths.map((units) => units[depth]!);
}
