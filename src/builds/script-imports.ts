// A stylesheet that a script imports is an entry point, even when it is a partial or another stylesheet loads it too.
import path from 'node:path';
import type { FileTree } from '../disk/file-tree.js';
import { Territory } from '../project/territory.js';
import { readText } from './files.js';
import type { Reader } from './reader.js';
import { readTypeScriptPaths } from './tsconfig.js';

const SCRIPT = /(?<!\.min|\.d)\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro|html)$/;
/** For projects whose git does not ignore what is built. */
const BUILT = ['/dist', '/out', '/coverage', '/storybook-static', '.*/', '!.storybook/', '!.vitepress/', '!.vuepress/'];

// Comments and strings are matched together, so that neither is taken for the other. Parsing every script of an
// application would take longer than the migration.
const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|<!--[^]*?-->|(["'`])((?:\\.|(?!\1)[^\\\r\n])*)\1/g;
const LOADS_NEXT_STRING =
  /(?:(?<![@\w.])(?:import|from|(?:import|require)\s*\((?:\s*\/\*[^]*?\*\/)?)|\b(?:src|href)\s*=|\bstyleUrls?\s*:[^\]}]*)\s*$/;
const LOOK_BEHIND = 400;

export function addScriptImports(reader: Reader, files: FileTree): void {
  const territory = new Territory(files, reader.root);
  territory.exclude([{ folder: reader.root, patterns: BUILT }]);
  const aliases = [...reader.build.aliases, ...readTypeScriptPaths(reader).aliases];
  for (const file of territory.filesIn(reader.root, (name) => SCRIPT.test(name))) {
    for (const request of stylesheetsImportedBy(readText(file) ?? ''))
      reader.addEntry(request, path.dirname(file), aliases);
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
