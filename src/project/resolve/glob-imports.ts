// `@import "parts/*"`, which Sass itself does not know but Rails and several bundler plugins do.
import { createRequire } from 'node:module';
import path from 'node:path';
import type FastGlob from 'fast-glob';
import { isImportOnly, isSassFile } from '../names.js';
import type { Resolver } from './resolver.js';
import { leadsTo, shortForms } from './url-for.js';

export const isGlob = (url: string): boolean => url.includes('*');

/**
 * The URLs of the files that a glob in `from` matches, sorted by path and without `from` itself.
 * Undefined when the glob's folder is nowhere to be found.
 */
export function expandGlob(resolver: Resolver, glob: string, from: string): string[] | undefined {
  const prefix = glob.slice(0, glob.lastIndexOf('/', glob.indexOf('*')) + 1);
  const folder = resolver.placesOf(prefix, from).find((place) => resolver.files.kindOf(place) === 'folder');
  if (folder === undefined) return undefined;

  const fastGlob = createRequire(import.meta.url)('fast-glob') as typeof FastGlob;
  const pattern = glob.slice(prefix.length);
  const names = fastGlob.sync([pattern, `${pattern}.s[ac]ss`], {
    cwd: folder,
    followSymbolicLinks: false,
    onlyFiles: false,
  });
  return names.sort().flatMap((name) => {
    const file = path.join(folder, name);
    const target = resolver.files.realPath(file);
    if (!isSassFile(name) || isImportOnly(name) || resolver.files.kindOf(file) !== 'file' || target === from) return [];
    const urls = shortForms(name).map((url) => prefix + url);
    return urls.find((url) => leadsTo(resolver, url, from, 'import', target)) ?? urls.at(-1)!;
  });
}
