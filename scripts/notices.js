// The licence notices of the packages whose code is in the bundle.
import fs from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const LEADING_COMMENT = /^(?:\/\/.*\n)+/;

/** A package that ships no licence file has its notices at the top of its sources. */
function licenceText(folder, files) {
  const names = fs.readdirSync(folder).filter((name) => /^(licen[cs]e|notice)/i.test(name));
  if (names.length > 0) return names.map((name) => fs.readFileSync(path.join(folder, name), 'utf8')).join('\n');
  return [...new Set(files.map((file) => LEADING_COMMENT.exec(fs.readFileSync(file, 'utf8'))?.[0] ?? ''))].join('\n');
}

export function noticesFor(bundledFiles) {
  const folders = new Set(bundledFiles.flatMap((file) => PACKAGE_FOLDER.exec(file) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const files = bundledFiles.filter((file) => file.startsWith(`${folder}/`));
    return `${name} ${version} (${license})\n\n${licenceText(folder, files).trim()}\n`;
  });
  return ['The files in this folder include code from these packages.\n', ...notices].join(`\n${'-'.repeat(80)}\n\n`);
}
