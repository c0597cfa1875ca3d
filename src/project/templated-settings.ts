// Liquid works only in the entry point, so a variable that it sets cannot move to a module. It can configure one.
import path from 'node:path';
import { type Edit, insert } from '../print/edits.js';
import { lineEnd } from '../print/lines.js';
import { styleOf } from '../print/style.js';
import type { Statement, VariableDeclaration } from '../syntax/nodes.js';
import { declaredIn, mentionedIn, namesIn } from './builds/members.js';
import { hasStandIn } from './hosts/stand-ins.js';
import { loadGraph } from './load-graph.js';
import { freePartial } from './names.js';
import type { Changes, Project, Source, StructuralChange } from './types.js';

/** Gives each such variable that other files need a `!default` in a new partial, which the entry point imports. */
export function declareTemplatedSettings(project: Project): { changes: Changes; structural: StructuralChange[] } {
  const edits = new Map<string, Edit[]>();
  const names = new Set<string>();
  let home: { file: string; like: Source } | undefined;
  for (const entry of project.entries) {
    const source = project.source(entry.id);
    if (!source.templated || !source.editable) continue;
    const loaded = loadGraph(project)
      .closureOf(entry)
      .filter((one) => one !== source && one.editable);
    const settings = loaded[0] ? settingsIn(source, loaded) : [];
    if (settings.length === 0) continue;

    const like = loaded[0]!;
    const exists = (file: string): boolean => project.exists(file);
    home ??= { file: freePartial(path.dirname(like.path), 'site-settings', like.syntax, exists), like };
    for (const { name } of settings) names.add(source.text.slice(name.start, name.end).replace(/^\$?/, '$'));
    const { quote, newline, semicolon } = styleOf(source.tree);
    const load = `@import ${quote}${project.urlFor(home.file, source.id, entry)}${quote}${semicolon}`;
    edits.set(source.id, [insert(lineEnd(source.text, settings.at(-1)!.end), newline + load)]);
  }
  if (!home) return { changes: { edits, created: new Map() }, structural: [] };

  const { newline, semicolon } = styleOf(home.like.tree);
  const lines = ['// The entry point sets these.', ...[...names].map((name) => `${name}: null !default${semicolon}`)];
  const reason = `Declares ${[...names].join(', ')} for other files to read, because a template sets them in the entry point.`;
  return {
    changes: { edits, created: new Map([[home.file, lines.join(newline) + newline]]) },
    structural: [{ kind: 'new-file', file: home.file, reason }],
  };
}

/** The templated variables that the loaded files read and do not declare, also by way of other members. */
function settingsIn({ tree, text }: Source, loaded: readonly Source[]): VariableDeclaration[] {
  const declared = new Set(loaded.flatMap((one) => declaredIn(one.tree)));
  const needed = new Set(loaded.flatMap((one) => [...mentionedIn(one.tree)]).filter((name) => !declared.has(name)));
  const declares = (node: Statement): boolean => declaredIn({ ...tree, children: [node] }).some((n) => needed.has(n));
  for (let size = 0; size < needed.size;) {
    size = needed.size;
    for (const node of tree.children.filter(declares)) for (const name of namesIn(node)) needed.add(name);
  }
  return tree.children.filter(
    (node): node is VariableDeclaration =>
      node.kind === 'VariableDeclaration' && declares(node) && hasStandIn(text.slice(node.start, node.end)),
  );
}
