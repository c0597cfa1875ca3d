// Package files that rely on each other's globals can only be imported. Those imports stay where they are,
// or go to one partial if the file's other imports can then be migrated.
import path from 'node:path';
import { isImport, type Statement, type Stylesheet, type Use } from '../../../src/analysis/scope/model.js';
import { pathTo, type Trace } from '../../../src/analysis/scope/steps.js';
import { append, minBy } from '../../../src/collections.js';
import type { Rewrite } from '../../../src/plan/plan.js';
import { applyWithin, type Edit, remove, replace } from '../../../src/print/edits.js';
import { withOwnLines } from '../../../src/print/lines.js';
import { styleOf } from '../../../src/print/style.js';
import type { Project } from '../../../src/project/types.js';
import { chunkOf } from '../chunks.js';
import type { Facts } from '../facts.js';
import { type NewFiles, stemsIn } from '../render/file-names.js';
import type { Span } from '../../../src/syntax/nodes.js';

export interface KeptImports extends Rewrite {
  /** The ids of the sources whose imports stay. */
  readOnly: string[];
  /** By the id of each source that gave imports away, the partial that holds them. */
  partials: Map<string, string>;
}

/** `partials` are those made before. A file has one at most, which grows. */
export function keepImportsTogether(
  project: Project,
  facts: Facts,
  groups: Statement[][],
  files: NewFiles,
  partials: ReadonlyMap<string, string>,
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
  const kept: KeptImports = { edits, created, structural: [], readOnly: [], partials: new Map() };
  for (const [stylesheet, statements] of spanning) {
    const { source } = stylesheet;
    const known = partials.get(source.id);
    const earlier = stylesheet.statements.find(({ loads }) => loads[0]?.target.source.id === known && known);
    const range = rangeOf([...statements, ...(earlier ? [earlier] : [])]);
    if (!isWorthMoving(facts, range) || (earlier && range.length === 1)) {
      kept.readOnly.push(source.id);
      continue;
    }

    const name = (packages.get(stylesheet) ?? 'legacy')
      .split('/')
      .at(-1)!
      .replace(/[^\p{L}\p{N}]+/gu, '-');
    const file = known ?? files.claim(path.dirname(source.path), [name, `${name}-imports`], source, stemsIn(facts));
    const { quote, semicolon } = styleOf(source.tree);
    const url = project.urlFor(file, source.id, facts.tracesOf.get(stylesheet)![0]!.entry);
    created.set(file, partialText(range, earlier));
    edits.set(source.id, [
      ...usesOnlyOf(range).map(({ node }) => remove(withOwnLines(source.text, node))),
      replace(spanOf(range), `@import ${quote}${url}${quote}${semicolon}`),
    ]);
    kept.readOnly.push(file);
    kept.partials.set(source.id, file);
    const reason = `Holds imports from ${path.basename(source.path)}, because files that cannot be edited rely on each other's globals there.`;
    if (!known) kept.structural.push({ kind: 'new-file', file, reason });
  }
  return kept;
}

/** All from the first to the last, with whole `@import` rules. */
function rangeOf(statements: Statement[]): Statement[] {
  const [first, last] = [minBy(statements, ({ index }) => index)!, minBy(statements, ({ index }) => -index)!];
  const all = first.stylesheet.statements;
  return all.slice(
    all.findIndex(({ node }) => node === first.node),
    all.findLastIndex(({ node }) => node === last.node) + 1,
  );
}

const spanOf = (range: Statement[]): Span => ({ start: chunkOf(range[0]!)!.start, end: chunkOf(range.at(-1)!)!.end });

function outside(range: Statement[]): Statement[] {
  const { stylesheet, index } = range[0]!;
  return stylesheet.statements.toSpliced(index, range.length);
}

/** Whether that frees another of the project's files, which is imported outside the range and nowhere in it. */
function isWorthMoving(facts: Facts, range: Statement[]): boolean {
  const { stylesheet } = range[0]!;
  const isModule = facts.roots.has(stylesheet) && !facts.entries.has(stylesheet);
  if (isModule || stylesheet.source.templated || !chunkOf(range[0]!) || !chunkOf(range.at(-1)!)) return false;
  const importedBy = (statements: Statement[]): Stylesheet[] =>
    statements.flatMap(({ loads }) =>
      loads.filter(isImport).flatMap(({ target }) => [target, ...facts.importedBy(target)]),
    );
  const bound = new Set(importedBy(range));
  return importedBy(outside(range)).some((one) => !one.readOnly && !bound.has(one));
}

/** The built-in modules that nothing else in the file calls. */
function usesOnlyOf(range: Statement[]): Use[] {
  const stillUsed = new Set(outside(range).flatMap(({ uses }) => [...uses]));
  return [...new Set(range.flatMap(({ uses }) => [...uses]))].filter(
    (use) => !use.load && use.source === range[0]!.source && !stillUsed.has(use),
  );
}

/** `earlier` is the import of the partial as it was so far, whose text takes that import's place. */
function partialText(range: Statement[], earlier: Statement | undefined): string {
  const { text, tree } = range[0]!.source;
  const { newline } = styleOf(tree);
  const old = earlier?.loads[0]!.target;
  const oldUses = old?.uses.filter(({ source }) => source === old.source) ?? [];
  const inlined = old ? [replace(earlier.node, old.source.text.slice(oldUses.at(-1)?.node.end ?? 0).trim())] : [];
  const uses = [...oldUses, ...range.flatMap((statement) => [...statement.uses])];
  const rules = [...new Set(uses.map(({ node, source }) => source.text.slice(node.start, node.end) + newline))].join(
    '',
  );
  return rules + (rules && newline) + applyWithin(text, inlined, spanOf(range)) + newline;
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
