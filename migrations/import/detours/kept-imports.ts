// Package files that rely on each other's globals can only be imported. Those imports stay together in one partial.
import path from 'node:path';
import type { Stylesheet, Statement } from '../../../src/analysis/scope/model.js';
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

export interface KeptImports extends Rewrite {
  /** The ids of the sources whose imports stay. */
  readOnly: string[];
}

export function keepImportsTogether(
  project: Project,
  facts: Facts,
  groups: Statement[][],
  files: NewFiles,
): KeptImports {
  const spanning = new Map<Stylesheet, Statement[]>();
  const packages = new Map<Stylesheet, string>();
  for (const group of groups) {
    for (const trace of facts.tracesOf.get(group[0]!.stylesheet) ?? []) {
      const statements = commonStatements(group, trace);
      for (const statement of statements) append(spanning, statement.stylesheet, statement);
      const name = group.find(({ source }) => source.dependency)?.source.dependency!.name;
      if (name && statements[0]) packages.set(statements[0].stylesheet, name);
    }
  }

  const edits = new Map<string, Edit[]>();
  const created = new Map<string, string>();
  const structural: StructuralChange[] = [];
  const readOnly: string[] = [];
  const stems = stemsIn(facts);
  for (const [stylesheet, statements] of spanning) {
    const { source } = stylesheet;
    const [first, last] = [Math.min, Math.max].map(
      (pick) => stylesheet.statements[pick(...statements.map(({ index }) => index))]!,
    ) as [Statement, Statement];
    const [top, bottom] = [chunkOf(first), chunkOf(last)];
    const isOutside = (statement: Statement): boolean =>
      statement.node.end <= first.node.start || statement.node.start >= last.node.end;
    const matters = (statement: Statement): boolean =>
      statement.role !== 'inert' && statement.role !== 'comment' && statement.node.kind !== 'UseRule';
    const isModule = facts.roots.has(stylesheet) && !facts.entries.has(stylesheet);
    if (
      !top ||
      !bottom ||
      isModule ||
      source.templated ||
      !stylesheet.statements.some((statement) => isOutside(statement) && matters(statement))
    ) {
      readOnly.push(source.id);
      continue;
    }

    const name = (packages.get(stylesheet) ?? 'legacy')
      .split('/')
      .at(-1)!
      .replace(/[^\p{L}\p{N}]+/gu, '-');
    const file = files.claim(path.dirname(source.path), [name, `${name}-imports`], source, stems);
    const { quote, newline, semicolon } = styleOf(source.tree);
    const span = { start: top.start, end: bottom.end };
    const uses = new Set(
      stylesheet.statements.filter((statement) => !isOutside(statement)).flatMap((statement) => [...statement.uses]),
    );
    const rules = [...uses].map(({ node, source: from }) => from.text.slice(node.start, node.end) + newline).join('');
    const { entry } = facts.tracesOf.get(stylesheet)![0]!;
    created.set(file, rules + (rules && newline) + source.text.slice(span.start, span.end) + newline);
    const stillUsed = new Set(stylesheet.statements.filter(isOutside).flatMap((statement) => [...statement.uses]));
    const idle = [...uses].filter((use) => !use.load && use.source === source && !stillUsed.has(use));
    edits.set(source.id, [
      ...idle.map(({ node }) => remove(withOwnLines(source.text, node))),
      replace(span, `@import ${quote}${project.urlFor(file, source.id, entry)}${quote}${semicolon}`),
    ]);
    readOnly.push(file);
    const reason = `Holds imports from ${path.basename(source.path)}, because files that cannot be edited rely on each other's globals there.`;
    structural.push({ kind: 'new-file', file, reason });
  }
  return { edits, created, structural, readOnly };
}

/** The statements that lead to the statements of `group`, in the innermost editable file that leads to all of them. */
function commonStatements(group: Statement[], { firstRuns }: Trace): Statement[] {
  const paths = group.flatMap((statement) => {
    const run = firstRuns.get(statement.stylesheet);
    return run
      ? [[...pathTo(run).map((load) => load.statement), statement].filter(({ stylesheet }) => !stylesheet.readOnly)]
      : [];
  });
  if (paths.length < 2 && group.length > 1) return [];
  const depth = paths[0]!.findLastIndex(({ stylesheet }, index) =>
    paths.every((other) => other[index]?.stylesheet === stylesheet),
  );
  return depth < 0 ? [] : paths.map((statements) => statements[depth]!);
}
