// All edits within one top-level statement.
import { isImport, type Load, type Statement } from '../../../src/analysis/scope/model.js';
import { applyWithin, contains, type Edit, insert, remove, replace } from '../../../src/print/edits.js';
import { indentationAt, indentLines, startsLine, withOwnLines } from '../../../src/print/lines.js';
import type { ImportRule, Node, Span } from '../../../src/syntax/nodes.js';
import { walk } from '../../../src/syntax/walk.js';
import { chunkOf } from '../chunks.js';
import { boundBy } from '../layout/needs.js';
import { leavingExtends } from './extensions.js';
import { includeFor } from './loads.js';
import { nameEdits } from './references.js';
import type { Writer } from './writer.js';

export function statementEdits(writer: Writer, statement: Statement): Edit[] {
  const names = nameEdits(writer, statement);
  const replaced = [...nestedImportEdits(writer, statement, names), ...leavingExtends(writer, statement)];
  const kept = replaced.length === 0 ? names : names.filter((edit) => !replaced.some((span) => contains(span, edit)));
  const { node, source } = statement;
  const unterminated = writer.style.semicolon && node.kind !== 'Comment' && !/[;}]/.test(source.text[node.end - 1]!);
  return [
    ...kept,
    ...replaced,
    ...(unterminated && !replaced.some((span) => contains(span, node)) ? [insert(node.end, ';')] : []),
    ...[...(statement.assigned ?? [])]
      .filter((name) => statement.stylesheet.captured.has(name))
      .map((name) => insert(chunkOf(statement)!.end, writer.style.newline + writer.shareParameter(name))),
  ];
}

/** Sets the variable that says which function or mixin a name means from here on. */
export function bindingText(writer: Writer, statement: Statement): string {
  const definition = boundBy(statement)!;
  const { members } = writer.layout;
  const member = members.writtenBy(definition)!;
  const flag = writer.isInMixin(statement) && !writer.access(member).namespace ? ' !global' : '';
  return `${writer.variable(member)}: ${writer.callable(members.callable(definition))}${flag}${writer.style.semicolon}`;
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

/** `replacement` in the place of one URL of an `@import`, with that URL's comments. */
export function withImportComments(
  writer: Writer,
  text: string,
  rule: ImportRule,
  item: Span,
  replacement: string | undefined,
): string {
  const { above, after } = commentsAround(text, rule, item);
  return [...above, ((replacement ?? '') + after).trim()].filter(Boolean).join(writer.style.newline);
}

function nestedImportEdits(writer: Writer, statement: Statement, names: Edit[]): Edit[] {
  const loads = new Map<Node, Load>(
    statement.loads.filter((load) => load.nested && isImport(load)).map((load) => [load.node, load]),
  );
  const edits: Edit[] = [];
  if (loads.size === 0) return edits;
  const { text } = statement.source;
  const { newline, semicolon } = writer.style;
  walk(statement.node, (rule) => {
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
