// A variable that a template or the build sets exists only in the entry point. It cannot move to a module, but it can
// configure one.
import path from 'node:path';
import { append, minBy } from '../../src/collections.js';
import { type Edit, insert } from '../../src/print/edits.js';
import { indentationAt, lineEnd } from '../../src/print/lines.js';
import { styleOf } from '../../src/print/style.js';
import type { Statement, VariableDeclaration } from '../../src/syntax/nodes.js';
import { declaredBy, declaredIn, mentionedIn, namesIn } from '../../src/analysis/member-names.js';
import { hasStandIn } from '../../src/project/hosts/stand-ins.js';
import { injectedSource, loadGraph } from '../../src/project/load-graph.js';
import { loadNodesOf } from '../../src/project/load-nodes.js';
import { freePartial } from '../../src/project/names.js';
import type { Changes, Entry, Project, Source, StructuralChange } from '../../src/project/types.js';
import { hasTags } from '../../src/project/templates/reconcile.js';
import { nullsForBranches } from './branch-settings.js';

const TESTED = /variable[-_]exists\(\s*["']?([\w-]+)/g;

interface Settings {
  file: string;
  /** The partial whose folder and style it takes. */
  like: Source;
  names: Set<string>;
}

/** Gives each such variable that other files need a `!default` in a new partial, which the entry point imports. */
export function declareFixedSettings(project: Project): { changes: Changes; structural: StructuralChange[] } {
  const edits = new Map<string, Edit[]>();
  const byScope = new Map<Entry['scope'], Settings>();
  for (const entry of project.entries) {
    const source = project.source(entry.id);
    const firstImport = source.tree.children.find(({ kind }) => kind === 'ImportRule');
    if (!(source.templated || entry.injected) || !source.editable || !firstImport) continue;
    const loaded = loadGraph(project)
      .closureOf(entry)
      .filter((one) => one !== source && one.editable);
    const injected = injectedSource(project, entry).tree.children;
    const needed = neededBy(loaded, [...injected, ...source.tree.children]);
    const templated = needed.filter(
      (node) => !injected.includes(node) && hasStandIn(source.text.slice(node.start, node.end)),
    );
    const fixed = [...needed.filter((node) => injected.includes(node)), ...templated];
    const like = minBy(loaded, (one) => one.path.split(path.sep).length);
    if (!like || fixed.length === 0 || !loadNodesOf(source.tree).some(({ kind }) => kind === 'import')) continue;

    const stem = templated.length > 0 ? 'site-settings' : 'build-settings';
    const isTaken = (file: string): boolean => project.exists(file);
    const settings = byScope.get(entry.scope) ?? {
      file: freePartial(path.dirname(like.path), stem, like.syntax, isTaken),
      like,
      names: new Set(),
    };
    byScope.set(entry.scope, settings);
    for (const { name } of fixed) settings.names.add(`$${name.key}`);
    const url = project.urlFor(settings.file, source.id, entry);
    // Above the settings, the import turns them into assignments, which stay between their tags.
    const top = source.tree.children.find(({ kind }) => kind === 'VariableDeclaration' || kind === 'ImportRule')!;
    edits.set(source.id, [
      hasTags(source) ? importOf(url, source, undefined, top) : importOf(url, source, templated.at(-1), firstImport),
    ]);
  }

  for (const [id, edit] of nullsForBranches(project)) append(edits, id, edit);

  const all = [...byScope.values()];
  const structural = all.map(({ file, names }): StructuralChange => {
    const reason = `Declares ${[...names].join(', ')} for other files to read, because only the entry point gets the real value.`;
    return { kind: 'new-file', file, reason };
  });
  return { changes: { edits, created: new Map(all.map((one) => [one.file, textOf(one)])) }, structural };
}

/** The variables among `statements` that the loaded files read and do not declare, also by way of other members. */
function neededBy(loaded: readonly Source[], statements: readonly Statement[]): VariableDeclaration[] {
  const declared = new Set(loaded.flatMap((one) => declaredIn(one.tree)));
  // A declaration would change the answer for those that are tested for.
  for (const [, name] of loaded.flatMap(({ text }) => [...text.matchAll(TESTED)]))
    declared.add(`$${name!.replaceAll('_', '-')}`);
  const needed = new Set(loaded.flatMap((one) => [...mentionedIn(one.tree)]).filter((name) => !declared.has(name)));
  const isNeeded = (node: Statement): boolean => needed.has(declaredBy(node) ?? '');
  for (let size = 0; size < needed.size;) {
    size = needed.size;
    for (const node of statements.filter(isNeeded)) for (const name of namesIn(node)) needed.add(name);
  }
  return statements.filter(
    (node): node is VariableDeclaration => node.kind === 'VariableDeclaration' && isNeeded(node),
  );
}

/** Below `lastSetting`, or else above `first`. */
function importOf(url: string, { text, tree }: Source, lastSetting: Statement | undefined, first: Statement): Edit {
  const { quote, newline, semicolon } = styleOf(tree);
  const rule = `@import ${quote}${url}${quote}${semicolon}`;
  return lastSetting
    ? insert(lineEnd(text, lastSetting.end), newline + rule)
    : insert(first.start, rule + newline + indentationAt(text, first.start));
}

function textOf({ like, names }: Settings): string {
  const { newline, semicolon } = styleOf(like.tree);
  const lines = ['// The entry point sets these.', ...[...names].map((name) => `${name}: null !default${semicolon}`)];
  return lines.join(newline) + newline;
}
