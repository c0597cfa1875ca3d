// A library may read variables that only its users declare. A module sees none of those, so it declares them as null.
import { kindOf, type Reference } from '../../../src/analysis/scope/model.js';
import { append, groupBy } from '../../../src/collections.js';
import type { Rewrite } from '../../../src/plan/plan.js';
import { type Edit, insert, replace } from '../../../src/print/edits.js';
import { useInsertionPoint } from '../../../src/print/header.js';
import { styleOf } from '../../../src/print/style.js';
import type { StructuralChange } from '../../../src/project/types.js';
import type { Facts } from '../facts.js';
import { describe } from '../render/names.js';
import { listOf } from '../render/reasons.js';
import { testForNull } from '../render/references.js';

function undeclaredIn({ analysis }: Facts): Reference[] {
  return analysis.stylesheets
    .filter(({ readOnly }) => !readOnly)
    .flatMap((stylesheet) =>
      stylesheet.statements
        .filter(({ source }) => source === stylesheet.source)
        .flatMap((statement) => statement.references),
    )
    .filter(({ seen, through, node }) => seen.size === 0 && !through && node && node.kind !== 'VariableDeclaration');
}

/** Undefined where there are none. Each is declared in the first file that names it. */
export function declareUserSettings(facts: Facts): Rewrite | undefined {
  const declared = new Set(
    facts.analysis.stylesheets.flatMap(({ statements }) =>
      statements.flatMap(({ definitions }) => definitions.filter(({ ran }) => ran).map(({ key }) => key)),
    ),
  );
  const references = undeclaredIn(facts).filter(
    ({ key, statement }) =>
      key[0] === '$' && !declared.has(key) && !statement.definitions.some((own) => own.key === key),
  );
  if (references.length === 0) return undefined;

  const edits = new Map<string, Edit[]>();
  const structural: StructuralChange[] = [];
  const inOrder = references.toSorted(
    (a, b) => facts.rankOf(a.statement.stylesheet) - facts.rankOf(b.statement.stylesheet),
  );
  const firsts = [...groupBy(inOrder, ({ key }) => key).values()].map(([first]) => first!);
  for (const [source, own] of groupBy(firsts, ({ statement }) => statement.source)) {
    const { newline, semicolon } = styleOf(source.tree);
    const lines = own.map(({ key }) => `${key}: null !default${semicolon}${newline}`);
    const lastUse = source.tree.children.findLastIndex(({ kind }) => kind === 'UseRule' || kind === 'ForwardRule');
    const at = lastUse < 0 ? useInsertionPoint(source.tree) : source.tree.children[lastUse + 1]!.start;
    append(edits, source.id, insert(at, lines.join('') + newline));
    const reason = `Declares ${listOf(own.map(({ key }) => key))} as null, because a module sees no variable of its users unless it has it too.`;
    structural.push({ kind: 'late-binding', file: source.path, reason });
  }
  for (const { role, key, node, parent, statement } of references) {
    if (role === 'exists') append(edits, statement.source.id, replace(node!, testForNull(key, parent)));
  }
  return { edits, created: new Map(), structural };
}

/** Functions and mixins that only users could declare, and that the library can no longer see. */
export function lostHooks(facts: Facts): StructuralChange[] {
  const asked = undeclaredIn(facts).filter(({ key, role }) => role === 'exists' && kindOf(key) !== 'variable');
  return [...groupBy(asked, ({ statement }) => statement.source.path)].map(([file, hooks]) => ({
    kind: 'late-binding',
    file,
    reason: `No longer sees ${listOf(hooks.map(({ key }) => describe(key)))} where a user declares it, because a module cannot call its users. Offer a variable that holds a first-class mixin or function instead.`,
  }));
}
