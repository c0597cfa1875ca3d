// Writes the variables of a `with` clause.
import type { Unit } from '../../../src/analysis/scope/model.js';
import { applyWithin } from '../../../src/print/edits.js';
import { indentLines } from '../../../src/print/lines.js';
import type { Span, VariableDeclaration } from '../../../src/syntax/nodes.js';
import { chunkOf } from '../chunks.js';
import type { Module } from '../layout.js';
import type { Link } from '../links.js';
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
export function foldedInto(writer: Writer, link: Link): Unit | undefined {
  const { layout, module, naming } = writer;
  const { cells } = layout;
  const source = cells.sourceOf(link);
  const unit = source.declaration?.unit;
  if (!unit || unit.role !== 'variable' || source.definitions.length > 1 || source.references.length > 0)
    return undefined;
  if (layout.anchorOf(source) !== unit || layout.homeOf(unit) !== module || !chunkOf(unit)) return undefined;
  if (naming.programs.linkCountOf(source) > 1 || chunkOf(unit)!.units.some(({ role }) => role === 'comment'))
    return undefined;
  const { start, end } = chunkOf(unit)!;
  if (mustFitOneLine(writer) && (start < unit.node.start || end > unit.node.end)) return undefined;
  const isSteady = unit.references.every((reference) => {
    const cell = cells.of(reference);
    return !cell || (cell.type === 'callable' ? reference.role === 'use' : cell.definitions.length === 1);
  });
  return isSteady ? unit : undefined;
}

export function itemsOf(writer: Writer, links: Link[], target: Module, form: 'use' | 'forward' | 'map'): Item[] {
  const { cells, facts } = writer.layout;
  const { names, programs } = writer.naming;

  const rankOf = (link: Link): number => facts.rankOf([...link.sources][0]!.unit);
  return links
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .map((link) => {
      const cell = cells.writtenBy(link.target)!;
      const name = (programs.exports.offerOf(target).get(cell) ?? '') + names.of(cell);
      const label = form === 'map' ? writer.quote(name) : `$${name}`;
      const unit = foldedInto(writer, link);
      if (!unit) return plain(`${label}: ${writer.variable(cells.sourceOf(link))}`);

      const node = unit.node as VariableDeclaration;
      const chunk = chunkOf(unit)!;
      const { text } = unit.source;
      const slice = (span: Span): string => text.slice(span.start, span.end);
      const value = applyWithin(text, nameEdits(writer, unit), node.value);
      const isCommaList =
        node.value.kind === 'List' &&
        node.value.separator === 'comma' &&
        !node.value.bracketed &&
        node.value.items.length > 0;
      const colon = slice({ start: node.name.end, end: node.value.start });
      const flag = form === 'forward' && unit.definitions.at(-1)!.guarded ? ' !default' : '';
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
  if (!semicolon) writer.naming.features.require(LINE_BREAKS);
  const lines = items.map(
    ({ above, item, after }, index) => `${above}${item}${index < items.length - 1 ? ',' : ''}${after}`,
  );
  return `(${newline}${indentLines(lines.join(newline), indent)}${newline})`;
}
