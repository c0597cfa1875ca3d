// Takes an `@extend` out of its file, and repeats it in another.
import type { Extension, Statement } from '../../../src/analysis/scope/model.js';
import { groupBy } from '../../../src/collections.js';
import { applyWithin, type Edit, remove } from '../../../src/print/edits.js';
import { indentLines, withOwnLines } from '../../../src/print/lines.js';
import type { Node, Span } from '../../../src/syntax/nodes.js';
import { referencesAround } from '../layout/needs.js';
import { placeholderEdits, referenceEdits } from './references.js';
import type { Writer } from './writer.js';

/** Removes each relocated `@extend`, and the rules that hold nothing else. */
export function leavingExtends({ layout }: Writer, { extensions, source }: Statement): Edit[] {
  const leaving = extensions.filter((extension) => layout.relocations.get(extension)?.stays === false);
  const gone = new Set<Node>(leaving.map(({ node }) => node));
  const isEmptied = (node: Node): boolean => {
    if (node.kind === 'IfRule') return node.clauses.every(isEmptied);
    if (node.kind === 'IncludeRule') return false;
    const block = 'block' in node ? node.block : undefined;
    return gone.has(node) || (block !== undefined && block.children.length > 0 && block.children.every(isEmptied));
  };
  const outermost = leaving.map(
    ({ ancestors, node }) => ancestors.find((one) => one.kind !== 'IfClause' && isEmptied(one)) ?? node,
  );
  return [...new Set(outermost)].map((node) => remove(withOwnLines(source.text, node)));
}

/** The text of each rule that repeats some. Those that shared a block still do. */
export function extensionTexts(writer: Writer, extensions: Extension[]): string[] {
  return [...groupBy(extensions, ({ ancestors }) => ancestors.at(-1)).values()].map((together) =>
    ruleWith(writer, together),
  );
}

/** `@extend`s of one block, inside the selectors and conditions that they had there. */
function ruleWith(writer: Writer, extensions: Extension[]): string {
  const { statement, node, ancestors } = extensions[0]!;
  const { text } = statement.source;
  const { newline, indent, semicolon } = writer.style;
  const edits = [
    ...[...new Set(extensions.flatMap(referencesAround))].flatMap((reference) => referenceEdits(writer, reference)),
    ...placeholderEdits(writer, statement),
  ];
  const spell = (span: Span): string =>
    applyWithin(text, edits, span)
      .trim()
      .replace(/(\r\n?|\n)[ \t]*/g, newline);
  const nest = (head: string, inner: string): string =>
    semicolon
      ? `${head} {${newline}${inner && indentLines(inner, indent) + newline}}`
      : head + (inner && newline + indentLines(inner, indent));

  let result = extensions
    .map(({ node: { selector, optional } }) => `@extend ${spell(selector)}${optional ? ' !optional' : ''}${semicolon}`)
    .join(newline);
  for (const ancestor of ancestors.toReversed()) {
    if (ancestor.kind === 'StyleRule') result = nest(spell(ancestor.selector), result);
    else if (ancestor.kind === 'AtRule')
      result = nest(spell({ start: ancestor.start, end: ancestor.prelude!.end }), result);
    else if (ancestor.kind === 'EachRule')
      result = nest(spell({ start: ancestor.start, end: ancestor.list.end }), result);
    else if (ancestor.kind === 'ForRule') result = nest(spell({ start: ancestor.start, end: ancestor.to.end }), result);
    else if (ancestor.kind === 'IfRule') {
      const clauses = ancestor.clauses.filter(({ start }) => start < node.start);
      const inner = result;
      result = clauses
        .map((clause) =>
          nest(
            spell({ start: clause.start, end: (clause.condition ?? clause.keyword).end }),
            clause === clauses.at(-1) ? inner : '',
          ),
        )
        .join(semicolon ? ' ' : newline);
    }
  }
  return result;
}
