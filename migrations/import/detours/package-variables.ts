// A partial reads a variable that one entry point takes from a package and another sets itself. To assign the
// package's, that one would have to load its CSS. So the first copies the value, and the project owns what is read.
import type { Definition } from '../../../src/analysis/scope/model.js';
import { pathTo } from '../../../src/analysis/scope/steps.js';
import { append } from '../../../src/collections.js';
import type { Rewrite } from '../../../src/plan/plan.js';
import { type Edit, insert } from '../../../src/print/edits.js';
import { styleOf } from '../../../src/print/style.js';
import { chunkOf } from '../chunks.js';
import type { Facts } from '../facts.js';

export function copyFromPackage(facts: Facts, declarations: Definition[]): Rewrite | undefined {
  const edits = new Map<string, Edit[]>();
  for (const { statement: declaring, node } of declarations) {
    const imports = facts.tracesOf
      .get(declaring.stylesheet)!
      .map(({ firstRuns }) =>
        pathTo(firstRuns.get(declaring.stylesheet)!).findLast(({ statement }) => !statement.stylesheet.readOnly),
      );
    for (const load of new Set(imports)) {
      const chunk = load && !load.nested && chunkOf(load.statement);
      if (!chunk) return undefined;
      const { id, text, tree } = load.statement.source;
      const { newline, semicolon } = styleOf(tree);
      const copy = `${newline}$${node.name.text}: $${node.name.text}${semicolon}`;
      if (text.includes(copy)) return undefined;
      append(edits, id, insert(chunk.end, copy));
    }
  }
  return { edits, created: new Map(), structural: [] };
}
