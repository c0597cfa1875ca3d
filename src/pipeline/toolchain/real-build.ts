// What an upgrade of the compiler means for the proof by the project's own build.
import { ExpectedCss } from '../../compiler/css/difference.js';
import type { Comparison } from '../../compiler/css/built.js';
import { relativePosix } from '../../disk/paths.js';
import { quoted } from '../../rerun.js';
import type { Install, RealBuild } from '../../results.js';

const INSTALLS = /\b(?:npm|pnpm|yarn|bun)(?: (?:install|i|ci)\b|\s*(?:&&|;))/;

/** Across two compilers, spelling is no difference. */
export function comparisonFor(changesCompiler: boolean, repeatsMayGo = false): Comparison {
  return async (before, after) => {
    const drift = changesCompiler
      ? (await import('../../compiler/drift/drift.js')).driftBetween(before, after)
      : undefined;
    return drift ?? new ExpectedCss(before, repeatsMayGo).differencesTo(after);
  };
}

export function withInstalls(command: string, installs: readonly Install[], cwd: string): string {
  if (INSTALLS.test(command)) return command;
  const steps = installs.map(({ command, folder }) =>
    folder === cwd ? command : `(cd ${quoted(relativePosix(cwd, folder))} && ${command})`,
  );
  return [...steps, command].join(' && ');
}

/** A build that installs nothing still runs the old compiler on the result. */
export function withInstallHint(build: RealBuild, installs: readonly Install[], cwd: string): RealBuild {
  const command = withInstalls(build.command, installs, cwd);
  if (build.passed || build.failure?.when === 'before' || command === build.command) return build;
  return { ...build, withInstall: command };
}
