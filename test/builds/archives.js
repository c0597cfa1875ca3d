import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseHrx, printHrx } from '../support/hrx.js';

const EXPECTED = 'expected/';

/** The archives in a folder beside this file. Each has a project's files and, under `expected/`, what comes of them. */
export function archivesIn(folder) {
  const directory = fileURLToPath(new URL(folder, import.meta.url));
  return fs.readdirSync(directory).map((name) => {
    const archive = path.join(directory, name);
    const all = Object.entries(parseHrx(fs.readFileSync(archive, 'utf8')));
    const files = Object.fromEntries(all.filter(([file]) => !file.startsWith(EXPECTED)));
    const expected = Object.fromEntries(all.filter(([file]) => file.startsWith(EXPECTED)));

    /** With UPDATE=1, writes the results into the archive first. */
    function compare(t, results) {
      const actual = Object.fromEntries(Object.entries(results).map(([file, text]) => [EXPECTED + file, text]));
      if (process.env.UPDATE) fs.writeFileSync(archive, printHrx({ ...files, ...actual }));
      t.deepEqual(actual, process.env.UPDATE ? actual : expected);
    }
    return { name: path.basename(name, '.hrx'), files, compare };
  });
}

export const changedFiles = (before, after, pattern = /./) =>
  Object.fromEntries(Object.entries(after).filter(([file, text]) => pattern.test(file) && text !== before[file]));
