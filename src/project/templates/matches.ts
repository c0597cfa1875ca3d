import path from 'node:path';
import type { FileTree } from '../../disk/file-tree.js';
import { orError } from '../../errors.js';
import { isImportOnly, isSassFile, stemOf } from '../names.js';
import { lookUp } from '../resolve/lookup.js';

/**
 * The values with which a hole between `before` and `after` names a file in one of the folders. A hole with no text
 * around it could name any file, and has none.
 */
export function valuesThatMatch(
  files: FileTree,
  folders: readonly string[],
  before: string,
  after: string,
  kind: 'stylesheet' | 'file',
): string[] {
  if (!/\w/.test(before + after.replace(/\.s[ac]ss$/, ''))) return [];
  const cut = before.lastIndexOf('/') + 1;
  const [head, tail = ''] = [before.slice(cut), after.split('/')[0]];
  const leadsToFile = (place: string): boolean =>
    kind === 'file'
      ? files.kindOf(place) === 'file'
      : typeof orError(() => lookUp(files, place, 'import')) === 'string';

  const values = folders.flatMap((folder) =>
    [...files.namesIn(path.join(folder, before.slice(0, cut)))].flatMap((name) => {
      const isStylesheet = kind === 'stylesheet' && isSassFile(name) && !isImportOnly(name);
      const spellings = isStylesheet ? [stemOf(name), name.replace(/^_/, ''), name] : [name];
      const spelled = spellings.find((one) => one.startsWith(head) && one.slice(head.length + 1).endsWith(tail));
      const value = spelled?.slice(head.length, spelled.length - tail.length);
      return value && leadsToFile(path.join(folder, before + value + after)) ? value : [];
    }),
  );
  return [...new Set(values)].sort();
}
