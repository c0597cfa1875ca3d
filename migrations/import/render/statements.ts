// All edits within one top-level statement.
import { isImport, type Load, type Unit } from '../../../src/analysis/scope/model.js';
import { applyWithin, contains, type Edit, insert, remove, replace } from '../../../src/print/edits.js';
import { indentationAt, indentLines, startsLine, withOwnLines } from '../../../src/print/lines.js';
import type { ImportRule, Node, Span } from '../../../src/syntax/nodes.js';
import { walk } from '../../../src/syntax/walk.js';
import { chunkOf } from '../chunks.js';
import { boundBy } from '../needs.js';
import { leavingExtends } from './extensions.js';
import { includeFor } from './loads.js';
import { nameEdits } from './references.js';
import type { Writer } from './writer.js';

export function statementEdits(writer: Writer, unit: Unit): Edit[] {
  const names = nameEdits(writer, unit);
  const replaced = [...nestedImportEdits(writer, unit, names), ...leavingExtends(writer, unit)];
  const kept = replaced.length === 0 ? names : names.filter((edit) => !replaced.some((span) => contains(span, edit)));
  const { node, source } = unit;
  const unterminated = writer.style.semicolon && node.kind !== 'Comment' && !/[;}]/.test(source.text[node.end - 1]!);
  return [
    ...kept,
    ...replaced,
    ...(unterminated && !replaced.some((span) => contains(span, node)) ? [insert(node.end, ';')] : []),
    ...[...(unit.assigned ?? [])]
      .filter((name) => unit.sheet.captured.has(name))
      .map((name) => insert(chunkOf(unit)!.end, writer.style.newline + writer.shareParameter(name))),
  ];
}

/** Sets the variable that says which function or mixin a name means from here on. */
export function bindingText(writer: Writer, unit: Unit): string {
  const definition = boundBy(unit)!;
  const { cells } = writer.layout;
  const cell = cells.writtenBy(definition)!;
  const flag = writer.isInMixin(unit) && !writer.access(cell).namespace ? ' !global' : '';
  return `${writer.variable(cell)}: ${writer.callable(cells.callable(definition))}${flag}${writer.style.semicolon}`;
}

/** The comments inside an `@import` that go with one of its URLs: those above it, and one that ends its line. */
export function commentsAround(text: string, rule: ImportRule, item: Span): { above: string[]; after: string } {
  const index = rule.imports.findIndex(({ start }) => start === item.start);
  const commentsIn = (start: number, end: number): { comment: string; ownLine: boolean }[] =>
    [...text.slice(start, end).matchAll(/\/\/[^\r\n]*|\/\*[^]*?\*\//g)].map((match) => ({
      // Inside a rule even a loud comment does not reach the CSS.
      comment: match[0].startsWith('/*') ? match[0].replace(/^/gm, '// ') : match[0],
      ownLine: startsLine(text, start + match.index),
    }));
  const next = rule.imports[index + 1];
  const before = commentsIn(rule.imports[index - 1]?.end ?? rule.start, item.start).filter(
    ({ ownLine }) => ownLine || index === 0,
  );
  const after = commentsIn(item.end, next?.start ?? rule.end).filter(({ ownLine }) => !ownLine || !next);
  return { above: before.map(({ comment }) => comment), after: after.map(({ comment }) => ` ${comment}`).join('') };
}

/** `statement` in the place of one URL of an `@import`, with that URL's comments. */
export function withImportComments(
  writer: Writer,
  text: string,
  rule: ImportRule,
  item: Span,
  statement: string | undefined,
): string {
  const { above, after } = commentsAround(text, rule, item);
  return [...above, ((statement ?? '') + after).trim()].filter(Boolean).join(writer.style.newline);
}

function nestedImportEdits(writer: Writer, unit: Unit, names: Edit[]): Edit[] {
  const loads = new Map<Node, Load>(
    unit.loads.filter((load) => load.nested && isImport(load)).map((load) => [load.node, load]),
  );
  const edits: Edit[] = [];
  if (loads.size === 0) return edits;
  const { text } = unit.source;
  const { newline, semicolon } = writer.style;
  walk(unit.node, (rule) => {
    if (rule.kind !== 'ImportRule' || !rule.imports.some((item) => loads.has(item))) return;
    const lines = rule.imports
      .map((item) => {
        const load = loads.get(item);
        return withImportComments(
          writer,
          text,
          rule,
          item,
          load ? includeFor(writer, load) : `@import ${applyWithin(text, names, item)}${semicolon}`,
        );
      })
      .filter(Boolean);
    const indented = indentLines(lines.join(newline), indentationAt(text, rule.start)).trimStart();
    const endsInComment = /\/\/[^\r\n]*$/.test(lines.at(-1) ?? '') && !lines.at(-1)!.endsWith(';');
    edits.push(
      lines.length > 0
        ? replace(rule, indented + (endsInComment && semicolon ? newline : ''))
        : remove(withOwnLines(text, rule)),
    );
  });
  return edits;
}
