// An odd partial stays imported. It then sees what its importer uses `as *`, if it has no `@use` rule of its own.
import { isImport, type Stylesheet } from '../../../src/analysis/scope/model.js';
import { addTo, append } from '../../../src/collections.js';
import type { Rewrite } from '../../../src/plan/plan.js';
import { type Edit, insert, remove } from '../../../src/print/edits.js';
import { useInsertionPoint } from '../../../src/print/header.js';
import { withOwnLines } from '../../../src/print/lines.js';
import { styleOf } from '../../../src/print/style.js';
import type { StructuralChange } from '../../../src/project/types.js';
import type { Facts } from '../facts.js';
import { type Obstacle, stuck } from '../obstacles.js';
import { odditiesIn } from './oddities.js';

export interface HeldFiles extends Rewrite {
  /** By id, the sources that stay imported from now on, with the reason. */
  held: Map<string, string>;
}

export function holdOddFiles(facts: Facts): HeldFiles | Obstacle | undefined {
  const odd = odditiesIn(facts);
  if (odd.size === 0) return undefined;
  const edits = new Map<string, Edit[]>();
  const structural: StructuralChange[] = [];
  /** The built-in modules that each importer loads on their behalf. */
  const builtIns = new Map<Stylesheet, Set<string>>();
  for (const [stylesheet, reason] of odd) {
    const loads = facts.loads.filter(({ target }) => target === stylesheet);
    const uses = [stylesheet, ...facts.importedBy(stylesheet)].flatMap((one) => one.uses);
    const canStay =
      !facts.roots.has(stylesheet) &&
      loads.every((load) => isImport(load) && !load.nested && !load.statement.stylesheet.readOnly) &&
      uses.every(({ node, source }) => source.editable && node.url.value === `sass:${node.namespace}`);
    if (!canStay) return stuck(reason);
    for (const { node, source } of uses) {
      if (edits.get(source.id)?.some(({ start, end }) => start <= node.start && node.start < end)) continue;
      append(edits, source.id, remove(withOwnLines(source.text, node)));
      const why =
        'Its importer loads the built-in modules for it, because a file with a @use does not see the members of its importer.';
      if (edits.get(source.id)!.length === 1) structural.push({ kind: 'moved', file: source.path, reason: why });
    }
    for (const { statement } of loads)
      for (const { node } of uses) addTo(builtIns, statement.stylesheet, node.url.value);
  }

  for (const [{ source, uses }, urls] of builtIns) {
    const { quote, semicolon, newline } = styleOf(source.tree);
    const missing = [...urls].filter(
      (url) => !uses.some(({ node }) => node.url.value === url && `sass:${node.namespace}` === url),
    );
    const rules = missing.sort().map((url) => `@use ${quote}${url}${quote}${semicolon}${newline}`);
    if (rules.length > 0) append(edits, source.id, insert(useInsertionPoint(source.tree), rules.join('')));
  }
  const held = new Map([...odd].map(([{ source }, reason]) => [source.id, reason]));
  return { edits, created: new Map(), structural, held };
}
