// Hugo has LibSass built in, and runs the `sass` on the PATH for a call that asks for Dart Sass.
import path from 'node:path';
import { relativePosix } from '../../disk/paths.js';
import type { Location } from '../../errors.js';
import { namesIn, readText } from '../files.js';
import type { Build } from '../types.js';
import { Claim, CURRENT, type Folder, type FoundCompiler, INSTALL_SASS, isAsset } from './found.js';
import type { NpmPackages } from './npm-package.js';
import { dartSassOf } from './npm.js';

/** Hugo's guides for each host install Dart Sass through this variable. */
const STATED_VERSION = /\bDART_SASS_VERSION["']?\s*[:=]\s*["']?(\d+\.\d+\.\d+)/;

function deployedSass(root: string): Pick<FoundCompiler, 'version' | 'evidence' | 'steps'> | undefined {
  const workflows = namesIn(path.join(root, '.github/workflows')).map((name) => `.github/workflows/${name}`);
  for (const file of ['netlify.toml', '.gitlab-ci.yml', 'render.yaml', 'build.sh', ...workflows]) {
    const version = STATED_VERSION.exec(readText(path.join(root, file)) ?? '')?.[1];
    if (!version) continue;
    return {
      version,
      evidence: `DART_SASS_VERSION in ${file}`,
      steps: [`In ${file}, set DART_SASS_VERSION to ${CURRENT}.`],
    };
  }
  return undefined;
}

const callsIn = (builds: readonly Build[], kind: 'libsass' | 'dart'): Location[] =>
  builds.flatMap(({ transpiler }) => (transpiler?.kind === kind ? transpiler.calls : []));

/** `builds` are those of the site in `folder`. A stylesheet that any call gives to LibSass has that compiler. */
export function hugoCompilers(folder: Folder, builds: readonly Build[], packages: NpmPackages): FoundCompiler[] {
  const claimOf =
    (kind: 'libsass' | 'dart') =>
    (file: string): Claim => {
      if (builds.some(({ transpiler, entries }) => transpiler?.kind === kind && entries.includes(file)))
        return Claim.named;
      return isAsset(folder.path, file) ? Claim.likely : Claim.fallback;
    };
  const found: FoundCompiler[] = [];
  const places = new Set(
    callsIn(builds, 'libsass').map(({ file, line }) => `${relativePosix(folder.root, file)}:${line}`),
  );
  if (places.size > 0) {
    const steps = [
      INSTALL_SASS,
      'Add `"transpiler" "dartsass"` to the options of every `toCSS` and `css.Sass` in the templates, among them:',
      ...places,
    ];
    found.push({ kind: 'libsass', evidence: `Hugo's default, at ${[...places][0]}`, claim: claimOf('libsass'), steps });
  }
  if (callsIn(builds, 'dart').length > 0) {
    // Under `npm run`, that is the one on the PATH.
    const fromNpm = packages.declared(folder.path, 'sass-embedded');
    const assumed = { version: CURRENT, assumed: true, evidence: 'Hugo runs the Dart Sass on the PATH', steps: [] };
    const sass = deployedSass(folder.root) ?? (fromNpm ? dartSassOf(fromNpm, packages) : assumed);
    found.push({ kind: 'dart', ...sass, claim: claimOf('dart') });
  }
  return found;
}
