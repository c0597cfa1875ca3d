// The compiler that a project's own build runs, as opposed to those that come with sasslift.
import compare from 'semver/functions/compare.js';
import { VERSIONS } from './types.js';

export interface BuildCompiler {
  kind: 'dart' | 'libsass' | 'ruby';
  /** Of Dart Sass, in full. The other two stopped changing long ago. */
  version?: string;
  /** What shows it, as the end of a sentence: "node-sass in package.json". */
  evidence: string;
  /** Nothing shows it for certain. */
  assumed?: boolean;
  /** The folder of the `sass` or `sass-embedded` package of that version, where the project has it installed. */
  installedAt?: string;
}

/** Where the patch holds no upgrade, and `--target` promises none, the two are the same object. */
export interface EntryCompilers {
  before: BuildCompiler;
  after: BuildCompiler;
}

export function nameOfCompiler({ kind, version }: Pick<BuildCompiler, 'kind' | 'version'>): string {
  return { dart: `Sass ${version}`, libsass: 'LibSass', ruby: 'Ruby Sass' }[kind];
}

/** Its place among the versions of Dart Sass: what that one takes, it takes too. */
export function levelOf({ kind, version }: Pick<BuildCompiler, 'kind' | 'version'>): string {
  return { dart: version!, libsass: '1.0.0', ruby: '0.0.0' }[kind];
}

/** The oldest first. */
export const byAge = (a: BuildCompiler, b: BuildCompiler): number => compare(levelOf(a), levelOf(b));

/** Whether it came before this Dart Sass. */
export function predates(compiler: BuildCompiler, dartVersion: string = VERSIONS[1]): boolean {
  return compiler.kind !== 'dart' || compare(compiler.version!, dartVersion) < 0;
}
