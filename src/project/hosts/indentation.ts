import { applyEdits, type Edit, insert } from '../../print/edits.js';
import type { Span, Syntax } from '../../syntax/nodes.js';
import type { SassBlock } from './types.js';

/** The indentation of each line that holds more than whitespace. */
function margins(text: string): Span[] {
  return [...text.matchAll(/(?<=^|[\r\n])[ \t]*(?=[^ \t\r\n])/g)].map(({ index, 0: margin }) => ({
    start: index,
    end: index + margin.length,
  }));
}

/**
 * The block between two delimiters, without the lines they stand on and without the indentation common to its own.
 * So it reads like a file, and each line that a migration adds gets that indentation.
 */
export function indentedBlock(host: string, span: Span, syntax: Syntax): SassBlock {
  const content = host.slice(span.start, span.end);
  const opening = /^[ \t]*(?:\r\n|\n|\r)/.exec(content)?.[0];
  if (opening === undefined) return { ...span, syntax, text: content };

  const lastLine = Math.max(content.lastIndexOf('\n'), content.lastIndexOf('\r')) + 1;
  const raw = content.slice(opening.length, content.slice(lastLine).trim() ? undefined : lastLine);
  const lines = margins(raw);
  let indent = lines[0] ? raw.slice(lines[0].start, lines[0].end) : '';
  for (const { start } of lines) while (!raw.startsWith(indent, start)) indent = indent.slice(0, -1);

  const start = span.start + opening.length;
  const text = applyEdits(
    raw,
    lines.map((line) => ({ start: line.start, end: line.start + indent.length, text: '' })),
  );
  const embed = (sass: string): Edit[] => (indent ? margins(sass).map((line) => insert(line.start, indent)) : []);
  return { start, end: start + raw.length, syntax, text, embed };
}
