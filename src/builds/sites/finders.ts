// What the finders of Jekyll, Hugo and Sprockets have in common.
import path from 'node:path';
import type { FileTree } from '../../disk/file-tree.js';
import { orError } from '../../errors.js';
import { lookUp, pathOfUrl } from '../../project/resolve/lookup.js';
import type { LoadKind } from '../../project/types.js';

/** Whether a URL is a path that a tool looks up, and not one with a scheme or from the root. */
export const isPlainPath = (url: string): boolean => !/^(?:[a-z][a-z\d+.-]+:|\/)/i.test(url);

/** `found`, unless Sass finds the same beside `from`. That is left to the resolver, which notes the URL as a relative one. */
export function unlessBeside(
  found: string | undefined,
  url: string,
  from: string,
  kind: LoadKind,
  files: FileTree,
): string | undefined {
  const beside = found && orError(() => lookUp(files, path.join(path.dirname(from), pathOfUrl(url)), kind));
  return found === beside ? undefined : found;
}
