// Moves functions and mixins from a block to the top level: no module sees those of the block that imported it, and
// no mixin may declare any.
import { isImport, type Key, keyOf, type Load, type Statement } from '../../../src/analysis/scope/model.js';
import { append } from '../../../src/collections.js';
import type { Rewrite } from '../../../src/plan/plan.js';
import { applyWithin, contains, type Edit, insert, remove, replace } from '../../../src/print/edits.js';
import { indentationAt, withOwnLines } from '../../../src/print/lines.js';
import { styleOf } from '../../../src/print/style.js';
import type { StructuralChange } from '../../../src/project/types.js';
import type { FunctionRule, MixinRule, Name, Node } from '../../../src/syntax/nodes.js';
import { walk } from '../../../src/syntax/walk.js';
import { chunkOf } from '../chunks.js';
import type { Facts } from '../facts.js';
import { type Obstacle, stuck } from '../obstacles.js';
import { describe } from '../render/names.js';

interface Local {
  statement: Statement;
  node: FunctionRule | MixinRule;
  key: Key;
  ancestors: Node[];
}

function localsIn(statement: Statement): Local[] {
  const found: Local[] = [];
  walk(statement.node, (node, ancestors) => {
    if ((node.kind !== 'FunctionRule' && node.kind !== 'MixinRule') || node === statement.node) return;
    const key = keyOf(node.kind === 'FunctionRule' ? 'function' : 'mixin', node.name.key);
    found.push({ statement, node, key, ancestors: [...ancestors] });
  });
  return found;
}

/** Undefined where no nested import calls any. */
export function moveOutForImports(facts: Facts): Rewrite | Obstacle | undefined {
  const needing = facts.loads.filter(
    (load) => load.statement.declaresLocally && isImport(load) && callsLocal(facts, load),
  );
  const statements = new Set(needing.map(({ statement }) => statement));
  return statements.size > 0
    ? moveOut(facts, statements, 'a file that the block imports may call it', false)
    : undefined;
}

export function moveOutOfMixins(facts: Facts, statements: Statement[]): Rewrite | Obstacle {
  return moveOut(facts, statements, 'that block goes into a mixin, where none can be declared', true);
}

function callsLocal(facts: Facts, load: Load): boolean {
  const visible = localsIn(load.statement).filter(
    ({ node, ancestors }) => node.end <= load.node.start && contains(ancestors.at(-1)!, load.node),
  );
  if (visible.length === 0) return false;
  const statements = [load.target, ...facts.importedBy(load.target)].flatMap((stylesheet) => stylesheet.statements);
  return statements.some(({ references }) => references.some(({ key }) => visible.some((local) => local.key === key)));
}

function moveOut(facts: Facts, statements: Iterable<Statement>, why: string, mayRename: boolean): Rewrite | Obstacle {
  const everything = facts.analysis.stylesheets.flatMap((stylesheet) => stylesheet.statements);
  const taken = new Set(everything.flatMap(({ definitions }) => definitions.map(({ key }) => key)));
  const edits = new Map<string, Edit[]>();
  const structural: StructuralChange[] = [];
  for (const statement of statements) {
    const { id, path, text, tree } = statement.source;
    const { newline } = styleOf(tree);
    const locals = localsIn(statement);
    const chunk = chunkOf(statement);
    const isBound = (local: Local, index: number): boolean =>
      !chunk ||
      statement.stylesheet.readOnly ||
      readsLocalVariable(local) ||
      (!mayRename && (taken.has(local.key) || locals.findIndex(({ key }) => key === local.key) < index));
    const bound = locals.find(isBound);
    if (bound)
      return stuck(`${describe(bound.key)} exists only inside its block, and would have to leave it because ${why}.`);
    const renames = locals.flatMap((local) => {
      const { key } = local;
      let count = 1;
      while (taken.has(count > 1 ? `${key}-${count}` : key)) count++;
      taken.add(count > 1 ? `${key}-${count}` : key);
      structural.push({
        kind: 'moved',
        file: path,
        reason: `Moved ${describe(key)} out of its block, because ${why}.`,
      });
      return count > 1 ? namesOf(local).map((name) => replace(name, `${name.text}-${count}`)) : [];
    });
    for (const { node } of locals) {
      const moved = applyWithin(text, renames, node).replaceAll(newline + indentationAt(text, node.start), newline);
      append(edits, id, insert(chunk!.start, moved + newline + newline));
      append(edits, id, remove(withOwnLines(text, node)));
    }
    for (const edit of renames) if (!locals.some(({ node }) => contains(node, edit))) append(edits, id, edit);
  }
  return { edits, created: new Map(), structural };
}

/** In its declaration and in the calls of its block. */
function namesOf({ node, ancestors }: Local): Name[] {
  const names = [node.name];
  const kind = node.kind === 'FunctionRule' ? 'Call' : 'IncludeRule';
  walk(ancestors.at(-1)!, (call) => {
    if (call.kind === kind && !call.namespace && call.name.key === node.name.key && call.start > node.start)
      names.push(call.name);
  });
  return names;
}

function readsLocalVariable({ node, ancestors }: Local): boolean {
  const locals = new Set(ancestors.flatMap(variablesOf).map(({ key }) => key));
  for (const { name } of node.parameters?.items ?? []) locals.delete(name.key);
  let reads = false;
  walk(node, (inner) => {
    if (inner.kind === 'Variable' && !inner.namespace) reads ||= locals.has(inner.name.key);
  });
  return reads;
}

function variablesOf(node: Node): Name[] {
  if (node.kind === 'EachRule') return node.variables;
  if (node.kind === 'ForRule') return [node.variable];
  if (node.kind === 'IncludeRule') return node.using?.items.map(({ name }) => name) ?? [];
  const children = node.kind === 'Block' ? node.children : [];
  return children.flatMap((child) =>
    child.kind === 'VariableDeclaration' && !child.flags.some(({ name }) => name === 'global') ? child.name : [],
  );
}
