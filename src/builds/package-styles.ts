// A UI package may ship its Sass for the application's bundler to compile, so that what the build injects can theme it.
import path from 'node:path';
import glob from 'fast-glob';
import { exports as resolveExports, type Package } from 'resolve.exports';
import { getOrAdd, reach } from '../collections.js';
import { isSassFile } from '../project/names.js';
import { findInNodeModules, isFile, readManifest, readText } from './files.js';
import { requestsIn } from './script-scan.js';

const ENDINGS = ['', '.js', '.mjs', '.ts', '.vue', '/index.js', '/index.mjs', '/index.ts'];
const SASS_BLOCK = /<style\b[^>]*\blang=["']?s[ac]ss/;

/** The Sass files, and the components with Sass, that the scripts of the requested packages lead to. */
export function stylesOfPackages(root: string, requests: readonly string[]): string[] {
  const hasSass = new Map<string, boolean>();
  const starts = requests.flatMap((request) => {
    const [, name = '', subpath = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(request) ?? [];
    const cwd = findInNodeModules(root, name);
    const search = { cwd, ignore: ['**/node_modules'], suppressErrors: true };
    if (!cwd || !getOrAdd(hasSass, cwd, () => glob.sync('**/*.{scss,sass,vue,svelte}', search).length > 0)) return [];
    return fileAt(targetsOf(cwd, subpath).map((target) => path.join(cwd, target)));
  });
  const files = reach(starts, (file) => {
    const loads = isSassFile(file) ? [] : requestsIn(readText(file) ?? '', (url) => url.startsWith('.'));
    return loads.flatMap(({ url, many }) => (many ? [] : fileAt([path.resolve(path.dirname(file), url)])));
  });
  return [...files].filter(
    (file) => isSassFile(file) || (/\.(?:vue|svelte)$/.test(file) && SASS_BLOCK.test(readText(file) ?? '')),
  );
}

/** Where a request leads in a package, as a bundler for the browser tries. */
function targetsOf(folder: string, subpath: string): string[] {
  const manifest = (readManifest(folder) ?? {}) as Package & Record<string, unknown>;
  const fields = ['svelte', 'browser', 'module', 'main']
    .map((key): unknown => manifest[key])
    .filter((to) => typeof to === 'string');
  try {
    const exported = resolveExports(manifest, `.${subpath}`, { browser: true, conditions: ['svelte', 'module'] });
    return exported ?? (subpath ? [subpath] : [...fields, 'index']);
  } catch {
    // The library throws for a path that the package does not export.
    return [];
  }
}

function fileAt(places: readonly string[]): string[] {
  return places
    .flatMap((place) => ENDINGS.map((ending) => path.normalize(place + ending)))
    .filter(isFile)
    .slice(0, 1);
}
