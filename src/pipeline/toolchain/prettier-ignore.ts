// A dependency's copy need not wait for a Prettier that would corrupt it. The patch tells Prettier to leave it alone.
import path from 'node:path';
import { harmfulPrettier } from '../../builds/compilers/prettier.js';
import { isFolder, readText } from '../../builds/files.js';
import { groupBy } from '../../collections.js';
import { configChange } from '../../disk/config-change.js';
import type { FileChange } from '../../disk/file-change.js';
import { relativePosix } from '../../disk/paths.js';
import type { Copy } from '../../results.js';
import type { Toolchain } from './toolchain.js';

/** Only `--vendor` makes folders. */
export const isKeptFromPrettier = ({ finder }: Toolchain, file: string): boolean =>
  !isFolder(path.dirname(file)) && harmfulPrettier(finder.packages, file) !== undefined;

export function prettierIgnoresFor({ finder }: Toolchain, copies: readonly Copy[]): FileChange[] {
  const byHome = groupBy(copies, ({ folder }) => harmfulPrettier(finder.packages, path.join(folder, '_.scss'))?.home);
  return [...byHome].flatMap(([home, own]) => {
    if (home === undefined) return [];
    const file = path.join(home, '.prettierignore');
    const old = readText(file);
    const beforeText = old ?? '';
    const newline = beforeText.includes('\r\n') ? '\r\n' : '\n';
    const lines = own.map(({ folder }) => `/${relativePosix(home, folder)}/${newline}`);
    const afterText = beforeText + (/[^\n]$/.test(beforeText) ? newline : '') + lines.join('');
    return configChange(file, old, afterText);
  });
}
