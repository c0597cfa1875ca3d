// `@import "parts/*"`, which Sass itself does not know but Rails and several bundler plugins do.
import path from 'node:path';
import type { FileTree } from '../../disk/file-tree.js';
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

  const names = new Set(matchesIn(resolver.files, folder, glob.slice(prefix.length).split('/')));
  return [...names].sort().flatMap((name) => {
    const file = path.join(folder, name);
    const target = resolver.files.realPath(file);
    if (!isSassFile(name) || isImportOnly(name) || resolver.files.kindOf(file) !== 'file' || target === from) return [];
    const urls = shortForms(name).map((url) => prefix + url);
    return urls.find((url) => leadsTo(resolver, url, from, 'import', target)) ?? urls.at(-1)!;
  });
}

/** Paths from `folder`. A name matches with or without its extension, and `**` follows no links. */
function matchesIn(files: FileTree, folder: string, [segment = '', ...rest]: string[]): string[] {
  if (segment === '**' && rest.length === 0) return matchesIn(files, folder, ['**', '*']);
  const source = segment.replace(/[$()+.?[\\\]^{|}]/g, '\\$&').replace(/\*+/g, '.*');
  const pattern = new RegExp(`^(?!\\.)${source}(?:\\.s[ac]ss)?$`);
  const names = [...files.namesIn(folder)].filter((name) => pattern.test(name));
  if (rest.length === 0) return names;

  const below = (name: string, segments: string[]): string[] =>
    matchesIn(files, path.join(folder, name), segments).map((match) => `${name}/${match}`);
  if (segment !== '**') return names.flatMap((name) => below(name, rest));
  const real = files.realPath(folder);
  const isPlainFolder = (name: string): boolean =>
    files.kindOf(path.join(real, name)) === 'folder' && files.realPath(path.join(real, name)) === path.join(real, name);
  const deeper = names.filter(isPlainFolder).flatMap((name) => below(name, [segment, ...rest]));
  return [...matchesIn(files, folder, rest), ...deeper];
}
