// Fonts, images and plain CSS that a copy names by a relative URL. Some builds look those up beside the file that
// holds the URL, which is now the copy.
import fs from 'node:fs';
import path from 'node:path';
import { isFile, readText } from '../../src/builds/files.js';
import { reach } from '../../src/collections.js';
import type { FileChange } from '../../src/disk/file-change.js';
import { isInside } from '../../src/disk/paths.js';
import type { Source } from '../../src/project/types.js';
import type { Copy } from '../../src/results.js';
import { newFile } from './papers.js';

const URL_IN_CSS = /(?:url\(|@import)\s*(?:"([^"]*)"|'([^']*)'|(?<=\(\s*)([^\s"')]+))/gi;

function relativePathsIn(css: string): string[] {
  const urls = [...css.matchAll(URL_IN_CSS)].map((match) => match[1] ?? match[2] ?? match[3]!);
  const relative = urls.filter((url) => !/^(?:[a-z]+:|[/#~])/i.test(url));
  return [...new Set(relative.map((url) => url.replace(/[?#].*/s, '').replaceAll('%20', ' ')))];
}

/** `css` is what the builds give. It has the URLs whole, where the sources put them together from variables. */
export function assetsOf({ root, folder }: Copy, sources: readonly Source[], css: string): FileChange[] {
  const copied = sources.filter((source) => isInside(folder, source.path));
  const originOf = (file: string): string => path.join(root, path.relative(folder, file));
  const filesAt = (folders: string[], paths: string[]): string[] =>
    folders
      .flatMap((from) => paths.map((relative) => path.join(from, relative)))
      .filter((file) => isInside(root, file) && isFile(file));
  const namedBy = (file: string): string[] =>
    file.endsWith('.css') ? filesAt([path.dirname(file)], relativePathsIn(readText(file) ?? '')) : [];

  const holders = copied.filter(({ text }) => /url\(|@import/i.test(text));
  const folders = new Set(holders.map((source) => path.dirname(originOf(source.path))));
  const assets = reach(filesAt([...folders], relativePathsIn(css)), namedBy);
  for (const source of copied) assets.delete(originOf(source.path));
  return [...assets].map((file) => {
    const bytes = fs.readFileSync(file);
    return newFile(path.join(folder, path.relative(root, file)), bytes, file.endsWith('.css') ? undefined : '');
  });
}
