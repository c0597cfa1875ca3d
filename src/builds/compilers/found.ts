import type { BuildCompiler } from '../../compiler/build-compiler.js';
import { VERSIONS } from '../../compiler/types.js';
import { relativePosix } from '../../disk/paths.js';
import type { NpmPackage } from './npm-package.js';

/** How sure it is that a compiler is the one of a stylesheet. The surest wins. */
export const Claim = { none: 0, fallback: 1, likely: 2, named: 3 } as const;
export type Claim = (typeof Claim)[keyof typeof Claim];

/** A compiler that one of a folder's files shows. */
export interface FoundCompiler extends BuildCompiler {
  claim(file: string): Claim;
  /** The lines that switch its tool to a current Dart Sass. */
  steps: string[];
  /** Set where a package.json decides, so that a patch can change it. */
  declared?: NpmPackage;
}

export type Unclaimed = Omit<FoundCompiler, 'claim'>;

/** A folder to look in, with the names in it, and the root of the project around it. */
export interface Folder {
  path: string;
  names: readonly string[];
  root: string;
}

export const CURRENT = VERSIONS[1];
export const INSTALL_SASS = 'Install Dart Sass so that `sass` is on the PATH: https://sass-lang.com/install';

/** Rails and Hugo keep their stylesheets under a folder of this name. */
export const isAsset = (root: string, file: string): boolean => /(?:^|\/)assets\//.test(relativePosix(root, file));
