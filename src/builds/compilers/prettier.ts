// Prettier reads the source too. Before 3.8.3 it puts a comma into the new `if()`, which changes the value, or throws.
import path from 'node:path';
import ignore from 'ignore';
import lt from 'semver/functions/lt.js';
import { relativePosix } from '../../disk/paths.js';
import { readText } from '../files.js';
import { type NpmPackage, type NpmPackages, versionAfterInstall } from './npm-package.js';

export const SAFE_PRETTIER = '3.8.3';

/** The project's Prettier, if it formats this file and would corrupt it. */
export function harmfulPrettier(packages: NpmPackages, file: string): NpmPackage | undefined {
  const prettier = file.endsWith('.sass') ? undefined : packages.declared(path.dirname(file), 'prettier');
  if (!prettier || !lt(versionAfterInstall(prettier, SAFE_PRETTIER), SAFE_PRETTIER)) return undefined;
  const patterns = readText(path.join(prettier.home, '.prettierignore'));
  return patterns && ignore().add(patterns).ignores(relativePosix(prettier.home, file)) ? undefined : prettier;
}
