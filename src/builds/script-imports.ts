// A stylesheet that a script imports is an entry point, even when it is a partial or another stylesheet loads it too.
import path from 'node:path';
import type { FileTree } from '../disk/file-tree.js';
import { relativePosix } from '../disk/paths.js';
import { isSassFile } from '../project/names.js';
import { applyAlias } from '../project/resolve/resolver.js';
import type { Alias } from '../project/resolve/scope.js';
import { Territory } from '../project/territory.js';
import { joined } from './build.js';
import { isFolder, readText } from './files.js';
import type { Findings } from './findings.js';
import { stylesOfPackages } from './package-styles.js';
import { Reader } from './reader.js';
import { type Request, requestsIn } from './script-scan.js';
import { readTypeScriptPaths } from './tsconfig.js';
import type { Build } from './types.js';

const SCRIPT = /(?<!\.min|\.d)\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro|html)$/;
/** For projects whose git does not ignore what is built. */
const BUILT = ['/dist', '/out', '/coverage', '/storybook-static', '.*/', '!.storybook/', '!.vitepress/', '!.vuepress/'];
const MAY_LOAD_SASS =
  /s(?:[ac]|\[[ac]{2}\]|\([ac]\|[ac]\))ss\b|import\.meta\.(?:glob|webpackContext)|require\.context|(?:import|require)\(\s*`/;

/** `rest` has the settings that belong to no build. */
export function addScriptImports(builds: readonly Build[], rest: Build, findings: Findings, files: FileTree): void {
  const bundlers = builds.filter(({ bundles }) => bundles).map((build) => new Reader(build, findings));
  if (!bundlers[0]) return;
  const territory = new Territory(files, findings.root);
  territory.exclude([{ folder: findings.root, patterns: BUILT }]);
  const others = [...joined(rest, ...builds).aliases, ...readTypeScriptPaths(bundlers[0]).aliases];
  const injecting = bundlers.filter(({ build }) => build.injections.length > 0);
  const isPackage = (url: string): boolean => injecting.length > 0 && /^@?[\w-][\w./-]*$/.test(url);
  const packages = new Set<string>();

  for (const file of territory.filesIn(findings.root, (name) => SCRIPT.test(name))) {
    const script = readText(file) ?? '';
    if (injecting.length === 0 && !MAY_LOAD_SASS.test(script)) continue;
    for (const request of requestsIn(script, (url) => isSassFile(url) || isPackage(url))) {
      if (!request.many && isPackage(request.url)) packages.add(request.url);
      for (const reader of bundlers) add(reader, request, path.dirname(file), [...reader.build.aliases, ...others]);
    }
  }
  const styles = stylesOfPackages(findings.root, [...packages]);
  for (const { build } of styles.length > 0 ? injecting : []) build.packageStyles = styles;
}

function add(reader: Reader, { url, many }: Request, folder: string, aliases: Alias[]): void {
  if (!many) return reader.addEntry(url, folder, aliases);
  // A folder that starts with a slash is Vite's root, and one with a bare name is an alias.
  const places = [
    ...aliases.flatMap((alias) => applyAlias(alias, url)),
    url.startsWith('.') ? url : path.join(reader.root, url),
  ];
  const cwd = places.map((place) => path.resolve(folder, place)).find(isFolder);
  if (cwd === undefined) return;
  const passes = (file: string): boolean => many.filter?.test(`./${relativePosix(cwd, file)}`) !== false;
  const matches = reader.glob(many.glob, { cwd, ignore: [...(many.except ?? []), '**/node_modules'] });
  const stylesheets = matches.filter((file) => isSassFile(file) && passes(file));
  for (const file of stylesheets) reader.addEntry(file, cwd);
  // A new file is taken to fit wherever one of its folder does.
  const folders = new Set(stylesheets.map((file) => path.dirname(file)));
  if (folders.size > 0) (reader.build.patterns ??= []).push((file) => folders.has(path.dirname(file)) && passes(file));
}
