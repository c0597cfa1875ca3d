import fs from 'node:fs';
import { extname, join } from 'node:path';
import glob from 'fast-glob';
import { CHECKOUT } from '../support/executable.js';
import { parseHrx } from '../support/hrx.js';

const SYNTAXES = { '.scss': 'scss', '.sass': 'indented', '.css': 'css' };

/** The archives under a folder of test/. */
export function archivesIn(folder) {
  const cwd = join(CHECKOUT, 'test', folder);
  return glob
    .sync('**/*.hrx', { cwd })
    .sort()
    .map((name) => ({ name, path: join(cwd, name), files: parseHrx(fs.readFileSync(join(cwd, name), 'utf8')) }));
}

export function stylesheetsOf(files) {
  return Object.entries(files)
    .map(([name, text]) => ({ text, syntax: SYNTAXES[extname(name)] }))
    .filter(({ syntax }) => syntax);
}
