// The newest Dart Sass that runs on the Node.js that a project pins.
import path from 'node:path';
import coerce from 'semver/functions/coerce.js';
import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';
import { CURRENT } from '../../src/builds/compilers/found.js';
import type { NpmPackages } from '../../src/builds/compilers/npm-package.js';
import { readText } from '../../src/builds/files.js';

/** By the `engines` of the sass package. */
const NEWEST_SASS_ON: [node: string, sass: string][] = [
  ['>=20.19', CURRENT],
  ['>=14', '1.99.0'],
  ['>=12', '1.60.0'],
  ['*', '1.32.13'],
];

function pinnedNode(packages: NpmPackages, home: string): { range: string; where: string } | undefined {
  return packages
    .foldersFrom(home)
    .flatMap((folder) => {
      const read = (name: string): string | undefined => readText(path.join(folder, name))?.trim();
      const { volta, engines } = packages.manifestIn(folder);
      return Object.entries({
        '.nvmrc': read('.nvmrc'),
        '.node-version': read('.node-version'),
        '.tool-versions': /^node(?:js)?\s+(\S+)/m.exec(read('.tool-versions') ?? '')?.[1],
        'package.json': volta?.node ?? engines?.node,
      });
    })
    .flatMap(([where, range]) => (range && coerce(range) && validRange(range) ? { range, where } : []))[0];
}

/** With the reason, where that is not the current one. */
export function newestSassFor(packages: NpmPackages, home: string): { version: string; because?: string } {
  const node = pinnedNode(packages, home);
  const version = node ? NEWEST_SASS_ON.find(([range]) => intersects(range, node.range))?.[1] : undefined;
  if (version === undefined || version === CURRENT) return { version: CURRENT };
  return { version, because: `Sass ${CURRENT} needs Node.js 20.19, and ${node!.where} has ${node!.range}` };
}
