// What a stylesheet's file name says.
import path from 'node:path';
import type { Syntax } from '../syntax/nodes.js';

export const EXTENSIONS = ['.sass', '.scss', '.css'];

export const hasExtension = (file: string): boolean => EXTENSIONS.includes(path.extname(file));
export const isSassFile = (file: string): boolean => /\.s[ac]ss$/i.test(file);
export const isPartial = (file: string): boolean => path.basename(file).startsWith('_');
export const isImportOnly = (file: string): boolean => /\.import\.(?:s[ac]|c)ss$/.test(file);

export function syntaxOf(file: string): Syntax {
  return /\.sass$/i.test(file) ? 'indented' : file.endsWith('.css') ? 'css' : 'scss';
}

/** The name without folder, underscore and extension. */
export function stemOf(file: string): string {
  return path.basename(file).replace(/^_|(?:\.import)?\.(?:s[ac]|c)ss$/g, '');
}

/** The path of a new partial in `folder`, numbered if a stylesheet there has that name. */
export function freePartial(folder: string, stem: string, syntax: Syntax, exists: (file: string) => boolean): string {
  const isTaken = (name: string): boolean =>
    [name, `_${name}`].some((one) => EXTENSIONS.some((extension) => exists(path.join(folder, one + extension))));
  let name = stem;
  for (let count = 2; isTaken(name); count++) name = `${stem}-${count}`;
  return path.join(folder, `_${name}.${syntax === 'indented' ? 'sass' : 'scss'}`);
}
