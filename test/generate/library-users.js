// Stylesheets that use a generated project as a library, each overriding one `!default` variable.
import fs from 'node:fs';
import path from 'node:path';
import { ExpectedCss } from '../../build/src/compiler/css/difference.js';
import { compileOnDisk } from '../support/reference-compilers.js';

/** The public variables that a top-level `!default` declares, in the file or in one of the project that it imports. */
function defaultsOf(files, file) {
  return files.get(file).flatMap(({ rule, path: target, defines, text }) => {
    if (rule === '@import') return target.startsWith('node_modules/') ? [] : defaultsOf(files, target);
    return defines && text.includes('!default') && /^[a-z]/.test(defines.name) ? defines.name : [];
  });
}

async function compileUser(folder, text) {
  const file = path.join(folder, 'user.scss');
  fs.writeFileSync(file, text);
  return compileOnDisk(1, folder, 'user.scss').finally(() => fs.rmSync(file));
}

/** To be called while the folder holds the original. */
export async function usersOf(folder, { files, entries: [entry] }) {
  const url = JSON.stringify(path.parse(entry).name);
  const users = [];
  for (const name of new Set(defaultsOf(files, entry))) {
    const importing = `$${name}: 777; @import ${url}; user { top: $${name}; }`;
    const using = `@use ${url} as lib with ($${name}: 777); user { top: lib.$${name}; }`;
    const { css, error } = await compileUser(folder, importing);
    if (error) continue;
    // A variable that the library also assigns outright is no setting.
    const texts = /user \{\s+top: 777;/.test(css) ? [importing, using] : [importing];
    users.push(...texts.map((text) => ({ text, expected: new ExpectedCss(css) })));
  }
  return users;
}

export async function faultForUsers(folder, users) {
  for (const { text, expected } of users) {
    const { css, error } = await compileUser(folder, text);
    const difference = error ?? (await expected.differenceTo(css))?.description;
    if (difference) return { kind: 'api', detail: `${text} ${difference}` };
  }
  return undefined;
}
