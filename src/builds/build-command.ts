// The command that seems to build a project's CSS. It is only ever offered, never run.
import path from 'node:path';
import { ancestorsOf, isInside, relativePosix } from '../disk/paths.js';
import { quoted } from '../rerun.js';
import { isFile, readManifest, readText } from './files.js';
import type { Builds } from './types.js';

const LOCK_FILES = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun', 'bun.lockb': 'bun' };
/** From the quickest that still gives all the CSS. */
const SCRIPT_NAMES = [
  /^(?:build|compile)[:-](?:css|s[ac]ss|styles?)$/,
  /^(?:css|s[ac]ss|styles?)(?:[:-](?:build|compile))?$/,
  /^build$/,
  /^(?:build[:-])?prod(?:uction)?$/,
  /^(?:dist|generate)$/,
];
const COMPILES_SASS = /(?:^|[\s/])(?:node-|py)?sassc?\s/;
const NEVER_ENDS = /\s(?:--watch|-w)\b|\b(?:watch|serve|dev-server)\b/;
const OWN_COMMANDS: Record<string, string> = { jekyll: 'jekyll build', hugo: 'hugo', rails: 'rails assets:precompile' };

function scriptIn(folder: string, root: string): string | undefined {
  const scripts = Object.entries(readManifest(folder)?.scripts ?? {}).filter(
    ([, line]) => !NEVER_ENDS.test(String(line)),
  );
  const named = SCRIPT_NAMES.map((pattern) => scripts.find(([name]) => pattern.test(name))).find(Boolean);
  const names = (named ? [named] : scripts.filter(([, line]) => COMPILES_SASS.test(String(line)))).map(
    ([name]) => name,
  );
  const homes = ancestorsOf(folder).filter((home) => isInside(root, home));
  const [, manager = 'npm'] =
    Object.entries(LOCK_FILES).find(([lock]) => homes.some((home) => isFile(path.join(home, lock)))) ?? [];
  return names.map((name) => `${manager} run ${quoted(name)}`).join(' && ') || undefined;
}

function makeTargetIn(folder: string): string | undefined {
  const rules = readText(path.join(folder, 'Makefile'))?.matchAll(/^([\w./-]+)[ \t]*:(?!=).*\n((?:\t.*\n?)+)/gm) ?? [];
  const [, target] = [...rules].find(([, , recipe]) => COMPILES_SASS.test(recipe!) && !NEVER_ENDS.test(recipe!)) ?? [];
  return target && `make -B ${target}`;
}

function commandIn({ root: folder, each }: Builds, root: string): string | undefined {
  const own = each.map(({ tool }) => OWN_COMMANDS[tool]).find(Boolean);
  if (own) return own !== 'hugo' && isFile(path.join(folder, 'Gemfile')) ? `bundle exec ${own}` : own;
  return scriptIn(folder, root) ?? makeTargetIn(folder);
}

/** One command for all the packages, to be run in `cwd`. */
export function buildCommandOf(packages: readonly Builds[], root: string, cwd: string): string | undefined {
  const commands = packages.flatMap((builds) => {
    const command = commandIn(builds, root);
    if (command === undefined) return [];
    return builds.root === cwd ? command : `(cd ${quoted(relativePosix(cwd, builds.root))} && ${command})`;
  });
  return [...new Set(commands)].join(' && ') || undefined;
}
