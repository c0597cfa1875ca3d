// Stylesheets in installed packages.
import path from 'node:path';
import { exports as resolveExports, type Package } from 'resolve.exports';
import type { FileTree } from '../../disk/file-tree.js';
import { ancestorsOf } from '../../disk/paths.js';
import { type Manifest, manifestIn, textField } from '../../disk/manifest.js';
import { EXTENSIONS, hasExtension } from '../names.js';
import { lookUp, onlyOne, pathOfUrl, type Rules } from './lookup.js';

export interface PackageRequest {
  /** Without `pkg:` or `~`. */
  url: string;
  /** The search goes upward from each of these in turn. */
  folders: readonly string[];
  rules: Rules;
}

/** What Sass's Node package importer finds for a `pkg:` URL. */
export function findPackageUrl(files: FileTree, request: PackageRequest): string | undefined {
  return findPackageFile(files, request, ['sass', 'style'], () => true);
}

/** What bundlers find for a bare path: the same, or else what `node_modules` gives as a load path. */
export function findBarePath(files: FileTree, request: PackageRequest): string | undefined {
  // A field that names a file which is not there gives way to the next.
  let found = findPackageFile(files, request, ['sass', 'style', 'main'], (file) => files.kindOf(file) === 'file');
  for (const modules of moduleFolders(files, request.folders)) {
    found ??= lookUp(files, path.join(modules, pathOfUrl(request.url)), request.rules);
  }
  return found;
}

interface Exports {
  /** Those that are written out, without a wildcard. */
  urls: string[];
  /** False for a path in the package that it does not export. */
  allows(url: string): boolean;
}

/** Undefined for a package that has no `exports`, so that every path is open. */
export function exportsOf(files: FileTree, { name, root }: { name: string; root: string }): Exports | undefined {
  const manifest = manifestIn(files, root);
  if (!manifest?.exports) return undefined;
  const keys = Object.keys(manifest.exports).filter((key) => key.startsWith('./') && !key.includes('*'));
  return {
    urls: [name, ...keys.map((key) => name + key.slice(1))],
    allows(url) {
      const bare = url.replace(/^~/, '');
      return (
        !bare.startsWith(`${name}/`) || findExport(files, root, manifest, bare.slice(name.length + 1)) !== undefined
      );
    },
  };
}

function moduleFolders(files: FileTree, folders: readonly string[]): string[] {
  const candidates = folders.flatMap((folder) => ancestorsOf(folder)).map((one) => path.join(one, 'node_modules'));
  return [...new Set(candidates)].filter((folder) => files.kindOf(folder) === 'folder');
}

function findPackageFile(
  files: FileTree,
  request: PackageRequest,
  fields: string[],
  counts: (file: string) => boolean,
): string | undefined {
  const [, name, subpath = ''] = /^((?:@[^/]+\/)?[^/]+)(?:\/(.*))?$/s.exec(pathOfUrl(request.url)) ?? [];
  if (name === undefined) return undefined;
  const root = moduleFolders(files, request.folders)
    .map((modules) => path.join(modules, name))
    .find((folder) => files.kindOf(folder) === 'folder');
  const manifest = root === undefined ? undefined : manifestIn(files, root);
  if (root === undefined || !manifest) return undefined;

  const named = subpath ? [] : fields.flatMap((key) => textField(manifest, key) ?? []).map((to) => path.join(root, to));
  const declared =
    findExport(files, root, manifest, subpath) ?? named.find((file) => hasExtension(file) && counts(file));
  if (!declared) return lookUp(files, path.join(root, subpath || 'index'), request.rules);
  const forImport = declared.replace(/\.\w+$/, '.import$&');
  return (request.rules === 'import' ? [forImport, declared] : [declared]).find(
    (file) => files.kindOf(file) === 'file',
  );
}

function findExport(files: FileTree, root: string, manifest: Manifest, subpath: string): string | undefined {
  if (!manifest.exports) return undefined;
  const matchOf = (keys: string[]): string | undefined => {
    const targets = keys.flatMap((key) => targetsOf(manifest, key)).map((target) => path.join(root, target));
    return onlyOne([...new Set(targets)].filter((file) => hasExtension(file) && files.kindOf(file) === 'file'));
  };
  const direct = matchOf(subpath ? exportKeys(subpath) : ['.']);
  return direct ?? (path.extname(subpath) ? undefined : matchOf(exportKeys(path.posix.join(subpath, 'index'))));
}

function exportKeys(subpath: string): string[] {
  const names = hasExtension(subpath) ? [subpath] : [subpath, ...EXTENSIONS.map((extension) => subpath + extension)];
  const partials = names.map((name) => name.replace(/(^|\/)([^_/][^/]*)$/, '$1_$2'));
  return [...names, ...partials].map((name) => `./${name}`);
}

function targetsOf(manifest: Manifest, key: string): string[] {
  try {
    return (resolveExports(manifest as Package, key, { conditions: ['sass', 'style'], unsafe: true }) ?? []).slice(
      0,
      1,
    );
  } catch {
    // The library throws for a key that the package does not export.
    return [];
  }
}
