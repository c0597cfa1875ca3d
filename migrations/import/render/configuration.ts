// Writes the variables of a `with` clause.
import type { Statement } from '../../../src/analysis/scope/model.js';
import { applyWithin } from '../../../src/print/edits.js';
import { indentLines } from '../../../src/print/lines.js';
import { hasTags } from '../../../src/project/templates/reconcile.js';
import type { Span, VariableDeclaration } from '../../../src/syntax/nodes.js';
import { chunkOf } from '../chunks.js';
import type { Module } from '../layout/homes.js';
import type { Setting } from '../members/settings.js';
import { nameEdits } from './references.js';
import type { Writer } from './writer.js';

const LONGEST_LINE = 100;

/** One variable with its comments. */
interface Item {
  above: string;
  item: string;
  after: string;
}

export const plain = (item: string): Item => ({ above: '', item, after: '' });

/** In the indented syntax, an older Sass reads no line break between parentheses. */
const mustFitOneLine = ({ style, naming }: Writer): boolean => !style.semicolon && !naming.features.allows(LINE_BREAKS);
const LINE_BREAKS = 'line breaks in the indented syntax';

/** The declaration whose value can stand in the `with` clause itself, because nothing else reads it. */
export function foldedInto(writer: Writer, setting: Setting): Statement | undefined {
  const { layout, module, naming } = writer;
  const { members } = layout;
  const source = members.sourceOf(setting);
  const statement = source.declaration?.statement;
  if (!statement || statement.role !== 'variable' || source.definitions.length > 1 || source.references.length > 0)
    return undefined;
  // A template's tag may lie between the two.
  if (hasTags(statement.source)) return undefined;
  if (layout.declarationOf(source) !== statement || layout.homeOf(statement) !== module || !chunkOf(statement))
    return undefined;
  if (
    naming.programs.settingCountOf(source) > 1 ||
    chunkOf(statement)!.statements.some(({ role }) => role === 'comment')
  )
    return undefined;
  const { start, end } = chunkOf(statement)!;
  if (mustFitOneLine(writer) && (start < statement.node.start || end > statement.node.end)) return undefined;
  const isSteady = statement.references.every((reference) => {
    const member = members.of(reference);
    return !member || (member.type === 'callable' ? reference.role === 'use' : member.definitions.length === 1);
  });
  return isSteady ? statement : undefined;
}

export function itemsOf(writer: Writer, settings: Setting[], target: Module, form: 'use' | 'forward' | 'map'): Item[] {
  const { members, facts } = writer.layout;
  const { names, programs } = writer.naming;

  const rankOf = (setting: Setting): number => facts.rankOf([...setting.sources][0]!.statement);
  return settings
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .map((setting) => {
      const member = members.writtenBy(setting.target)!;
      const name = (programs.exports.offerOf(target).get(member) ?? '') + names.of(member);
      const label = form === 'map' ? writer.quote(name) : `$${name}`;
      const statement = foldedInto(writer, setting);
      if (!statement) return plain(`${label}: ${writer.variable(members.sourceOf(setting))}`);

      const node = statement.node as VariableDeclaration;
      const chunk = chunkOf(statement)!;
      const { text } = statement.source;
      const slice = (span: Span): string => text.slice(span.start, span.end);
      const value = applyWithin(text, nameEdits(writer, statement), node.value);
      const isCommaList =
        node.value.kind === 'List' &&
        node.value.separator === 'comma' &&
        !node.value.bracketed &&
        node.value.items.length > 0;
      const colon = slice({ start: node.name.end, end: node.value.start });
      const flag = form === 'forward' && statement.definitions.at(-1)!.guarded ? ' !default' : '';
      return {
        above: slice({ start: chunk.start, end: node.start }),
        item: `${label}${colon}${isCommaList ? `(${value})` : value}${flag}`,
        after: slice({ start: node.end, end: chunk.end }),
      };
    });
}

export function listOf(writer: Writer, items: Item[], column: number): string {
  const { newline, indent, semicolon } = writer.style;
  const oneLine = `(${items.map(({ item }) => item).join(', ')})`;
  const isPlain = items.every(({ above, after }) => !above && !after) && !/[\r\n]/.test(oneLine);
  const isShort = (items.length === 1 || !semicolon) && column + oneLine.length <= LONGEST_LINE;
  if (isPlain && (isShort || mustFitOneLine(writer))) return oneLine;
  if (!semicolon) writer.require(LINE_BREAKS);
  const lines = items.map(
    ({ above, item, after }, index) => `${above}${item}${index < items.length - 1 ? ',' : ''}${after}`,
  );
  return `(${newline}${indentLines(lines.join(newline), indent)}${newline})`;
}
