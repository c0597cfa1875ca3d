import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export function writeTree(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
}

/** A new folder outside the checkout with these files in it. It is removed when the test ends. */
export function scratch(t, files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sasslift-test-')));
  t.teardown(() => fs.rmSync(folder, { recursive: true, force: true }));
  writeTree(folder, files);
  return folder;
}

export const relative = (folder, file) => path.relative(folder, file).replaceAll(path.sep, '/');

/** The text of every file under a folder, by relative path. */
export function readTree(folder) {
  const files = fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name));
  return Object.fromEntries(files.sort().map((file) => [relative(folder, file), fs.readFileSync(file, 'utf8')]));
}
