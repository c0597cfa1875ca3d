import { stripVTControlCharacters } from 'node:util';
import type { ChalkInstance } from 'chalk';
import { relativePosix } from '../../disk/paths.js';
import { visible, visibleLines } from '../escape.js';

/** How text for a person is shown. */
export interface View {
  /** The folder that paths are shown from. */
  cwd: string;
  paint: ChalkInstance;
  /** Whether long lists are shown in full. */
  verbose?: boolean;
  /** The words of the user's own command. */
  command?: readonly string[];
  /** Those of a `verify` of the same project. */
  verifyCommand?: readonly string[];
}

export function fileName({ cwd }: View, file: string): string {
  return visible(relativePosix(cwd, file));
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

/** A text after its label. Further lines are indented, so that none can pass for a line of the report. */
export function labelled(label: string, text: string): string[] {
  const [first, ...rest] = visibleLines(text);
  return [`${label} ${first}`, ...indent(rest)];
}

/** The paragraphs that have lines, with a blank line between them. */
export function paragraphs(blocks: readonly (readonly string[])[]): string {
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

const WIDE = /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/gu;

/** How many cells of a terminal the text takes. */
export function widthOf(text: string): number {
  return [
    ...stripVTControlCharacters(text)
      .replace(/\p{Mark}/gu, '')
      .replace(WIDE, '  '),
  ].length;
}

/** Rows in aligned columns, with numbers to the right. */
export function table(rows: readonly (readonly (string | number)[])[]): string[] {
  const columns = (rows[0] ?? []).map((_, index) => ({
    width: rows.reduce((widest, row) => Math.max(widest, widthOf(String(row[index]))), 0),
    isNumeric: rows.some((row) => typeof row[index] === 'number'),
  }));
  const pad = (cell: string | number, index: number): string => {
    const { width, isNumeric } = columns[index]!;
    const gap = ' '.repeat(width - widthOf(String(cell)));
    return isNumeric ? `${gap}${cell}` : `${cell}${gap}`;
  };
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}
