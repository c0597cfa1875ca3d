// Patches are made of bytes, not of decoded text, so that they apply to files in any encoding. Here a string holds
// one byte in each character.
import { relativePosix } from '../disk/paths.js';
import { hunkHeader, hunksOf } from './hunks.js';

/** A side is undefined where the file does not exist. */
export interface PatchedFile {
  path: string;
  before: Uint8Array | undefined;
  after: Uint8Array | undefined;
}

/** A patch in git's format, with paths from `root`. */
export function patchOf(root: string, files: readonly PatchedFile[]): Uint8Array {
  return Buffer.concat(files.map((file) => Buffer.from(filePatch(root, file), 'latin1')));
}

function filePatch(root: string, file: PatchedFile): string {
  const { before, after } = file;
  const hunks = hunksOf(linesOf(before), linesOf(after));
  if (before && after && hunks.length === 0) return '';

  const name = Buffer.from(relativePosix(root, file.path)).toString('latin1');
  const oldName = quoted(`a/${name}`);
  const newName = quoted(`b/${name}`);
  // A tab tells `patch` where a name with spaces ends.
  const nameEnd = name.includes(' ') ? '\t' : '';

  let patch = `diff --git ${oldName} ${newName}\n`;
  if (!before) patch += 'new file mode 100644\n';
  if (!after) patch += 'deleted file mode 100644\n';
  if (hunks.length === 0) return patch;

  patch += `--- ${before ? oldName + nameEnd : '/dev/null'}\n+++ ${after ? newName + nameEnd : '/dev/null'}\n`;
  for (const hunk of hunks) {
    patch += `${hunkHeader(hunk)}\n`;
    for (const { sign, text } of hunk.lines) {
      patch += text.endsWith('\n') ? sign + text : `${sign}${text}\n\\ No newline at end of file\n`;
    }
  }
  return patch;
}

/** To git only a line feed ends a line. */
function linesOf(bytes: Uint8Array | undefined): string[] {
  const text = bytes ? Buffer.from(bytes).toString('latin1') : '';
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Git's quoting, which a name needs when it holds a quote, a backslash or a control character. */
function quoted(name: string): string {
  const escaped = name.replace(
    /[^ -~\x80-\xff]|["\\]/g,
    (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
  return escaped === name ? name : `"${escaped}"`;
}
