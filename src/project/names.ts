// What a stylesheet's file name says.
import path from 'node:path';
import type { Syntax } from '../syntax/nodes.js';

export const EXTENSIONS = ['.sass', '.scss', '.css'];

/** All that a URL may leave out, in Rails too. */
const ENDINGS = ['', ...EXTENSIONS].flatMap((end) => [end, `.css${end}`]).flatMap((end) => [end, `${end}.erb`]);

export const hasExtension = (file: string): boolean => EXTENSIONS.includes(path.extname(file));
export const isSassFile = (file: string): boolean => /\.s[ac]ss(?:\.erb)?$/i.test(file);
export const isPartial = (file: string): boolean => path.basename(file).startsWith('_');
export const isImportOnly = (file: string): boolean => /\.import\.(?:s[ac]|c)ss$/.test(file);

export function syntaxOf(file: string): Syntax {
  return /\.sass(?:\.erb)?$/i.test(file) ? 'indented' : file.endsWith('.css') ? 'css' : 'scss';
}

/** The name without folder, underscore and extensions: `card` for `_card.import.scss`, `card.css.scss` or `card.vue`. */
export function stemOf(file: string): string {
  return path
    .basename(file)
    .replace(/^_|(?:\.import|\.css)?\.(?:s[ac]|c)ss(?:\.erb)?$|\.(?:vue|svelte|astro|ts)$/g, '');
}

/**
 * The path of a new partial in `folder`, with the first of `stems` that is free, or else the last with a number. A stem
 * is taken if it is to be avoided, or if a URL would find a stylesheet or a folder by it.
 */
export function freePartial(
  folder: string,
  stems: string | readonly string[],
  syntax: Syntax,
  exists: (file: string) => boolean,
  avoid?: ReadonlySet<string>,
): string {
  const isFree = (stem: string): boolean =>
    !avoid?.has(stem) &&
    ![stem, `_${stem}`].some((name) => ENDINGS.some((end) => exists(path.join(folder, name + end))));
  const wanted = [stems].flat();
  let stem = wanted.find(isFree);
  for (let count = 2; stem === undefined; count++) stem = [`${wanted.at(-1)}-${count}`].find(isFree);
  return path.join(folder, `_${stem}.${syntax === 'indented' ? 'sass' : 'scss'}`);
}
