// A stylesheet that a script imports is an entry point, even when it is a partial or another stylesheet loads it too.
import path from 'node:path';
import type { FileTree } from '../disk/file-tree.js';
import { Territory } from '../project/territory.js';
import { joined } from './build.js';
import { readText } from './files.js';
import type { Findings } from './findings.js';
import { Reader } from './reader.js';
import { readTypeScriptPaths } from './tsconfig.js';
import type { Build } from './types.js';

const SCRIPT = /(?<!\.min|\.d)\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro|html)$/;
/** For projects whose git does not ignore what is built. */
const BUILT = ['/dist', '/out', '/coverage', '/storybook-static', '.*/', '!.storybook/', '!.vitepress/', '!.vuepress/'];

// Comments and strings are matched together, so that neither is taken for the other. Parsing every script of an
// application would take longer than the migration.
const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|<!--[^]*?-->|(["'`])((?:\\.|(?!\1)[^\\\r\n])*)\1/g;
const LOADS_NEXT_STRING =
  /(?:(?<![@\w.])(?:import|from|(?:import|require)\s*\((?:\s*\/\*[^]*?\*\/)?)|\b(?:src|href)\s*=|\bstyleUrls?\s*:[^\]}]*)\s*$/;
const LOOK_BEHIND = 400;

/** `rest` has the settings that belong to no build. */
export function addScriptImports(builds: readonly Build[], rest: Build, findings: Findings, files: FileTree): void {
  const bundlers = builds.filter(({ bundles }) => bundles).map((build) => new Reader(build, findings));
  if (!bundlers[0]) return;
  const territory = new Territory(files, findings.root);
  territory.exclude([{ folder: findings.root, patterns: BUILT }]);
  const others = [...joined(rest, ...builds).aliases, ...readTypeScriptPaths(bundlers[0]).aliases];
  for (const file of territory.filesIn(findings.root, (name) => SCRIPT.test(name))) {
    for (const request of stylesheetsImportedBy(readText(file) ?? '')) {
      for (const reader of bundlers) reader.addEntry(request, path.dirname(file), [...reader.build.aliases, ...others]);
    }
  }
}

function stylesheetsImportedBy(script: string): string[] {
  if (!/\.s[ac]ss\b/.test(script)) return [];
  return [...script.matchAll(COMMENT_OR_STRING)].flatMap(({ 2: content, index }) => {
    // Inline loaders stand before the last `!`, and a query after the file's name.
    const request = content && /([^!?]+\.s[ac]ss)(?:\?[^!]*)?$/.exec(content.slice(-LOOK_BEHIND))?.[1];
    return request && LOADS_NEXT_STRING.test(script.slice(Math.max(0, index - LOOK_BEHIND), index)) ? [request] : [];
  });
}
