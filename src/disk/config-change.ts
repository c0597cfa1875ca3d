// Configs and manifests are read as their tools read them: as UTF-8, whatever they were saved in.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { diffArrays } from 'diff';
import type { FileChange } from './file-change.js';

/** No decoder carries a broken sequence past an ASCII byte, so the bytes and their text split alike. */
const piecesOf = (text: string): string[] => text.match(/\P{ASCII}+|\w+|./gsu) ?? [];

/** Keeps the bytes of all that stays. `readAs` is the text that the edit started from; undefined for a new file. */
export function configChange(file: string, readAs: string | undefined, afterText: string): FileChange {
  const before = readAs === undefined ? undefined : bytesBehind(file, readAs);
  const after = before && !isUtf8(before) ? withBytesOf(before, afterText) : Buffer.from(afterText);
  return { path: file, before, beforeText: readAs ?? '', after, afterText };
}

/** Never those of a file that was saved since, so that the write notices it. */
function bytesBehind(file: string, text: string): Buffer {
  const bytes = text.includes('\uFFFD') && fs.existsSync(file) ? fs.readFileSync(file) : undefined;
  return bytes?.toString() === text ? bytes : Buffer.from(text);
}

function withBytesOf(before: Buffer, afterText: string): Buffer {
  const old = piecesOf(before.toString('latin1')).map((piece) => Buffer.from(piece, 'latin1'));
  const parts = diffArrays(old.map(String), piecesOf(afterText)).flatMap(({ added, removed, value }) => {
    if (added) return Buffer.from(value.join(''));
    const passed = old.splice(0, value.length);
    return removed ? [] : passed;
  });
  return Buffer.concat(parts);
}
