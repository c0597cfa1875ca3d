// Hugo has LibSass built in, and runs the `sass` on the PATH for a call that asks for Dart Sass.
import path from 'node:path';
import { relativePosix } from '../../disk/paths.js';
import { namesIn, readText } from '../files.js';
import type { Build } from '../types.js';
import { Claim, CURRENT, type FoundCompiler, INSTALL_SASS, isAsset } from './found.js';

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

/** Of the calls that compile one stylesheet, any that has LibSass decides. */
export function hugoCompiler(builds: readonly Build[], root: string): FoundCompiler | undefined {
  const calls = builds.flatMap(({ transpiler }) => transpiler ?? []);
  if (calls.length === 0) return undefined;
  const claim = (file: string): Claim => (isAsset(builds[0]!.root, file) ? Claim.likely : Claim.fallback);
  const places = calls
    .filter(({ kind }) => kind === 'libsass')
    .flatMap((transpiler) => transpiler.calls)
    .map(({ file, line }) => `${relativePosix(root, file)}:${line}`);
  if (places.length === 0) {
    const assumed = { version: CURRENT, assumed: true, evidence: 'Hugo runs the Dart Sass on the PATH', steps: [] };
    return { kind: 'dart', claim, ...(deployedSass(root) ?? assumed) };
  }
  const steps = [...new Set(places)].map(
    (place) =>
      `${place}: add \`"transpiler" "dartsass"\` to the options, as in \`toCSS (dict "transpiler" "dartsass")\`.`,
  );
  return { kind: 'libsass', evidence: `Hugo's default, at ${places[0]}`, claim, steps: [INSTALL_SASS, ...steps] };
}
