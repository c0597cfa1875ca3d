// A nested import sees the functions and mixins of its block. No module can, so they move to the top level.
import { isImport, type Key, keyOf, type Load } from '../../../src/analysis/scope/model.js';
import { append } from '../../../src/collections.js';
import type { Rewrite } from '../../../src/pipeline/plan.js';
import { contains, type Edit, insert, remove } from '../../../src/print/edits.js';
import { indentationAt, withOwnLines } from '../../../src/print/lines.js';
import { styleOf } from '../../../src/print/style.js';
import type { StructuralChange } from '../../../src/project/types.js';
import type { FunctionRule, MixinRule } from '../../../src/syntax/nodes.js';
import { walk } from '../../../src/syntax/walk.js';
import { chunkOf } from '../chunks.js';
import type { Facts } from '../facts.js';
import { Stuck } from '../obstacles.js';
import { describe } from '../render/names.js';

type Callable = FunctionRule | MixinRule;

const keyOfCallable = ({ kind, name }: Callable): Key =>
  keyOf(kind === 'FunctionRule' ? 'function' : 'mixin', name.key);

/** Undefined where no import needs any. */
export function raiseLocalCallables(facts: Facts): Rewrite | undefined {
  const units = facts.analysis.sheets.flatMap((sheet) => sheet.units);
  const nested = units.flatMap((unit) => unit.loads).filter((load) => load.nested && isImport(load));
  const needed = new Map(nested.flatMap((load) => callablesFor(facts, load).map((node) => [node, load] as const)));
  if (needed.size === 0) return undefined;

  const taken = new Set(units.flatMap(({ definitions }) => definitions.map(({ key }) => key)));
  const edits = new Map<string, Edit[]>();
  const structural: StructuralChange[] = [];
  for (const [node, { unit, locals }] of needed) {
    const key = keyOfCallable(node);
    const chunk = chunkOf(unit);
    if (!chunk || unit.sheet.frozen || taken.has(key) || readsAny(node, locals))
      throw new Stuck(`An imported file calls ${describe(key)}, which exists only inside the block that imports it.`);
    taken.add(key);
    const { id, path, text, tree } = unit.source;
    const { newline } = styleOf(tree);
    const dedented = text.slice(node.start, node.end).replaceAll(newline + indentationAt(text, node.start), newline);
    append(edits, id, insert(chunk.start, dedented + newline + newline));
    append(edits, id, remove(withOwnLines(text, node)));
    const reason = `Moved ${describe(key)} out of its block, because a file that the block imports calls it.`;
    structural.push({ kind: 'moved', file: path, reason });
  }
  return { edits, created: new Map(), structural };
}

function callablesFor(facts: Facts, load: Load): Callable[] {
  const visible: Callable[] = [];
  walk(load.unit.node, (node, ancestors) => {
    const block = ancestors.at(-1);
    const isCallable = node.kind === 'FunctionRule' || node.kind === 'MixinRule';
    if (isCallable && block && node.end <= load.node.start && contains(block, load.node)) visible.push(node);
  });
  if (visible.length === 0) return [];
  const below = [load.target, ...facts.importedBy(load.target)];
  const called = new Set(
    below.flatMap(({ units }) => units.flatMap(({ references }) => references.map(({ key }) => key))),
  );
  return visible.some((node) => called.has(keyOfCallable(node))) ? visible : [];
}

function readsAny(callable: Callable, locals: ReadonlySet<string>): boolean {
  const own = new Set(callable.parameters?.items.map(({ name }) => name.key));
  let reads = false;
  walk(callable, (node) => {
    if (node.kind === 'Variable' && !node.namespace) reads ||= locals.has(node.name.key) && !own.has(node.name.key);
  });
  return reads;
}
