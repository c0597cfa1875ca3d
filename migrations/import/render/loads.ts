// Writes the `@use`, `@forward` and `@include` rules that take the place of imports.
import { isImport, type Load, type Unit } from '../../../src/analysis/scope/model.js';
import { applyWithin } from '../../../src/print/edits.js';
import { indentLines } from '../../../src/print/lines.js';
import { defaultNamespace } from '../../../src/syntax/namespace.js';
import type { Span, VariableDeclaration } from '../../../src/syntax/nodes.js';
import { chunkOf } from '../chunks.js';
import type { Module } from '../layout.js';
import type { Link } from '../links.js';
import type { Edge } from '../program.js';
import { nameEdits } from './references.js';
import type { Writer } from './writer.js';

const LONGEST_LINE = 100;

/** The URL of an import as it was written, where a `@use` reads it the same way. */
function urlOf(writer: Writer, target: Module, load: Load | undefined): { value: string; text: string } {
  const { source } = load?.unit ?? {};
  if (load && source && isImport(load) && writer.layout.homeOf(load.unit) === writer.layout.moduleOf(load.unit.sheet)) {
    const { url } = load.node;
    if (writer.naming.project.resolve(url.value, source.id, 'use', writer.entry) === target.sheet.source.id) {
      return { value: url.value, text: url.quote ? source.text.slice(url.start, url.end) : writer.quote(url.value) };
    }
  }
  const value = writer.urlOf(target);
  return { value, text: writer.quote(value) };
}

export function ruleFor(writer: Writer, { target, load, forward, links }: Edge): string {
  const url = urlOf(writer, target, load);
  let rule = `@${forward ? 'forward' : 'use'} ${url.text}`;
  if (forward?.hide.length)
    rule += ` hide ${[...new Set(forward.hide.map((key) => key.replace(/^[(@]/, '')))].join(', ')}`;
  const namespace = writer.naming.namespaces.of(writer.module, target) ?? '*';
  if (!forward && namespace !== defaultNamespace(url.value)) rule += ` as ${namespace}`;
  if (links.length > 0)
    rule += ` with ${configuration(writer, links, target, forward ? 'forward' : 'use', rule.length)}`;
  return rule + writer.style.semicolon;
}

/** The statement that runs where an import stood; undefined where a `@use` above does all that is needed. */
export function includeFor(writer: Writer, load: Load): string | undefined {
  const { programs, names, namespaces } = writer.naming;
  const target = writer.layout.targetOf(load);
  const mode = programs.modeOf(load);
  const { semicolon } = writer.style;
  if (mode === 'include') {
    const namespace = namespaces.of(writer.module, target);
    const given = [...load.target.parameters].flatMap((name) => {
      const reference = load.arguments.find(({ key }) => key === `$${name}`);
      const cell = reference && writer.layout.cells.of(reference);
      return reference && !cell ? [] : `$${name}: ${cell ? writer.variable(cell) : `$${name}`}`;
    });
    return `@include ${namespace ? `${namespace}.` : ''}${names.mixinOf(target)}${given.length > 0 ? `(${given.join(', ')})` : ''}${semicolon}`;
  }
  if (mode !== 'load-css') return undefined;
  const links = programs.linksOfLoadCss(load);
  const head = `@include ${writer.builtIn('meta')}load-css(${urlOf(writer, target, load).text}`;
  return `${head}${links.length > 0 ? `, $with: ${configuration(writer, links, target, 'map', head.length)}` : ''})${semicolon}`;
}

/** The declaration whose value can stand in the `with` clause itself, because nothing else reads it. */
export function foldedInto({ layout, module, naming }: Writer, link: Link): Unit | undefined {
  const { cells } = layout;
  const source = cells.sourceOf(link);
  const unit = source.declaration?.unit;
  if (!unit || unit.role !== 'variable' || source.definitions.length > 1 || source.references.length > 0)
    return undefined;
  if (layout.anchorOf(source) !== unit || layout.homeOf(unit) !== module || !chunkOf(unit)) return undefined;
  if (naming.programs.linkCountOf(source) > 1 || chunkOf(unit)!.units.some(({ role }) => role === 'comment'))
    return undefined;
  const isSteady = unit.references.every((reference) => {
    const cell = cells.of(reference);
    return !cell || (cell.type === 'callable' ? reference.role === 'use' : cell.definitions.length === 1);
  });
  return isSteady ? unit : undefined;
}

function configuration(
  writer: Writer,
  links: Link[],
  target: Module,
  form: 'use' | 'forward' | 'map',
  column: number,
): string {
  const { cells, facts } = writer.layout;
  const { names, programs } = writer.naming;
  const { newline, indent } = writer.style;
  const rankOf = (link: Link): number => facts.rankOf([...link.sources][0]!.unit);
  const items = links
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .map((link) => {
      const cell = cells.writtenBy(link.target)!;
      const name = (programs.exports.offerOf(target).get(cell) ?? '') + names.of(cell);
      const label = form === 'map' ? writer.quote(name) : `$${name}`;
      const unit = foldedInto(writer, link);
      if (!unit) return { above: '', item: `${label}: ${writer.variable(cells.sourceOf(link))}`, after: '' };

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

  const oneLine = `(${items.map(({ item }) => item).join(', ')})`;
  const isPlain = items.every(({ above, after }) => !above && !after) && !/[\r\n]/.test(oneLine);
  if (isPlain && (items.length === 1 || writer.style.semicolon === '') && column + oneLine.length <= LONGEST_LINE)
    return oneLine;
  const lines = items.map(
    ({ above, item, after }, index) => `${above}${item}${index < items.length - 1 ? ',' : ''}${after}`,
  );
  return `(${newline}${indentLines(lines.join(newline), indent)}${newline})`;
}
